// A window of a leaf as a cascade. The vein outside it stays. Its cells feed the window, or demand to be fed by it.
//
// Each cell gets a level, a depth along the vein that its detour allows, and water runs only to higher levels. At a
// detour of 0 the levels are fixed. Above that they are drawn at random, so that other windows allow other paths.
#pragma once

#include "model/random.hpp"
#include "solve/direct/cascade.hpp"

namespace midrib::direct {

class WindowSolver {
public:
    WindowSolver(const Cover& cover, std::span<const Price> prices);

    /// As midrib::WindowSolver::solve(), but the caller must check that the new vein keeps to the detour.
    std::optional<std::vector<Cell>> solve(std::span<const Cell> window, const std::vector<char>& isVein,
                                           std::size_t beam, std::uint64_t seed, const ShouldStop& shouldStop);

    [[nodiscard]] Work work() const { return work_; }

private:
    void levelVein(const std::vector<char>& isVein);
    void levelWindow(std::span<const Cell> window, const std::vector<char>& isVein, Random& random);
    [[nodiscard]] bool feeds(Cell from, Cell to) const;
    bool addDemands(Cascade& cascade, const std::vector<char>& isVein);

    const Cover& cover_;
    const Instance& instance_;
    const std::span<const Price> prices_;
    Work work_ = 0;
    std::vector<int> level_;
    std::vector<Cell> cells_; // the window's, in the cascade's order
    std::vector<int> place_;  // in cells_, or −1 outside the window
};

} // namespace midrib::direct
