// The walls and gaps between the cells of a label image.
#pragma once

#include "raster/regions.hpp"

namespace midrib {

/// What lies between one cell and the next, along the rows and down the columns.
struct Gaps {
    int usual = 0;        ///< in pixels, among those that are narrow enough to be walls
    double wallShare = 0; ///< the share of the cells' edges that faces another cell across no more than a wall
};

Gaps measureGaps(const LabelMap& map, double cellWidth);

struct ClosedGaps {
    std::vector<bool> grown; ///< for each pixel, whether it lay in a gap
    int widest = 0;          ///< the limit on the width of a gap, or 0 if none was closed
    bool walls = false;      ///< most cells were walled in
};

/// Grows the cells until they meet in the middle of each wall or narrow gap.
ClosedGaps closeGaps(LabelMap& map, double cellWidth, const Phase& phase);

} // namespace midrib
