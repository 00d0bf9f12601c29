#include "picture/surface.hpp"

#include "geometry/polygon.hpp"

#include <QPainter>
#include <QPainterPath>

#include <map>
#include <numbers>

namespace midrib {
namespace {

/// Adds one side of a ribbon, and the round end that follows it.
void addSide(Polygon& outline, const std::vector<Bead>& beads) {
    const auto capSteps = static_cast<int>(std::clamp(3 + beads.back().width, 3.0, 16.0));
    Point ahead;
    for (std::size_t at = 0; at < beads.size(); ++at) {
        ahead = headingAt(beads, at);
        outline.push_back(beads[at].at + turnedLeft(ahead) * (beads[at].width / 2));
    }
    for (int step = 1; step < capSteps; ++step) {
        const Point turn = polar(beads.back().width / 2, std::numbers::pi * step / capSteps);
        outline.push_back(beads.back().at + turnedLeft(ahead) * turn.x + ahead * turn.y);
    }
}

class VectorSurface final : public Surface {
public:
    explicit VectorSurface(QPainter& painter) : painter_(&painter) {}

    void fill(std::span<const Point> polygon, QRgb colour) override {
        QPainterPath& path = pathFor({colour, filled});
        path.moveTo(polygon[0].x, polygon[0].y);
        for (const Point corner : polygon.subspan(1))
            path.lineTo(corner.x, corner.y);
        path.closeSubpath();
    }

    void line(Point from, Point to, double width, QRgb colour) override {
        QPainterPath& path = pathFor({colour, width});
        if (path.isEmpty() || path.currentPosition() != QPointF(from.x, from.y))
            path.moveTo(from.x, from.y);
        path.lineTo(to.x, to.y);
    }

    void ribbon(std::span<const Bead> beads, QRgb colour) override {
        Polygon outline;
        if (beads.size() == 1) {
            outline = regularPolygon(beads[0].at, beads[0].width / 2, 32);
        } else {
            addSide(outline, {beads.begin(), beads.end()});
            addSide(outline, {beads.rbegin(), beads.rend()});
            // Shapes in one path that wind opposite ways would cancel where they overlap.
            std::ranges::reverse(outline);
        }
        fill(outline, colour);
    }

    // SVG knows no clipping here, so the picture is cut to size.
    void picture(const QImage& image, const QRectF& part, const QTransform& toSurface, double opacity) override {
        const QRect pixels = part.toRect() & image.rect();
        painter_->save();
        painter_->setOpacity(opacity);
        painter_->setTransform(toSurface, true);
        painter_->drawImage(pixels.topLeft(), image.copy(pixels));
        painter_->restore();
    }

    void endLayer() override {
        for (auto& [ink, path] : paths_)
            draw(ink, path);
        paths_.clear();
    }

private:
    /// A colour, and a line's width or `filled`.
    using Ink = std::pair<QRgb, double>;
    static constexpr double filled = -1;

    QPainterPath& pathFor(Ink ink) {
        constexpr int longestPath = 30'000; // XML readers refuse very long attributes
        QPainterPath& path = paths_[ink];
        if (path.elementCount() > longestPath) {
            draw(ink, path);
            path.clear();
        }
        return path;
    }

    void draw(Ink ink, QPainterPath& path) {
        const QColor colour = QColor::fromRgba(ink.first);
        path.setFillRule(Qt::WindingFill);
        painter_->setBrush(ink.second == filled ? QBrush(colour) : QBrush());
        painter_->setPen(ink.second == filled ? QPen(Qt::NoPen)
                                              : QPen(colour, ink.second, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter_->drawPath(path);
    }

    QPainter* painter_;
    std::map<Ink, QPainterPath> paths_;
};

} // namespace

std::unique_ptr<Surface> vectorSurface(QPainter& painter) {
    return std::make_unique<VectorSurface>(painter);
}

} // namespace midrib
