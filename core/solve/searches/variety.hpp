// A vein that is as good as some known ones, and as unlike them as a short search can make it.
#pragma once

#include "solve/ground/board.hpp"
#include "solve/ground/instance.hpp"

namespace midrib {

using Veins = std::vector<std::vector<Cell>>;

/// The vein that has the most cells which the known vein most like it lacks, and at most `size` in all. For least
/// transport, it costs at most 2 % more than the cheapest known one instead. Empty if none was found.
///
/// The known veins are sorted. `clock` only says when to stop, and the work is otherwise counted, so that it repeats.
std::vector<Cell> mostDifferentVein(const Problem& problem, const Instance& instance, const Veins& known, int size,
                                    const Options& options, Board& clock);

} // namespace midrib
