// Size against directness: the goals of a trade-off, and how one solve helps the next.
#pragma once

#include "midrib/solve.hpp"
#include "model/goal.hpp"

namespace midrib {

/// The fewest cells, some exponents of transport, and detours from 0 upwards. The ends of the range come first.
std::vector<Goal> tradeOffGoals();
/// Each kind of goal, with its usual value.
std::vector<Goal> mainGoals();
/// Those of them that trade size against directness, and make no loops.
std::vector<Goal> treeGoals();

/// Seconds for each goal of a trade-off, unless the user sets a limit.
constexpr double usualTradeOffSeconds = 5;

/// Solves one leaf under one goal after another. Each starts from the smallest vein so far that suits it, so a longer
/// detour never gets a larger vein than a shorter one before it.
class GoalSeries {
public:
    Result solve(const Problem& problem, Options options, std::stop_token stop = {});

private:
    std::vector<std::vector<Cell>> veins_;
};

} // namespace midrib
