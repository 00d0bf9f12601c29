// Runs the heuristics afresh on the support of an LP's point: the cells that it uses most. The LP sees the pattern of
// the whole leaf, which no window can change, and rules out about half of the cells. It gives veins, and never a bound.
#pragma once

#include "model/random.hpp"
#include "solve/ground/board.hpp"
#include "solve/ground/instance.hpp"
#include "solve/ground/rounds.hpp"

namespace midrib {

class SupportSearch : public Rounds {
public:
    /// The arguments must outlive it.
    SupportSearch(const Instance& instance, bool onLattice, Board& board, std::uint64_t seed)
        : instance_(instance), onLattice_(onLattice), board_(board), random_(seed) {}

    /// Whether the LP has given a point yet.
    [[nodiscard]] bool ready() const override { return board_.lastHint(true) != nullptr; }
    /// Searches one support. It must be ready.
    bool round(ThreadPool& pool, std::size_t memoryLimit) override;
    [[nodiscard]] std::string_view name() const override { return "support"; }
    [[nodiscard]] Work work() const override { return work_; }
    [[nodiscard]] std::optional<double> share(const Race& race) const override;
    [[nodiscard]] double growth() const override { return 0; }
    /// About what a round takes.
    [[nodiscard]] Work usualRound() const;

private:
    /// A flag for each cell. The flagged cells hold the hint's vein.
    std::vector<char> supportOf(const Hint& hint);

    const Instance& instance_;
    const bool onLattice_;
    Board& board_;
    Random random_;
    Work work_ = 0;
    int rounds_ = 0;
    int idleRounds_ = 0; // since the last that gained
};

} // namespace midrib
