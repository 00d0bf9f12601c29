// Text in pictures. It is always plain.
#pragma once

#include <QCoreApplication>
#include <QFont>
#include <QRgb>

class QPainter;

namespace midrib {

/// The translation context of this layer.
struct PictureText {
    Q_DECLARE_TR_FUNCTIONS(PictureText)
};

inline QString toString(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<int>(text.size()));
}
/// Translates a text of one of the core's tables.
inline QString translated(std::string_view text) {
    return QCoreApplication::translate("Core", std::string(text).c_str());
}

/// A sans-serif font whose size is in the painter's units, whatever the device's resolution.
QFont figureFont(int size, bool bold = false);
double textWidth(const QFont& font, const QString& text);
double lineHeight(const QFont& font);

/// Paints one line, centred in height on `anchor`, and to its right, to its left or around it.
void paintText(QPainter& painter, QPointF anchor, Qt::AlignmentFlag side, const QString& text, QRgb colour);

/// Breaks text into lines that fit, and drops the control characters that SVG can't hold.
QStringList wrapped(const QString& text, const QFont& font, double width);

/// The places after the point that give a number three digits.
int decimalsOf(double value);
/// Three digits or so, with no exponent for everyday sizes.
QString shortNumber(double value);

/// The smallest of 1, 2, 5, 10, 20 and so on, or their tenths, that is at least `least`.
double roundStep(double least);

} // namespace midrib
