// The centre lines of veins that are given as areas.
#pragma once

#include "network/network.hpp"
#include "raster/mask.hpp"

namespace midrib {

/// Of the set pixels. Each line runs from one branch point or tip to the next, and has its width. If the mask is `cut`
/// from a larger one, a vein that reaches its edge runs on to that very edge.
std::vector<CentreLine> centreLinesOf(Mask mask, const Phase& phase = {}, bool cut = false);

/// Of what the edges enclose. An edge that lies within another's area is that of a hole, if `shapes` has the same
/// number for both or is empty.
std::vector<CentreLine> centreLinesOf(const std::vector<Polygon>& edges, std::span<const int> shapes = {},
                                      const Phase& phase = {});

} // namespace midrib
