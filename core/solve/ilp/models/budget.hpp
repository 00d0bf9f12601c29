// The time and memory that an engine may use. Work that is deep in a model or a cut loop ends by an exception.
#pragma once

#include "solve/board.hpp"
#include "solve/support/work.hpp"

namespace midrib::ilp {

/// Thrown when the work must end. `reason` is Finished if the board is done.
struct Halt {
    StopReason reason = StopReason::Finished;
};

class Budget {
public:
    /// For a model that is written out and not solved: only its size is limited.
    Budget() = default;
    explicit Budget(const Board& board, const Sharing& sharing = {})
        : board_(&board), bytesLeft_(static_cast<std::int64_t>(board.memoryLimit() / sharing.engines)),
          onWork_(sharing.onWork) {}

    [[nodiscard]] bool done() const { return board_ != nullptr && board_->done(); }
    void poll() const {
        if (done())
            throw Halt{};
    }

    void spend(Work work) const {
        if (onWork_)
            onWork_(work);
    }

    [[nodiscard]] std::size_t bytesLeft() const { return static_cast<std::size_t>(bytesLeft_); }
    /// Accounts for memory that is about to be taken or, if negative, was given back.
    void hold(std::int64_t bytes) {
        bytesLeft_ -= bytes;
        if (bytesLeft_ < 0)
            throw Halt{StopReason::MemoryLimit};
    }

    /// Accounts for a row of the model with this many entries, and polls.
    void model(std::size_t entries) {
        entries_ += entries + entriesPerRow;
        if (entries_ > (board_ != nullptr ? maxSolvedEntries : maxWrittenEntries))
            throw Halt{StopReason::TooWide};
        hold(bytesInLp(entries));
        poll();
    }

    static std::int64_t bytesInLp(std::size_t entries) {
        return static_cast<std::int64_t>(entries + entriesPerRow) * bytesPerEntry;
    }

private:
    // An entry is in our row, in the LP solver's copies by row and by column, and in Clp's factors. A row has work
    // arrays too.
    static constexpr std::int64_t bytesPerEntry = 64;
    static constexpr std::size_t entriesPerRow = 12;
    // An LP solver can't be interrupted while it sets up a model, and would take too long over a larger one.
    static constexpr std::size_t maxSolvedEntries = 3'000'000;
    static constexpr std::size_t maxWrittenEntries = 40'000'000;

    const Board* board_ = nullptr;
    std::int64_t bytesLeft_ = INT64_MAX;
    std::function<void(Work)> onWork_;
    std::size_t entries_ = 0;
};

/// Does the work, and tells the board if it ended for want of memory or by its size.
inline void withBudget(Board& board, const Sharing& sharing, const std::function<void(Budget&)>& work) {
    try {
        Budget budget(board, sharing);
        budget.poll();
        work(budget);
    } catch (const Halt& halt) {
        if (halt.reason != StopReason::Finished)
            board.giveUp(halt.reason);
    } catch (const std::bad_alloc&) {
        board.giveUp(StopReason::MemoryLimit);
    }
}

} // namespace midrib::ilp
