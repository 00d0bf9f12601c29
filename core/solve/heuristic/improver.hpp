// The heuristics that suit a leaf, in rounds that grow longer while they find nothing. The one that gains faster gets
// most of the rounds.
#pragma once

#include "solve/groundwork.hpp"
#include "solve/heuristic/swaps.hpp"
#include "solve/heuristic/window_search.hpp"

namespace midrib {

class Improver {
public:
    /// The groundwork and the board must outlive it.
    Improver(Groundwork& ground, Board& board, std::uint64_t seed) : ground_(ground), board_(board), seed_(seed) {}

    /// Returns false when the board is done, or even the longest rounds have stopped finding anything.
    bool round(ThreadPool& pool);
    /// Whether the later half of the work has found anything.
    [[nodiscard]] bool gaining() const { return work() <= 2 * gainedAt_; }
    [[nodiscard]] Work work() const { return byWindows_.work + bySwaps_.work; }

private:
    /// How one heuristic has fared.
    struct Record {
        Work work = 0;
        double rate = 0; ///< the cells that its last round gained, for each unit of work
        int level = 0;
        int idleRounds = 0;

        void note(int gain, Work round);
        [[nodiscard]] bool spent() const;
    };

    [[nodiscard]] bool windowsAreNext();
    Work layWindows(ThreadPool& pool);
    Work swap(ThreadPool& pool);

    Groundwork& ground_;
    Board& board_;
    const std::uint64_t seed_;
    std::optional<WindowSearch> windows_;
    std::vector<SwapSearch> swaps_; // one for each thread
    Record byWindows_;
    Record bySwaps_;
    Work gainedAt_ = 0;
};

} // namespace midrib
