// How each method runs: an engine with the heuristics that help it, or several engines together.
#pragma once

#include "midrib/solve.hpp"
#include "solve/support/work.hpp"

namespace midrib {

class Board;
struct Instance;

/// Lets all engines that fit the leaf take turns.
void runAutomatic(const Instance& instance, const Options& options, Board& board);
void runSweep(const Instance& instance, const Options& options, Board& board);
void runArborescence(const Instance& instance, const Options& options, Board& board);
void runBitset(const Instance& instance, const Options& options, Board& board);
void runHeuristics(const Instance& instance, const Options& options, Board& board);

/// The quick vein that suits the instance's goal.
std::vector<Cell> firstVein(const Instance& instance, std::uint64_t seed, const ShouldStop& shouldStop);

} // namespace midrib
