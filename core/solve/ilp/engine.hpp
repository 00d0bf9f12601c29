// The arborescence method: branch and cut on the arc model or, with no connection to ask for, on the balls alone.
#pragma once

#include "solve/board.hpp"
#include "solve/cover.hpp"

namespace midrib::ilp {

/// Returns when board.done(), or after board.giveUp(). Any number may run at once.
void run(const Cover& cover, const Options& options, Board& board, const Sharing& sharing = {});

} // namespace midrib::ilp
