// Cuts a leaf into parts that can be solved apart, at the cells that every vein has.
//
// Required cells that are linked act as one cell, their hub: a vein needs only to reach it, and it supplies all that a
// path through it could. If a hub, or a single cell that no vein can do without, is all that joins two sides of the
// leaf, then nothing on one side supplies, connects or shares a patch with anything on the other.
#pragma once

#include "solve/ground/instance.hpp"

namespace midrib {

struct Part {
    Problem problem;
    std::vector<Cell> cells; ///< of the whole leaf, for the part's first cells. Its other cells are required hubs.
};

/// The veins of the leaf are exactly the `settled` cells with one vein of each part.
struct Parts {
    std::vector<Cell> settled;
    std::vector<Part> parts;
};

/// For the fewest cells and for small areoles. Depths and loads tie the parts together under the other goals.
Parts partsOf(const Instance& instance);

} // namespace midrib
