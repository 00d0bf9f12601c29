#include "picture/text.hpp"

#include <QFontMetricsF>
#include <QLocale>
#include <QPainter>
#include <QTextLayout>

#include <cmath>

namespace midrib {

QFont figureFont(int size, bool bold) {
    QFont font(QStringLiteral("Helvetica"));
    font.setStyleHint(QFont::SansSerif, QFont::NoSubpixelAntialias);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setPixelSize(size);
    font.setBold(bold);
    return font;
}

double textWidth(const QFont& font, const QString& text) {
    return QFontMetricsF(font).horizontalAdvance(text);
}

double lineHeight(const QFont& font) {
    return QFontMetricsF(font).capHeight() * 1.85;
}

void paintText(QPainter& painter, QPointF anchor, Qt::AlignmentFlag side, const QString& text, QRgb colour) {
    const double share = side == Qt::AlignLeft ? 0 : side == Qt::AlignRight ? 1 : 0.5;
    painter.setPen(QColor(colour));
    painter.drawText(
        anchor + QPointF(-share * textWidth(painter.font(), text), QFontMetricsF(painter.font()).capHeight() / 2),
        text);
}

QStringList wrapped(const QString& text, const QFont& font, double width) {
    QString clean;
    for (const char32_t code : text.toStdU32String())
        if (code == '\n' || code == '\t')
            clean += code == '\n' ? QChar::LineSeparator : QChar::Space;
        else if (QChar::category(code) != QChar::Other_Control && !QChar::isNonCharacter(code))
            clean += QString::fromUcs4(&code, 1);
    clean = clean.trimmed();

    QTextLayout layout(clean, font);
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    layout.setTextOption(option);
    QStringList lines;
    layout.beginLayout();
    for (QTextLine line = layout.createLine(); line.isValid() && !clean.isEmpty(); line = layout.createLine()) {
        line.setLineWidth(width);
        lines << clean.mid(line.textStart(), line.textLength()).trimmed();
    }
    layout.endLayout();
    return lines;
}

int decimalsOf(double value) {
    return value == 0 ? 0 : std::clamp(2 - static_cast<int>(std::floor(std::log10(std::abs(value)))), 0, 15);
}

QString shortNumber(double value) {
    return std::abs(value) >= 100 && std::abs(value) < 1e9 ? QLocale().toString(value, 'f', 0)
                                                           : QLocale().toString(value, 'g', 3);
}

double roundStep(double least) {
    const double power = std::pow(10, std::floor(std::log10(least)));
    for (const double digit : {1, 2, 5})
        if (digit * power >= least)
            return digit * power;
    return 10 * power;
}

} // namespace midrib
