// What a leaf is painted on. The painter says what to draw once, and a surface turns it into pixels or into paths.
#pragma once

#include "geometry/polygon.hpp"

#include <QRgb>

#include <memory>
#include <span>

class QImage;
class QPainter;
class QRectF;
class QTransform;

namespace midrib {

/// A point on a line whose width varies.
struct Bead {
    Point at;
    double width = 0;
};

/// The direction of a line at one of its beads.
inline Point headingAt(std::span<const Bead> beads, std::size_t at) {
    return unitVector(beads[std::min(at + 1, beads.size() - 1)].at - beads[at == 0 ? 0 : at - 1].at);
}

/// Within a layer, shapes may be drawn in any order. Only lines may be translucent.
class Surface {
public:
    virtual ~Surface() = default;
    /// A cell. Cells that share corners leave no gap, and a line on their wall smooths it.
    virtual void fill(std::span<const Point> polygon, QRgb colour) = 0;
    virtual void line(Point from, Point to, double width, QRgb colour) = 0;
    /// A line with round ends. One bead gives a disc.
    virtual void ribbon(std::span<const Bead> beads, QRgb colour) = 0;
    /// A part of a picture, over what is there.
    virtual void picture(const QImage& image, const QRectF& part, const QTransform& toSurface, double opacity) = 0;
    virtual void endLayer() {}
};

/// Writes straight into a 32-bit image, many times faster than QPainter does.
std::unique_ptr<Surface> rasterSurface(QImage& image);
/// Gathers each layer into a few paths, which keeps SVG and PDF small and easy to edit.
std::unique_ptr<Surface> vectorSurface(QPainter& painter);

} // namespace midrib
