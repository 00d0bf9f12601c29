// What the engines of one solve share: the incumbent, the lower bound, the clock and the limits.
#pragma once

#include "midrib/solve.hpp"
#include "model/verifier.hpp"
#include "solve/ground/ledger.hpp"
#include "solve/support/work.hpp"

#include <atomic>
#include <chrono>
#include <memory>
#include <mutex>

namespace midrib {

/// A point of the LP, and a vein that was rounded from it.
struct Hint {
    std::vector<Cell> vein;
    std::vector<float> values; ///< of each cell
    bool ofRoot = true;        ///< or of a node of the tree
};

/// Every member may be called from any thread.
class Board {
public:
    /// The problem must outlive the board.
    Board(const Problem& problem, const Options& options, ProgressCallback onProgress = {}, std::stop_token stop = {});
    /// A board for the fewest cells of the same leaf. It is done when `outer` is, and hands it its bounds, and its
    /// veins once `repair` has made them suit the goal of `outer`.
    Board(Board& outer, std::function<std::vector<Cell>(std::span<const Cell>)> repair);
    /// A board for the same question on fewer allowed cells. It is done when `outer` is, and hands it its veins. Its
    /// bounds hold for those cells alone, and stay here.
    struct Restricted {};
    Board(Board& outer, Restricted);
    /// A board for a part of the leaf. It is done when `outer` is, or when its ledger has booked so much work.
    struct Allowance {
        Work work = 0;
        std::size_t bytes = 0;
    };
    Board(const Problem& part, Board& outer, Allowance allowance, ProgressCallback onProgress);

    /// Makes the cells the incumbent if they pass the verifier, and are fewer than cutoff() or, if the goal has a cost,
    /// cheaper than cost(). Returns whether it did.
    bool offer(std::vector<Cell> cells);
    /// A claim of proof: no vein has fewer than min(bound, cutoff()) cells. So an engine that looked only below an
    /// earlier cutoff() and found nothing passes that value.
    void raiseBound(int bound, Method prover);
    /// Keeps it for the heuristics, in place of the last one of its kind.
    void hint(Hint hint);
    /// The last hint of that kind or, failing that, of the other. Null while there is none.
    [[nodiscard]] std::shared_ptr<const Hint> lastHint(bool ofRoot) const;
    /// Only veins of at most this size are wanted, and the first one ends the solve.
    void seekAnyUpTo(int size);

    /// Only veins with fewer cells are of use. It is the incumbent's size, once there is an incumbent, unless
    /// the goal has a cost.
    [[nodiscard]] int cutoff() const { return cutoff_.load(); }
    [[nodiscard]] int bound() const { return bound_.load(); }
    /// Empty while there is none.
    [[nodiscard]] std::vector<Cell> incumbent() const;
    /// The incumbent's, if there is one and the goal has a cost.
    [[nodiscard]] std::optional<double> cost() const;
    [[nodiscard]] bool restricted() const { return restricted_; }
    [[nodiscard]] double seconds() const;
    [[nodiscard]] std::optional<double> secondsLeft() const {
        return timeLimit_ ? std::optional(*timeLimit_ - seconds()) : std::nullopt;
    }
    /// The bytes that the engines may take together.
    [[nodiscard]] std::size_t memoryLimit() const { return memoryLimit_; }

    /// Whether to return now: the gap is closed, time is up, or a stop was asked for. It reads the clock.
    [[nodiscard]] bool done() const;
    [[nodiscard]] ShouldStop shouldStop() const {
        return [this] { return done(); };
    }
    [[nodiscard]] const std::stop_token& stopToken() const { return stop_; }
    /// An engine ends early, for StopReason::MemoryLimit or StopReason::TooWide. The others go on.
    void giveUp(StopReason reason);
    /// The method that was asked for has ended early, and the `heir` goes on in its place. The sentence says why.
    void handOver(Method heir, std::string sentence);
    /// Makes done() true for all engines.
    void abandon() { abandoned_ = true; }
    void countRows(std::int64_t added) { rowsAdded_ += added; }
    [[nodiscard]] Ledger& ledger() { return ledger_; }

    [[nodiscard]] Result result() const;

private:
    [[nodiscard]] bool outOfTime() const { return timeLimit_ && seconds() >= *timeLimit_; }
    void announce() const;

    const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    const Problem& problem_;
    Board* const outer_ = nullptr;
    const bool restricted_ = false;
    const std::optional<Work> workLimit_; // of a part, whose bounds stay here
    const Verifier verifier_;
    const std::optional<double> timeLimit_;
    const std::size_t memoryLimit_;
    const ProgressCallback onProgress_;
    const std::stop_token stop_;

    mutable std::mutex mutex_;
    std::vector<Cell> incumbent_;
    std::shared_ptr<const Hint> rootHint_;
    std::shared_ptr<const Hint> nodeHint_;
    std::optional<double> cost_;
    Method method_;
    std::string message_;
    Method prover_ = Method::Heuristic;
    StopReason gaveUp_ = StopReason::Finished;
    bool anyWillDo_ = false;
    std::atomic<int> cutoff_;
    std::atomic<int> bound_ = 1;
    std::atomic<bool> abandoned_ = false;

    std::atomic<std::int64_t> rowsAdded_ = 0;
    Ledger ledger_;
};

} // namespace midrib
