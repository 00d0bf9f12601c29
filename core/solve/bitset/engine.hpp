// Branch and bound on bitsets, for dense and random graphs. It asks for a vein of the lower bound's size, and raises
// the bound by one each time that there is none.
#pragma once

#include "solve/board.hpp"
#include "solve/cover.hpp"

namespace midrib::bitset {

constexpr int maxCells = 1024;

inline bool fits(const Instance& instance) {
    return instance.size() <= maxCells && instance.goal.fewestCells();
}

struct Limits {
    int threads = 1;
    std::int64_t steps = INT64_MAX; ///< each takes some tens of microseconds
    /// With so few picks left, the search counts balls and no longer weighs them. By default it suits the density.
    std::optional<int> countedPicks;
    std::function<void(Work)> onWork; ///< as in Sharing; for one thread only
};

/// Runs until the board is done or the steps are used up. The instance must fit.
void run(const Cover& cover, Board& board, const Limits& limits = {});

} // namespace midrib::bitset
