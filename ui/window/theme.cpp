#include "window/theme.hpp"

#include "picture/style.hpp"

#include <QApplication>
#include <QFile>
#include <QPalette>
#include <QStyle>

namespace midrib {
namespace {

struct Theme {
    QColor window, base, button, text, faint, line, accent, onAccent, proven, fault, notice;
};

Theme themeOf(bool dark) {
    const QColor paper(coloursOf({.background = dark ? Background::Dark : Background::Light}).paper);
    if (dark)
        return {0x2a2d2f, paper,    0x3a3e40, 0xe6e8e6, 0x8c928e, 0x43484a,
                0x3d8548, 0xffffff, 0x8fd694, 0xffa08c, 0x3d3a2a};
    return {0xf3f5f1, paper, 0xfafbf9, 0x222b24, 0x79827b, 0xd5dad2, 0x2f7a40, 0xffffff, 0x1f6b33, 0xb3341c, 0xfff8dc};
}

QPalette paletteOf(const Theme& theme) {
    QPalette palette(theme.button, theme.window);
    palette.setColor(QPalette::Base, theme.base);
    palette.setColor(QPalette::AlternateBase, theme.window);
    palette.setColor(QPalette::Highlight, theme.accent);
    palette.setColor(QPalette::HighlightedText, theme.onAccent);
    palette.setColor(QPalette::Link, theme.proven);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, QColor(mixed(theme.faint.rgb(), theme.window.rgb(), 0.25)));
    }
    palette.setColor(QPalette::Disabled, QPalette::Light, theme.window);
    palette.setColor(QPalette::PlaceholderText, theme.faint);
    return palette;
}

QString styleSheetOf(const Theme& theme) {
    QFile file(":/theme.qss");
    QString sheet = file.open(QFile::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    const auto tint = [&](double share) { return QColor(mixed(theme.window.rgb(), theme.accent.rgb(), share)); };
    const std::initializer_list<std::pair<const char*, QColor>> colours{{"@window", theme.window},
                                                                        {"@base", theme.base},
                                                                        {"@button", theme.button},
                                                                        {"@text", theme.text},
                                                                        {"@faint", theme.faint},
                                                                        {"@line", theme.line},
                                                                        {"@accent", theme.accent},
                                                                        {"@proven", theme.proven},
                                                                        {"@fault", theme.fault},
                                                                        {"@notice", theme.notice},
                                                                        {"@hover", tint(0.12)},
                                                                        {"@chosen", tint(0.3)},
                                                                        {"@bright", theme.accent.lighter(115)}};
    for (const auto& [name, colour] : colours)
        sheet.replace(name, colour.name());
    return sheet;
}

} // namespace

void applyTheme(bool dark) {
    const Theme theme = themeOf(dark);
    qApp->setStyleSheet({}); // while a style sheet is set, widgets keep the palette that they had
    if (QApplication::style()->objectName() != "fusion")
        QApplication::setStyle("fusion");
    QApplication::setPalette(paletteOf(theme));
    qApp->setStyleSheet(styleSheetOf(theme));
}

} // namespace midrib
