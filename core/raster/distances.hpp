// How far each pixel lies from the nearest of some others.
#pragma once

#include "raster/grid.hpp"

namespace midrib {

/// For each pixel, the distance from its centre to that of the nearest pixel whose value is `source`. Beyond the
/// grid's edge there is none. It is exact, and takes time in step with the pixels.
Grid<float> distancesTo(const Grid<std::uint8_t>& grid, std::uint8_t source);

} // namespace midrib
