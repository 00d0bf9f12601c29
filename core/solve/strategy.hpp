// Runs the engine that was asked for, or picks and combines engines from measured features of the leaf.
#pragma once

#include "solve/board.hpp"
#include "solve/instance.hpp"

namespace midrib {

/// Offers a first vein, and then works until the board is done or the method has nothing more to try.
void runMethod(const Instance& instance, const Options& options, Board& board);

} // namespace midrib
