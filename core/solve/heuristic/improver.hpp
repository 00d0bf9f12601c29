// The heuristics that suit a leaf, in rounds that grow longer while they find nothing. The one that gains fastest gets
// most of the rounds.
#pragma once

#include "solve/ground/rounds.hpp"
#include "solve/heuristic/swaps.hpp"
#include "solve/heuristic/walls.hpp"
#include "solve/heuristic/window_search.hpp"
#include "solve/start/groundwork.hpp"

namespace midrib {

class Improver : public Rounds {
public:
    /// The groundwork and the board must outlive it.
    Improver(Groundwork& ground, Board& board, std::uint64_t seed) : ground_(ground), board_(board), seed_(seed) {}

    /// Returns false when the board is done, or even the longest rounds have stopped finding anything.
    bool improve(ThreadPool& pool);
    /// All rounds. If `tireless`, it goes on when they find nothing.
    void run(ThreadPool& pool, bool tireless);
    /// In turns, it goes on when it finds nothing.
    bool round(ThreadPool& pool, std::size_t /*memoryLimit*/) override {
        improve(pool);
        return true;
    }
    [[nodiscard]] std::string_view name() const override { return {}; }
    [[nodiscard]] Work work() const override { return work_; }
    [[nodiscard]] std::optional<double> share(const Race& race) const override;
    /// Since the last gain.
    [[nodiscard]] Work idleWork() const { return work_ - gainedAt_; }

private:
    /// A heuristic, and how it has fared.
    struct Heuristic {
        std::string_view name; ///< in the statistics
        Work (Improver::*round)(int level, ThreadPool& pool);
        Work work = 0;
        double rate = 0; ///< the cells that its last round gained, for each unit of work
        int level = 0;
        int idleRounds = 0;
    };

    void chooseHeuristics();
    Work layWindows(int level, ThreadPool& pool);
    Work swap(int level, ThreadPool& pool);
    Work reroute(int level, ThreadPool& pool);
    Work moveWalls(int level, ThreadPool& pool);

    Groundwork& ground_;
    Board& board_;
    const std::uint64_t seed_;
    std::vector<Heuristic> heuristics_;
    std::optional<WindowSearch> windows_;
    std::optional<WallSearch> walls_;
    std::vector<SwapSearch> swaps_; // one for each thread
    int windowRounds_ = 0;
    Work work_ = 0;
    Work gainedAt_ = 0;
};

} // namespace midrib
