// The engines that work on integer programs. Each offers veins to the board, raises its bound, and returns when
// board.done(), or after board.giveUp(). Any number of them may run at once.
#pragma once

#include "solve/board.hpp"
#include "solve/effort.hpp"
#include "solve/instance.hpp"

namespace midrib {

/// The arborescence model for connected veins, and the covering model where that is the stronger. Every variant.
void runArborescence(const Instance& instance, const Options& options, Board& board, const Company& company = {});

/// The thesis's model with lazy vertex separators. Throws InvalidProblem for extra rows that don't fit the variant.
void runSeparator(const Instance& instance, const Options& options, Board& board);

/// The thesis's Miller-Tucker-Zemlin model. Throws InvalidProblem for extra rows that don't fit the variant.
void runMtz(const Instance& instance, const Options& options, Board& board);

} // namespace midrib
