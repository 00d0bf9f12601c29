// Branch and bound on bitsets, for dense and random graphs. It asks for a vein of the lower bound's size, and raises
// the bound by one each time that there is none.
#pragma once

#include "solve/board.hpp"
#include "solve/cover.hpp"
#include "solve/team.hpp"

namespace midrib::bitset {

constexpr int maxCells = 1024;

/// Runs until the board is done, or for about `steps` nodes. The leaf has at most maxCells cells.
void run(const Cover& cover, Board& board, Team& team, std::int64_t steps = INT64_MAX);

} // namespace midrib::bitset
