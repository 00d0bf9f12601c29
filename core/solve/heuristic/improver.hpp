// The heuristics that suit a leaf, in rounds that grow longer while they find nothing.
#pragma once

#include "solve/groundwork.hpp"
#include "solve/heuristic/window_search.hpp"

namespace midrib {

class Improver {
public:
    /// The groundwork and the board must outlive it.
    Improver(Groundwork& ground, Board& board, std::uint64_t seed) : ground_(ground), board_(board), seed_(seed) {}

    /// Returns false when the board is done, or the heuristics have been idle for long.
    bool round(ThreadPool& pool);
    [[nodiscard]] int level() const { return level_; }
    [[nodiscard]] Work work() const { return swapWork_ + (windows_ ? windows_->work() : 0); }

private:
    Groundwork& ground_;
    Board& board_;
    const std::uint64_t seed_;
    std::optional<WindowSearch> windows_;
    Work swapWork_ = 0;
    int rounds_ = 0;
    int idleRounds_ = 0;
    int level_ = 0;
};

} // namespace midrib
