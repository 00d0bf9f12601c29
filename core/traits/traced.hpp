// The real veins of a leaf as cells, and how near a solved vein lies to them.
#pragma once

#include "midrib/problem.hpp"

namespace midrib {

struct TracedCells {
    std::vector<Cell> cells;      ///< sorted
    double shareOnLeaf = 0;       ///< of the length of the tracings
    std::vector<Cell> loops = {}; ///< the cells without the branches that end freely; sorted
};

/// The cells that the specimen's traced centre lines cross and, if there are any, those of its stalk.
TracedCells tracedCells(const Leaf& leaf);

/// Whether the loops must be vein, and the veinlets are left to the solver.
bool keepsLoops(const Problem& problem, const TracedCells& traced);

/// Distances are in links, to the nearest real vein cell.
struct Likeness {
    int pieces = 0;
    std::vector<Cell> loose;              ///< the real vein cells outside the root's piece, or else the largest
    std::optional<int> reach;             ///< the greatest distance; none if some cell has no way to a real vein
    std::optional<double> distance;       ///< the mean over the solved vein's cells
    std::optional<double> loadedDistance; ///< the same, with each cell weighted by its load
    std::optional<double> chanceDistance; ///< the mean over all cells, which cells picked blindly would have
    /// The loops are kept. The three distances are then from the added cells to the real veinlets, and chance picks
    /// cells that are as far from the loops as those.
    bool ofVeinlets = false;
};

/// `solved` may be empty.
Likeness likenessOf(const Problem& problem, const TracedCells& traced, std::span<const Cell> solved);

} // namespace midrib
