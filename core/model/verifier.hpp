// The verifier judges the engines, so it works from the leaf's own list of links and not from their Graph.
#pragma once

#include "model/goal.hpp"

namespace midrib {

/// Checks any number of veins against one problem, which must outlive it.
class Verifier {
public:
    /// Without the goal, it checks them as veins for the fewest cells.
    explicit Verifier(const Problem& problem, bool withGoal = true);
    [[nodiscard]] Verdict check(std::span<const Cell> vein) const;

private:
    [[nodiscard]] std::vector<Cell> unsupplied(std::span<const Cell> vein) const;
    [[nodiscard]] std::vector<Cell> loose(const std::vector<bool>& isVein) const;

    const Problem* problem_;
    LinkedCells linkedTo_;
    std::optional<GoalRule> rule_;
};

/// The first fault of a verdict, as a sentence that names a cell. Empty for a valid vein.
std::string describe(const Problem& problem, const Verdict& verdict);

} // namespace midrib
