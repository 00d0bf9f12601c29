#pragma once

#include "geometry/polygon.hpp"

#include <QRectF>

namespace midrib {

/// Places the leaf's plane, where y grows upwards, in a painter's coordinates, where it grows downwards.
struct Viewport {
    QPointF origin;  ///< where the leaf's (0, 0) is painted
    double zoom = 1; ///< the painted length of one unit of the leaf

    [[nodiscard]] QPointF toView(Point p) const { return {origin.x() + p.x * zoom, origin.y() - p.y * zoom}; }
    [[nodiscard]] Point toLeaf(QPointF p) const { return {(p.x() - origin.x()) / zoom, (origin.y() - p.y()) / zoom}; }
    /// Zoomed by a factor, with the point under `anchor` left in its place.
    [[nodiscard]] Viewport zoomedAt(QPointF anchor, double factor) const {
        return {anchor + (origin - anchor) * factor, zoom * factor};
    }
    /// Centres a box, which must have an area, as large as it fits.
    static Viewport fitting(const Box& box, const QRectF& area) {
        const double zoom = std::min(area.width() / box.width(), area.height() / box.height());
        return {area.center() - QPointF(box.centre().x, -box.centre().y) * zoom, zoom};
    }
};

} // namespace midrib
