// What may be said of a valid vein.
#pragma once

#include "model/goal.hpp"

namespace midrib {

/// Optimal if the vein has as few cells as a proven lower bound asks for, Unknown if it is empty, and else Feasible.
/// The bound says nothing of a cost, so no vein is Optimal under a goal that is not provable.
Status statusOf(const Problem& problem, std::span<const Cell> vein, int lowerBound);

/// The result with another valid vein of the same problem.
Result withVein(const Problem& problem, Result result, std::vector<Cell> vein);

} // namespace midrib
