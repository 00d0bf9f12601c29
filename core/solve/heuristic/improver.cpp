#include "solve/heuristic/improver.hpp"

#include "solve/heuristic/tuning.hpp"

#include <algorithm>

namespace midrib {

void Improver::Record::note(int gain, Work round) {
    work += round;
    rate = gain / static_cast<double>(round);
    idleRounds = gain > 0 ? 0 : idleRounds + 1;
    if (idleRounds >= tuning::idleRoundsPerLevel && level < tuning::topLevel) {
        ++level;
        idleRounds = 0;
    }
}

bool Improver::Record::spent() const {
    return idleRounds >= tuning::idleRoundsAtTop;
}

bool Improver::windowsAreNext() {
    // Swaps know nothing of depths, and a window for direct paths needs no positions.
    if (ground_.cover()->instance->goal.detour)
        return true;
    if (!ground_.flat() || ground_.regular())
        return ground_.flat();
    const auto due = [](const Record& own, const Record& other) {
        return own.work * (own.rate < other.rate ? tuning::workOfTheFaster : 1);
    };
    return due(byWindows_, bySwaps_) <= due(bySwaps_, byWindows_) * (bySwaps_.rate > 0 ? 1 : tuning::windowsPerSwaps);
}

Work Improver::layWindows(ThreadPool& pool) {
    if (!windows_)
        windows_.emplace(*ground_.cover(), ground_.prices(), ground_.windowPositions(), board_, seed_);
    const Work before = windows_->work();
    windows_->run(byWindows_.level, tuning::windowLaps, pool);
    return windows_->work() - before;
}

Work Improver::swap(ThreadPool& pool) {
    const Cover& cover = *ground_.cover();
    const Work pairs = static_cast<Work>(cover.cellsOf.itemCount()) * board_.cutoff();
    const Work usual = std::max(tuning::swapRound, tuning::swapRoundPerCell * cover.instance->size());
    const Work each = std::min(usual, tuning::swapRoundPerPair * pairs) << bySwaps_.level;
    while (std::ssize(swaps_) < pool.size())
        swaps_.emplace_back(cover, seed_ + swaps_.size());
    pool.run(pool.size(), [&](int job, int) { swaps_[job].run(board_, each); });
    return each * pool.size();
}

bool Improver::round(ThreadPool& pool) {
    if (ground_.cover() == nullptr || board_.done())
        return false;
    const int before = board_.cutoff();
    const bool windows = windowsAreNext();
    const Work round = 1 + (windows ? layWindows(pool) : swap(pool));
    (windows ? byWindows_ : bySwaps_).note(before - board_.cutoff(), round);
    if (board_.cutoff() < before)
        gainedAt_ = work();
    return !(windows ? byWindows_ : bySwaps_).spent() && !board_.done();
}

} // namespace midrib
