// What the goals ask of a vein, for their rows in goalTable. The verifier judges the engines by these rules, so they
// work from the leaf's own links and not from the engines' Graph.
#pragma once

#include "midrib/problem.hpp"

#include <string_view>

namespace midrib {

using LinkedCells = std::vector<std::vector<Cell>>;

struct GoalRule {
    std::vector<Cell> (*offenders)(const Problem&, const LinkedCells&, const std::vector<bool>& isVein);
    std::vector<Cell> Verdict::*list; ///< where a verdict names them
    std::string_view fault;           ///< what is said of one, before the goal's value
};

std::vector<Cell> cellsPastTheDetour(const Problem& problem, const LinkedCells& linkedTo,
                                     const std::vector<bool>& isVein);

std::vector<Cell> cellsOfLargePatches(const Problem& problem, const LinkedCells& linkedTo,
                                      const std::vector<bool>& isVein);

double costOfTransport(const Problem& problem, std::span<const Cell> vein);

} // namespace midrib
