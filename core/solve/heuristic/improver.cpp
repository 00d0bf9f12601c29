#include "solve/heuristic/improver.hpp"

#include "solve/heuristic/swaps.hpp"
#include "solve/heuristic/tuning.hpp"

namespace midrib {

bool Improver::round(ThreadPool& pool) {
    const Cover* cover = ground_.cover();
    if (cover == nullptr || board_.done())
        return false;
    const int before = board_.cutoff();
    const std::uint64_t seed = seed_ + static_cast<std::uint64_t>(pool.size()) * rounds_++;
    // Swaps know nothing of depths, and a window for direct paths needs no positions.
    const bool direct = cover->instance->goal.detour.has_value();
    if (ground_.flat() || direct) {
        if (!windows_)
            windows_.emplace(*cover, ground_.prices(), ground_.windowPositions(), board_, seed_);
        windows_->run(level_, tuning::windowLaps, pool);
    }
    if (!direct && (!ground_.flat() || !ground_.regular())) {
        const Work pairs = static_cast<Work>(cover->cellsOf.itemCount()) * before;
        const Work patience = std::min(tuning::swapPatience, tuning::swapPatiencePerPair * pairs) << level_;
        swapWork_ += 2 * patience; // about as much passes before its last gain as after it
        pool.run(pool.size(), [&](int job, int) { searchBySwaps(*cover, board_, patience, seed + job); });
    }

    idleRounds_ = board_.cutoff() < before ? 0 : idleRounds_ + 1;
    if (idleRounds_ >= tuning::idleRoundsPerLevel && level_ < tuning::topLevel) {
        ++level_;
        idleRounds_ = 0;
    }
    return idleRounds_ < tuning::idleRoundsAtTop && !board_.done();
}

} // namespace midrib
