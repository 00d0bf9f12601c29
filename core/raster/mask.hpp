// Shapes as pixels.
#pragma once

#include "geometry/polygon.hpp"
#include "raster/grid.hpp"

namespace midrib {

/// A picture of 0 and 1.
using Mask = Grid<std::uint8_t>;

/// The pixels of row `y` from `begin` to before `end`.
struct PixelRun {
    int y = 0;
    int begin = 0;
    int end = 0;

    [[nodiscard]] std::span<std::uint8_t> in(Mask& mask) const {
        return std::span(mask.values).subspan(mask.index(begin, y), end - begin);
    }
};

/// The pixels of a grid of this size whose centres the edge winds around. The edge may cross itself.
std::vector<PixelRun> pixelsInside(std::span<const Point> edge, int width, int height);
void fillInside(Mask& mask, std::span<const Point> edge, std::uint8_t value = 1);
/// Sets one pixel for each step along the line, so that they touch at least by their corners.
void drawLine(Mask& mask, std::span<const Point> line);
/// The width of a band with the area and the perimeter of all that is set. 0 if nothing is.
double meanWidth(const Mask& mask);

} // namespace midrib
