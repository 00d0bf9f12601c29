#include "solve/heuristic/support_search.hpp"

#include "solve/ground/reductions.hpp"
#include "solve/heuristic/improver.hpp"
#include "solve/heuristic/tuning.hpp"
#include "solve/start/greedy.hpp"

#include <algorithm>
#include <cmath>

namespace midrib {

std::vector<char> SupportSearch::supportOf(const Hint& hint) {
    std::vector<Cell> cells;
    for (Cell cell = 0; cell < instance_.size(); ++cell)
        if (hint.values[cell] > tuning::leastValue)
            cells.push_back(cell);
    std::ranges::stable_sort(cells, std::greater(), [&](Cell cell) { return hint.values[cell]; });
    const double breadth = rounds_ == 0 ? 1 : random_.fraction();
    const double veins = std::lerp(tuning::leastSupport, tuning::mostSupport, breadth);
    cells.resize(std::min(cells.size(), static_cast<std::size_t>(veins * board_.cutoff())));
    cells.insert(cells.end(), hint.vein.begin(), hint.vein.end());
    std::vector<char> kept(instance_.size(), 0);
    for (const Cell cell : cells)
        kept[cell] = 1;
    return kept;
}

Work SupportSearch::usualRound() const {
    return (tuning::supportSetUp + tuning::supportPatience) * instance_.size();
}

std::optional<double> SupportSearch::share(const Race& race) const {
    const double room = race.cutoff - 1 - race.lead;
    const double hope = onLattice_ ? 1 : std::clamp(room / tuning::ampleRoom, 0.0, 1.0);
    const double halfLife = std::clamp(tuning::halfLifePerRoom * room, tuning::leastHalfLife, tuning::mostHalfLife);
    return std::max(tuning::leastSupportShare, tuning::supportShare * hope * hope * std::exp2(-idleRounds_ / halfLife));
}

bool SupportSearch::round(ThreadPool& pool, std::size_t /*memoryLimit*/) {
    const int before = board_.cutoff();
    Board own(board_, Board::Restricted{});
    const bool ofRoot = (rounds_ + 1) % tuning::roundsPerNodeHint != 0;
    Instance support = restricted(instance_, supportOf(*board_.lastHint(ofRoot)));
    ++rounds_;
    reduce(support, own.shouldStop());
    own.offer(greedyVein(support, {}, own.shouldStop()));
    Groundwork ground(support, own);
    Improver improver(ground, own, random_.bits());
    while (own.bound() < board_.cutoff() && improver.idleWork() < tuning::supportPatience * support.size() &&
           improver.improve(pool)) {
    }
    idleRounds_ = board_.cutoff() < before ? 0 : idleRounds_ + 1;
    work_ += improver.work() + tuning::supportSetUp * support.size();
    return true;
}

} // namespace midrib
