// Solves the parts of a leaf side by side, and adds up their veins and their bounds.
#pragma once

#include "solve/ground/board.hpp"
#include "solve/ground/instance.hpp"

namespace midrib {

/// Returns false, with nothing done, if the leaf has no parts worth it. Else `whole` solves each of them.
bool solveInParts(const Instance& instance, const Options& options, Board& board,
                  void (*whole)(const Instance&, const Options&, Board&));

} // namespace midrib
