// A weighted swap search, for graphs that are no flat tissue. It holds one cell fewer than the incumbent and trades
// cells in and out. A ball gains weight for as long as it is unsupplied, which drives the search out of local optima.
#pragma once

#include "solve/board.hpp"
#include "solve/cover.hpp"

namespace midrib {

/// Offers smaller veins than the incumbent, until `work` has found none or the board is done.
void searchBySwaps(const Cover& cover, Board& board, Work work, std::uint64_t seed);

} // namespace midrib
