// The cheapest paths over a blade, where a step is cheap if it runs along a line (minimal paths, or live wire).
#pragma once

#include "image/veins/line_filter.hpp"

#include <functional>

namespace midrib {

/// The index of a pixel in a grid.
using PixelNumber = int;
constexpr PixelNumber noPixel = -1;

inline Point placeOf(const LineField& field, PixelNumber pixel) {
    const int row = pixel / field.width;
    return {1.0 * (pixel - row * field.width), 1.0 * row};
}

/// Calls `visit` with each pixel of the blade within `radius` of the place, and its distance.
void forPixelsAround(const LineField& field, Point place, double radius, const auto& visit) {
    const auto within = [](double value, int size) { return static_cast<int>(std::clamp(value, 0.0, size - 1.0)); };
    const int right = within(place.x + radius, field.width);
    const int bottom = within(place.y + radius, field.height);
    for (int y = within(place.y - radius, field.height); y <= bottom; ++y)
        for (int x = within(place.x - radius, field.width); x <= right; ++x)
            if (const Point offset = Point{1.0 * x, 1.0 * y} - place;
                dot(offset, offset) <= radius * radius && field.values[field.index(x, y)].width != 0)
                visit(static_cast<PixelNumber>(field.index(x, y)), length(offset));
}

/// The nearest pixel of the blade within `radius`, or noPixel.
PixelNumber pixelNear(const LineField& field, Point place, double radius);

struct PathTree {
    std::vector<PixelNumber> order;      ///< those that were reached, the cheapest first
    std::vector<PixelNumber> parents;    ///< of each pixel; noPixel for the start, and if it was not reached
    std::vector<std::uint8_t> strengths; ///< the evidence for the step from each pixel's parent
};

/// Dijkstra's search. It ends early with the pixel `goal`.
PathTree growPaths(const LineField& field, PixelNumber start, PixelNumber goal = noPixel);

} // namespace midrib
