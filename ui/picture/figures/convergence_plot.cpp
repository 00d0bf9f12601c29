#include "picture/figures/convergence_plot.hpp"

#include "picture/text.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace midrib {
namespace {

double bestOf(const Milestone& point) {
    return point.transportCost.value_or(point.size);
}

/// 0 where there is none.
double boundOf(const Milestone& point) {
    return point.transportCost ? 0 : point.lowerBound;
}

/// The plot's frame and ranges. Most of a search's progress comes early, so a long one gets a logarithmic time axis.
struct Axes {
    Axes(const ConvergencePlot& plot, const QRectF& area, const QFont& font) : line(lineHeight(font)) {
        double least = plot.points.empty() ? 0 : HUGE_VAL;
        double most = plot.points.empty() ? 10 : 0;
        for (const Milestone& point : plot.points) {
            // A first bound of 0 says nothing, and would squeeze the rest into a strip.
            if (const double lowest = boundOf(point) > 0 ? boundOf(point) : bestOf(point); lowest > 0)
                least = std::min(least, lowest);
            most = std::max({most, bestOf(point), boundOf(point)});
        }
        least = std::min(least, most);
        // So do the first rough bounds, once the gap is small. The line then enters from below.
        if (const double latest = plot.points.empty() ? 0 : boundOf(plot.points.back()); latest > 0)
            least = std::max(least, latest - 2 * (most - latest) - 2);
        const double ticks = std::max(1.0, (area.height() / line - 3.5) / 1.3);
        step = std::max(1.0, roundStep((most - least + 1) / ticks));
        low = std::max(0.0, std::floor((least - 0.5) / step) * step);
        high = std::ceil((most + 0.5) / step) * step;
        end = plot.points.empty() ? 1 : std::max({plot.seconds, plot.points.back().seconds * 1.05, 0.001});
        logarithmic = !plot.points.empty() && end > 2;
        frame =
            area.adjusted(textWidth(font, QString::number(high, 'f', 0)) + line, 1.8 * line, -1.5 * line, -1.7 * line);
    }

    [[nodiscard]] double x(double seconds) const {
        const double share =
            logarithmic ? std::log(std::max(seconds, start) / start) / std::log(end / start) : seconds / end;
        return frame.left() + share * frame.width();
    }
    [[nodiscard]] double y(double cells) const {
        return frame.bottom() - (std::max(cells, low) - low) / (high - low) * frame.height();
    }

    static constexpr double start = 0.01; ///< of a logarithmic axis
    double line;
    double step = 1;
    double low = 0;
    double high = 1;
    double end = 1;
    bool logarithmic = false;
    QRectF frame;
};

void paintAxes(QPainter& painter, const Axes& axes, const Colours& colours) {
    const QPen grid(QColor::fromRgba(withAlpha(colours.faintInk, 0.25)), axes.line / 20);
    for (int tick = 0; axes.low + tick * axes.step <= axes.high; ++tick) {
        const double cells = axes.low + tick * axes.step;
        painter.setPen(grid);
        painter.drawLine(QLineF(axes.frame.left(), axes.y(cells), axes.frame.right(), axes.y(cells)));
        paintText(painter, {axes.frame.left() - axes.line / 3, axes.y(cells)}, Qt::AlignRight,
                  QString::number(cells, 'f', 0), colours.faintInk);
    }
    const double step = roundStep(axes.end / std::max(1.0, axes.frame.width() / axes.line / 5));
    for (int tick = 0;; ++tick) {
        const double seconds = axes.logarithmic ? Axes::start * std::pow(10, tick) : tick * step;
        if (seconds > axes.end)
            break;
        const QPointF foot(axes.x(seconds), axes.frame.bottom());
        painter.setPen(QPen(QColor(colours.faintInk), axes.line / 16));
        painter.drawLine(foot, foot + QPointF(0, axes.line / 4));
        paintText(painter, foot + QPointF(0, axes.line * 0.9), Qt::AlignHCenter,
                  PictureText::tr("%1 s").arg(shortNumber(seconds)), colours.faintInk);
    }
    painter.setPen(QPen(QColor(colours.faintInk), axes.line / 16));
    painter.drawLine(axes.frame.bottomLeft(), axes.frame.bottomRight());
}

/// Steps that are too close together to see are merged, so the time to paint does not grow with their number.
QPolygonF stairs(const ConvergencePlot& plot, const Axes& axes, double (*value)(const Milestone&)) {
    QPolygonF line;
    for (const Milestone& point : plot.points) {
        const QPointF at(axes.x(point.seconds), axes.y(value(point)));
        if (value(point) < std::max(1.0, axes.low) || (!line.isEmpty() && at.y() == line.last().y()))
            continue;
        if (line.isEmpty())
            line << (&point == &plot.points.front() || value == bestOf ? at : QPointF(at.x(), axes.frame.bottom()))
                 << at;
        else if (at.x() - line.last().x() < 0.25)
            line.last().setY(at.y());
        else
            line << QPointF(at.x(), line.last().y()) << at;
    }
    if (!line.isEmpty())
        line << QPointF(axes.frame.right(), line.last().y());
    return line;
}

} // namespace

