// Filters on planes of numbers. Each is the same for a turned or mirrored plane, and repeats the pixels at its edge.
#pragma once

#include "raster/grid.hpp"

#include <array>

namespace midrib {

using Plane = Grid<float>;

Plane blurred(const Plane& plane, double sigma);
/// The grey opening by a square of 2 · radius + 1 pixels: the plane without all ridges that are narrower.
Plane opened(const Plane& plane, int radius);
/// Between the centres of pixels, which lie at whole coordinates here.
float interpolated(const Plane& plane, double x, double y);

using Histogram = std::array<double, 256>;
/// Otsu's method: midway between the means of the two sides that are furthest apart, weighted by their sizes.
double otsuLevel(const Histogram& counts);

} // namespace midrib
