// A window of a leaf as a small problem of its own. The vein outside it stays, and each of its pieces is contracted to
// one required cell.
#pragma once

#include "solve/support/piece_finder.hpp"
#include "solve/sweep/pass.hpp"

namespace midrib {

/// Solves windows one after another, in time that depends on the window, and hardly on the leaf.
class WindowSolver {
public:
    WindowSolver(const Cover& cover, std::span<const Price> prices);

    /// `window` holds allowed cells in the order of the sweep. Returns the window's new vein cells, which are no more
    /// than it has in `isVein`, or nothing if the beam found none.
    std::optional<std::vector<Cell>> solve(std::span<const Cell> window, const std::vector<char>& isVein,
                                           std::size_t beam, std::uint64_t seed, const ShouldStop& shouldStop);

    [[nodiscard]] Work work() const { return work_; }

private:
    void contract(std::span<const Cell> window, const std::vector<char>& isVein);
    void collectBalls(std::span<const Cell> window, const std::vector<char>& isVein);

    const Cover& cover_;
    const Instance& instance_;
    const std::span<const Price> prices_;
    PieceFinder finder_;
    Work work_ = 0;

    // The small problem's cells are the window's, and then the pieces.
    Instance small_;
    Cover smallCover_;
    std::vector<Price> smallPrices_;
    int windowSize_ = 0;
    int pieces_ = 0;
    std::vector<Cell> smallCell_; // −1 outside the window, but for the vein cells beside it
    std::vector<Cell> labelled_;
};

} // namespace midrib
