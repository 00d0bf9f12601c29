// Depth-first branch and bound on cells alone. Its LP is weaker than the arborescence's, but a thousand times cheaper,
// which wins on small graphs whose links go everywhere.
#pragma once

#include "solve/ilp/targets.hpp"

namespace midrib::ilp {

/// The optimum of the covering LP, or about as much as the cutoff if that is less. Throws Halt.
double coverBound(const Instance& instance, const std::vector<Target>& targets, Board& board, Budget& budget);

/// Looks for veins below the board's cutoff until there are none, on up to Options::threads threads. Throws Halt.
void searchCovers(const Instance& instance, const std::vector<Target>& targets, const Options& options, Board& board,
                  Budget& budget);

} // namespace midrib::ilp
