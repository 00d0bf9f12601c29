// What may be said of a valid vein.
#pragma once

#include "midrib/problem.hpp"

namespace midrib {

/// Optimal if the vein has as few cells as a proven lower bound asks for, Feasible if it has more, and Unknown if it is
/// empty.
inline Status statusOf(std::span<const Cell> vein, int lowerBound) {
    return vein.empty() ? Status::Unknown : std::ssize(vein) == lowerBound ? Status::Optimal : Status::Feasible;
}

/// The result with another valid vein of the same problem.
inline Result withVein(Result result, std::vector<Cell> vein) {
    result.vein = std::move(vein);
    result.status = statusOf(result.vein, result.lowerBound);
    return result;
}

} // namespace midrib
