// Midrib's own engines for one solve, with the groundwork that they share. Each part is made at its first use.
#pragma once

#include "solve/heuristic/window_search.hpp"
#include "solve/sweep/engine.hpp"

namespace midrib {

/// For one thread at a time. The arguments must outlive it.
class Toolkit {
public:
    /// Writes out the balls, and raises the bound by distances and prices, and offers patterns on a lattice.
    Toolkit(const Instance& instance, const Options& options, Board& board);

    /// Null if the balls are too large to keep. Then there is nothing more to try.
    [[nodiscard]] const Cover* cover() const { return cover_ ? &*cover_ : nullptr; }
    /// Whether even prices are about as good as any, as on a lattice.
    [[nodiscard]] bool regular() const { return regular_; }
    /// Whether cells have few links and those are short, so that a window has a narrow frontier.
    bool flat();
    /// The frontier of the best course, or nothing if the leaf is too wide for the sweep.
    std::optional<int> width();

    /// One round of the heuristics that suit the leaf, with more effort after rounds that found nothing. Returns false
    /// when they have been idle for long.
    bool improve(Team& team);
    [[nodiscard]] int level() const { return level_; }
    [[nodiscard]] Work improvingWork() const { return swapWork_ + (windows_ ? windows_->work() : 0); }

    /// One round of the sweep. Returns false if no further round is of use.
    bool sweep(Team& team, std::size_t memoryLimit);
    [[nodiscard]] Work sweepingWork() const { return sweep_ ? sweep_->work() : 0; }

private:
    void choosePrices();
    std::span<const Point> positions();

    const Instance& instance_;
    const std::uint64_t seed_;
    Board& board_;
    const ShouldStop shouldStop_;
    std::optional<Cover> cover_;
    std::vector<Price> prices_;
    bool regular_ = false;
    std::optional<bool> flat_;
    std::vector<Point> layout_;
    std::optional<int> width_;
    bool coursesSought_ = false;
    std::optional<sweep::Engine> sweep_;
    std::optional<WindowSearch> windows_;
    Work swapWork_ = 0;
    int rounds_ = 0;
    int idleRounds_ = 0;
    int level_ = 0;
};

} // namespace midrib
