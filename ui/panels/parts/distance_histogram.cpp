#include "panels/parts/distance_histogram.hpp"

#include "picture/text.hpp"

#include <QLocale>
#include <QPainter>

namespace midrib {

DistanceHistogram::DistanceHistogram(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Cells by distance to a vein"));
    setFixedHeight(fontMetrics().height() * 11 / 2);
}

void DistanceHistogram::setCounts(std::vector<int> counts) {
    counts_ = std::move(counts);
    QStringList bars;
    for (std::size_t distance = 0; distance < std::min<std::size_t>(counts_.size(), 20); ++distance)
        bars << tr("At distance %1: %L2 cells").arg(distance).arg(counts_[distance]);
    setToolTip(bars.join('\n'));
    setAccessibleDescription(toolTip());
    update();
}

void DistanceHistogram::setPictureStyle(const PictureStyle& style) {
    style_ = style;
    update();
}

void DistanceHistogram::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const QRgb ink = palette().color(QPalette::WindowText).rgb();
    const double line = fontMetrics().height();
    paintText(painter, {0, line / 2}, Qt::AlignLeft, accessibleName(), ink);
    if (counts_.empty())
        return;

    // A hand-drawn vein can leave more distances than there is room for bars, so these share.
    const int perBar = static_cast<int>(counts_.size() - 1) / std::max(1, width() / 6) + 1;
    std::vector<int> bars((counts_.size() - 1) / perBar + 1, 0);
    for (std::size_t distance = 0; distance < counts_.size(); ++distance)
        bars[distance / perBar] += counts_[distance];
    const auto count = static_cast<int>(bars.size());
    const double most = std::ranges::max(bars);
    const double pitch = std::min(4 * line, 1.0 * width() / count);
    const double floor = height() - line;
    const int labelEvery = static_cast<int>(2 * line / pitch) + 1;
    const Colours colours = coloursOf(style_);
    for (int bar = 0; bar < count; ++bar) {
        const double top = floor - (floor - 2 * line) * bars[bar] / most;
        const QRgb fill = bar == 0 && perBar == 1
                              ? (style_.veins && !style_.asGraph ? colours.veinBed : colours.veinCell)
                              : mixed(colours.near, colours.far, std::max(0.0, bar - 1.0) / std::max(2, count - 2));
        painter.fillRect(QRectF(QPointF((bar + 0.1) * pitch, top), QPointF((bar + 0.9) * pitch, floor)), QColor(fill));
        if (bar % labelEvery == 0)
            paintText(painter, {(bar + 0.5) * pitch, floor + line / 2}, Qt::AlignHCenter, QString::number(bar * perBar),
                      ink);
        if (textWidth(font(), locale().toString(qRound(most))) < pitch)
            paintText(painter, {(bar + 0.5) * pitch, top - line / 2}, Qt::AlignHCenter, locale().toString(bars[bar]),
                      ink);
    }
}

} // namespace midrib
