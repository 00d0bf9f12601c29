// Runs the heuristics afresh on the support of an LP's point: the cells that it uses most. The LP sees the pattern of
// the whole leaf, which no window can change, and rules out about half of the cells. It gives veins, and never a bound.
#pragma once

#include "model/random.hpp"
#include "solve/ground/board.hpp"
#include "solve/ground/instance.hpp"
#include "solve/support/thread_pool.hpp"

namespace midrib {

class SupportSearch {
public:
    /// The arguments must outlive it.
    SupportSearch(const Instance& instance, bool onLattice, Board& board, std::uint64_t seed)
        : instance_(instance), onLattice_(onLattice), board_(board), random_(seed) {}

    /// Whether the LP has given a point yet.
    [[nodiscard]] bool ready() const { return board_.lastHint(true) != nullptr; }
    /// Searches one support, and returns the work. It must be ready.
    Work round(ThreadPool& pool);
    /// About what a round takes.
    [[nodiscard]] Work usualRound() const;
    /// Its claim to time, against the 1 of the engine whose own bound is highest.
    [[nodiscard]] double share(double highestBound) const;

private:
    /// A flag for each cell. The flagged cells hold the hint's vein.
    std::vector<char> supportOf(const Hint& hint);

    const Instance& instance_;
    const bool onLattice_;
    Board& board_;
    Random random_;
    int rounds_ = 0;
    int idleRounds_ = 0; // since the last that gained
};

} // namespace midrib