void ConvergencePlot::paint(QPainter& painter, const QRectF& area) const {
    const Axes axes(*this, area, painter.font());
    if (axes.frame.isEmpty())
        return;
    const Colours colours = coloursOf({.background = background});
    const bool dark = background == Background::Dark;
    const QPen incumbent(QColor(dark ? 0xf2b84b : 0xd98a14), axes.line / 7, Qt::SolidLine, Qt::FlatCap);
    QPen bound(QColor(dark ? 0x6db3f2 : 0x1f5591), axes.line / 7, Qt::SolidLine, Qt::FlatCap);
    bound.setDashPattern({3, 1.5});
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    paintAxes(painter, axes, colours);

    QPointF key(axes.frame.left(), area.top() + 0.8 * axes.line);
    const auto series = [&](double (*value)(const Milestone&), const QPen& pen, const QString& name) {
        painter.setPen(pen);
        painter.drawPolyline(stairs(*this, axes, value));
        painter.drawLine(key, key + QPointF(1.2 * axes.line, 0));
        paintText(painter, key + QPointF(1.6 * axes.line, 0), Qt::AlignLeft, name, colours.ink);
        key.rx() += textWidth(painter.font(), name) + 3 * axes.line;
    };
    const bool costs = !points.empty() && points.front().transportCost;
    series(bestOf, incumbent,
           costs ? PictureText::tr("Cost of the best vein") : PictureText::tr("Cells in the best vein"));
    if (!costs)
        series(boundOf, bound, PictureText::tr("Lower bound"));

    if (marked && *marked < points.size()) {
        const QPointF at(axes.x(points[*marked].seconds), axes.y(bestOf(points[*marked])));
        painter.setPen(QPen(QColor(colours.ink), axes.line / 14));
        painter.drawLine(QLineF(at.x(), axes.frame.top(), at.x(), axes.frame.bottom()));
        painter.setBrush(incumbent.color());
        painter.drawEllipse(at, axes.line / 4, axes.line / 4);
    }
    painter.restore();
}

std::optional<std::size_t> ConvergencePlot::pointAt(double x, const QRectF& area, const QFont& font) const {
    if (points.empty())
        return std::nullopt;
    const Axes axes(*this, area, font);
    const auto after =
        std::ranges::upper_bound(points, x, {}, [&](const Milestone& point) { return axes.x(point.seconds); });
    return after == points.begin() ? 0 : after - points.begin() - 1;
}

Drawing convergenceFigure(const ConvergencePlot& plot) {
    const QSizeF size(400, 230);
    return {size, plot.background, [=](QPainter& painter) {
                painter.setFont(figureFont(9));
                plot.paint(painter, QRectF({}, size).adjusted(6, 6, -6, -6));
            }};
}

} // namespace midrib
