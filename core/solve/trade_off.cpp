#include "solve/trade_off.hpp"

namespace midrib {

std::vector<Goal> mainGoals() {
    return {{}, {.detour = 0}, {.transport = usualExponent}};
}

std::vector<Goal> tradeOffGoals() {
    std::vector<Goal> goals = mainGoals();
    for (const double exponent : {0.25, 0.75})
        goals.push_back({.transport = exponent});
    for (const int detour : {1, 2, 4, 8, 16})
        goals.push_back({.detour = detour});
    return goals;
}

Result GoalSeries::solve(const Problem& problem, Options options, std::stop_token stop) {
    for (const std::vector<Cell>& vein : veins_)
        if (!problem.transport && (options.start.empty() || vein.size() < options.start.size()) &&
            verify(problem, vein).valid())
            options.start = vein;
    Result result = midrib::solve(problem, options, {}, std::move(stop));
    veins_.push_back(result.vein);
    return result;
}

} // namespace midrib
