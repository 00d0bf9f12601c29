// What is minimised, apart from the leaf that it is asked of.
#pragma once

#include "midrib/problem.hpp"

namespace midrib {

/// With neither setting, the goal is the fewest cells.
struct Goal {
    std::optional<int> detour;
    std::optional<double> transport;

    [[nodiscard]] bool fewestCells() const { return !detour && !transport; }
    bool operator==(const Goal&) const = default;
};

inline Goal goalOf(const Problem& problem) {
    return {problem.detour, problem.transport};
}
inline void setGoal(Problem& problem, const Goal& goal) {
    problem.detour = goal.detour;
    problem.transport = goal.transport;
}

/// "direct paths" or "least transport", or "the fewest cells".
std::string goalName(const Goal& goal);
/// Why the goal's settings make no sense, as a sentence. Empty if they do.
std::string goalFault(const Goal& goal);

} // namespace midrib
