#include "solve/searches/trade_off.hpp"

namespace midrib {

std::vector<Goal> mainGoals() {
    std::vector<Goal> goals(goalTable.size());
    std::ranges::transform(goalTable, goals.begin(), usualGoal, &GoalInfo::kind);
    return goals;
}

std::vector<Goal> treeGoals() {
    std::vector<Goal> goals = mainGoals();
    std::erase_if(goals, [](const Goal& goal) { return goal.areole(); });
    return goals;
}

std::vector<Goal> tradeOffGoals() {
    std::vector<Goal> goals = treeGoals();
    for (const double exponent : {0.25, 0.75})
        goals.push_back({GoalKind::LeastTransport, exponent});
    for (const double detour : {1, 2, 4, 8, 16})
        goals.push_back({GoalKind::DirectPaths, detour});
    return goals;
}

Result GoalSeries::solve(const Problem& problem, Options options, std::stop_token stop) {
    for (const std::vector<Cell>& vein : veins_)
        if (goalOf(problem).info().provable && (options.start.empty() || vein.size() < options.start.size()) &&
            verify(problem, vein).valid())
            options.start = vein;
    Result result = midrib::solve(problem, options, {}, std::move(stop));
    veins_.push_back(result.vein);
    return result;
}

} // namespace midrib
