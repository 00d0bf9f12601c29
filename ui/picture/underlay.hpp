// The picture under a leaf, decoded once and painted at any zoom.
#pragma once

#include "picture/surface.hpp"
#include "picture/viewport.hpp"

#include <QImage>

namespace midrib {

class Underlay {
public:
    void setSpecimen(const std::optional<Specimen>& specimen);
    [[nodiscard]] bool empty() const { return frame_.underlay.empty(); }
    /// `density` is the number of pixels that are worth having in one unit of the surface.
    void paint(Surface& surface, const QRectF& area, const Viewport& viewport, double opacity, double density) const;

private:
    Specimen frame_;                    // with no shapes
    mutable std::vector<QImage> sizes_; // each half as wide as the one before, made when they are first needed
};

} // namespace midrib
