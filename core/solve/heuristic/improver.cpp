#include "solve/heuristic/improver.hpp"

#include "solve/heuristic/reroute.hpp"
#include "solve/heuristic/tuning.hpp"

#include <algorithm>

namespace midrib {

void Improver::chooseHeuristics() {
    const Instance& instance = ground_.instance();
    if (instance.goal.areole())
        return heuristics_.push_back({"walls", &Improver::moveWalls});
    const bool covered = ground_.cover() != nullptr;
    // Swaps know nothing of depths, and a window for direct paths needs no positions.
    const bool direct = instance.goal.detour().has_value();
    if (covered && (direct || ground_.flat()))
        heuristics_.push_back({"windows", &Improver::layWindows});
    // Among few allowed cells, the others have no room to move.
    if (!heuristics_.empty() && board_.restricted())
        return;
    if (covered && !direct && !(ground_.flat() && ground_.regular()))
        heuristics_.push_back({"swaps", &Improver::swap});
    if (!covered || (!direct && instance.reach >= tuning::shortestReroutedReach))
        heuristics_.push_back({"rerouting", &Improver::reroute});
}

Work Improver::layWindows(int level, ThreadPool& pool) {
    if (!windows_)
        windows_.emplace(*ground_.cover(), ground_.prices(), ground_.windowPositions(), board_, seed_);
    const Work before = windows_->work();
    const int turn = windowRounds_++ % (tuning::narrowLevels + 1);
    const int width = turn < tuning::narrowLevels ? std::min(level, turn) : level;
    windows_->run(width, tuning::windowLaps * (1 << (level - width)), pool);
    return windows_->work() - before;
}

Work Improver::swap(int level, ThreadPool& pool) {
    const Cover& cover = *ground_.cover();
    const Work pairs = static_cast<Work>(cover.cellsOf.itemCount()) * board_.cutoff();
    const Work usual = std::max(tuning::swapRound, tuning::swapRoundPerCell * cover.instance->size());
    const Work each = std::min(usual, tuning::swapRoundPerPair * pairs) << level;
    while (std::ssize(swaps_) < pool.size())
        swaps_.emplace_back(cover, seed_ + swaps_.size());
    pool.run(pool.size(), [&](int job, int) { swaps_[job].run(board_, each); });
    return each * pool.size();
}

Work Improver::reroute(int level, ThreadPool& pool) {
    const Instance& instance = ground_.instance();
    const Work each = std::min(tuning::rerouteRoundPerCell * instance.size() << level, tuning::longestRerouteRound);
    pool.run(pool.size(), [&](int job, int) { RerouteSearch(instance, seed_ + work_ + job).run(board_, each); });
    return each * pool.size();
}

Work Improver::moveWalls(int /*level*/, ThreadPool& pool) {
    if (!walls_)
        walls_.emplace(ground_.instance(), board_, seed_);
    return walls_->run(pool);
}

bool Improver::improve(ThreadPool& pool) {
    if (board_.done())
        return false;
    if (heuristics_.empty())
        chooseHeuristics();
    const Heuristic& favourite = *std::ranges::max_element(heuristics_, {}, &Heuristic::rate);
    Heuristic& next = *std::ranges::min_element(heuristics_, {}, [&](const Heuristic& each) {
        return each.work * (&each == &favourite  ? 1
                            : favourite.rate > 0 ? tuning::workOfTheFastest
                                                 : tuning::workOfTheFirst);
    });

    const Ledger::Turn turn(board_.ledger(), next.name);
    const int before = board_.cutoff();
    const Work round = tuning::leastRoundPerCell * ground_.instance().size() + (this->*next.round)(next.level, pool);
    const int gain = before - board_.cutoff();
    turn.spend(round);
    work_ += round;
    gainedAt_ = gain > 0 || gainedAt_ == 0 ? work_ : gainedAt_;
    next.work += round;
    next.rate = gain / static_cast<double>(round);
    next.idleRounds = gain > 0 ? 0 : next.idleRounds + 1;
    if (next.idleRounds >= tuning::idleRoundsPerLevel && next.level < tuning::topLevel) {
        ++next.level;
        next.idleRounds = 0;
    }
    return next.idleRounds < tuning::idleRoundsAtTop && !board_.done();
}

std::optional<double> Improver::share(const Race& race) const {
    using namespace tuning;
    if (race.cutoff - race.bound > mostClosableCells)
        return race.searches > 1 || race.closing ? gainingShare : shareWithoutHope;
    // All of the work, over that up to the last gain or to the end of the first round.
    const double staleness = work_ == 0 ? 1 : static_cast<double>(work_) / static_cast<double>(gainedAt_);
    const double suspicion = race.cutoff - race.lead - suspectGap;
    const bool gaining = staleness <= stalenessOfGaining || suspicion > 0;
    return (gaining ? gainingShare : idleShare) *
           std::clamp(std::max(stalenessOfFading / staleness, suspicion), faintestShare, 1.0);
}

void Improver::run(ThreadPool& pool, bool tireless) {
    while (improve(pool) || (tireless && !board_.done())) {
    }
}

} // namespace midrib
