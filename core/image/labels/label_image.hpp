// A leaf from a segmented picture, in which each cell has a value of its own or is enclosed by walls.
#pragma once

#include "image/labels/roles.hpp"

namespace midrib {

/// Positions are in pixel widths, from the picture's lower left corner, and the lowest cell is the root. Throws
/// InvalidProblem.
LeafFile leafFromLabels(const Image& image, const Phase& phase = {});

} // namespace midrib
