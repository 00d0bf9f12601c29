// The verifier judges the engines, so it works from the leaf's own list of links and not from their Graph.
#pragma once

#include "midrib/problem.hpp"

namespace midrib {

/// Checks any number of veins against one problem, which must outlive it.
class Verifier {
public:
    explicit Verifier(const Problem& problem) : Verifier(problem, problem.detour) {}
    /// With another detour in place of the problem's.
    Verifier(const Problem& problem, std::optional<int> detour);
    [[nodiscard]] Verdict check(std::span<const Cell> vein) const;

private:
    [[nodiscard]] std::vector<Cell> unsupplied(std::span<const Cell> vein) const;
    [[nodiscard]] std::vector<Cell> loose(const std::vector<bool>& isVein) const;
    [[nodiscard]] std::vector<Cell> indirect(const std::vector<bool>& isVein) const;
    [[nodiscard]] std::vector<int> linksFromRoot(const std::vector<bool>& through) const;

    const Problem* problem_;
    std::vector<std::vector<Cell>> linkedTo_;
    std::optional<int> detour_;
    std::vector<int> shortest_; // links from the root through the leaf, if there is a detour to check
};

/// The first fault of a verdict, as a sentence that names a cell. Empty for a valid vein.
std::string describe(const Problem& problem, const Verdict& verdict);

} // namespace midrib
