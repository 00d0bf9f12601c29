// How each method runs: an engine with the heuristics that help it, or several engines together.
#pragma once

#include "midrib/solve.hpp"

namespace midrib {

class Board;
struct Instance;

/// Lets all engines that fit the leaf take turns.
void runAutomatic(const Instance& instance, const Options& options, Board& board);
void runSweep(const Instance& instance, const Options& options, Board& board);
void runArborescence(const Instance& instance, const Options& options, Board& board);
void runBitset(const Instance& instance, const Options& options, Board& board);
void runHeuristics(const Instance& instance, const Options& options, Board& board);

// The thesis's methods run with no help, so that they can be compared with it. They are in ilp/thesis, and throw
// InvalidProblem for extra rows that don't fit the variant.
void runSeparator(const Instance& instance, const Options& options, Board& board);
void runMtz(const Instance& instance, const Options& options, Board& board);

} // namespace midrib
