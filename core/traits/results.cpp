#include "traits/results.hpp"

namespace midrib {

Status statusOf(const Problem& problem, std::span<const Cell> vein, int lowerBound) {
    if (vein.empty())
        return Status::Unknown;
    return std::ssize(vein) == lowerBound && goalOf(problem).info().provable ? Status::Optimal : Status::Feasible;
}

Result withVein(const Problem& problem, Result result, std::vector<Cell> vein) {
    result.vein = std::move(vein);
    result.status = statusOf(problem, result.vein, result.lowerBound);
    result.transportCost = costOf(problem, result.vein);
    return result;
}

} // namespace midrib
