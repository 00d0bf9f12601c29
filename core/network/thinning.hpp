// The skeleton of a mask, by distance-ordered homotopic thinning.
#pragma once

#include "network/network.hpp"
#include "raster/mask.hpp"

namespace midrib {

/// The middle pixels of all that is set, as lines from pixel centre to pixel centre. They keep every piece and hole of
/// the mask, and have a spur for each bump of its edge. `depth` is each pixel's distance to the nearest unset one. The
/// mask's outermost pixels must be unset.
Network skeletonOf(Mask mask, const Grid<float>& depth, const Phase& phase = {});

} // namespace midrib
