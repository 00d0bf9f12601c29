#include "solve/heuristic/walls.hpp"

#include "solve/heuristic/tuning.hpp"
#include "solve/start/greedy.hpp"

#include <cassert>
#include <cmath>

namespace midrib {

WallSearch::Annealer::Annealer(const WallSearch& search, std::span<const Cell> vein, std::uint64_t seed)
    : leaf(search.instance_, search.balls_, vein), search_(&search), random_(seed), regions_(search.instance_.graph),
      movable_(search.instance_.size()), unkept_(search.instance_.size()) {}

void WallSearch::Annealer::flip(Cell cell) {
    leaf.flip(cell);
    unkept_.has(cell) ? unkept_.remove(cell) : unkept_.add(cell);
    if (movable_.has(cell))
        movable_.remove(cell);
    else if (leaf.isVein(cell))
        movable_.add(cell);
}

void WallSearch::Annealer::keep() {
    unkept_.clear();
}

void WallSearch::Annealer::revert() {
    while (unkept_.size() > 0)
        flip(unkept_.items().back());
}

// Drops a vein cell, adds one beside it, or does both. `kind` is from 0 to 1.
void WallSearch::Annealer::move(double kind, double heat, double strictness) {
    using namespace tuning;
    const Graph& graph = search_->instance_.graph;
    const auto cost = [&](int dry, int excess) { return strictness * (costOfDryCell * dry + costOfExcess * excess); };
    const auto affords = [&](double rise) {
        return rise <= 0 || (rise < hopelessRise * heat && random_.fraction() < std::exp(-rise / heat));
    };
    const Cell old = movable_.items()[random_.below(movable_.size())];
    const auto isOpen = [&](Cell cell) { return cell != outside && leaf.mayChange(cell) && regions_.holds(cell); };
    if (kind < droppingShare) {
        if (const int excess = leaf.excessWithout(old);
            leaf.mayChange(old) && cost(0, excess) - 1 < hopelessRise * heat &&
            affords(cost(leaf.dryWithout(old), excess) - 1) && leaf.holdsWithout(old))
            flip(old);
    } else if (kind < droppingShare + addingShare) {
        const Cell fresh = graph.neighbours(old)[random_.below(graph.degree(old))];
        if (leaf.isVein(fresh) || !isOpen(fresh))
            return;
        if (const auto [dry, excess] = leaf.mendedBy(fresh); affords(1 - cost(dry, excess)))
            flip(fresh);
    } else if (const Cell fresh = leaf.mayChange(old) ? leaf.substituteFor(old, random_) : outside;
               isOpen(fresh) && affords(cost(leaf.dryWithout(old, fresh), leaf.excessWithout(old, fresh)))) {
        flip(fresh);
        flip(old);
    }
}

void WallSearch::Annealer::anneal(std::span<const Cell> region, double pace) {
    using namespace tuning;
    movable_.clear();
    std::vector<char> before;
    for (const Cell cell : region)
        if (before.emplace_back(leaf.isVein(cell)) != 0)
            movable_.add(cell);
    const auto steps = std::llround(std::ceil(pace * movable_.size() / movesPerHeat));
    int least = leaf.veinSize();
    for (std::int64_t step = 0; step < steps && (step % 16 != 0 || !search_->board_.done()); ++step) {
        const double done = static_cast<double>(step) / steps;
        const double heat = hottestWalls * std::pow(coldestWalls / hottestWalls, done);
        const double strictness = std::pow(lastStrictness, done * done);
        for (int made = 0; made < movesPerHeat && movable_.size() > 0; ++made) {
            move(1.0 * made / movesPerHeat, heat, strictness);
            if (leaf.veinSize() <= least && leaf.faults() == Mesophyll::Faults()) {
                least = leaf.veinSize();
                keep();
            }
        }
    }
    revert();
    moves += steps * movesPerHeat + std::ssize(region);
    std::vector<Cell>& edit = edits_.emplace_back();
    for (std::size_t at = 0; at < region.size(); ++at)
        if (leaf.isVein(region[at]) != (before[at] != 0))
            edit.push_back(region[at]);
}

void WallSearch::Annealer::anneal(std::int64_t wanted, double pace) {
    using namespace tuning;
    const Instance& instance = search_->instance_;
    edits_.clear();
    for (moves = 0; moves < wanted && !search_->board_.done();) {
        const double areole = std::clamp(instance.goal.value, smallestAreoleOfRegion, largestAreoleOfRegion);
        const double cells = areole * fewestAreolesInRegion * std::pow(regionSpread, random_.fraction());
        anneal(regions_.around(random_.below(instance.size()), instance.size(), std::llround(cells)), pace);
    }
}

void WallSearch::Annealer::copyEdits(const Annealer& other) {
    for (std::vector<Cell> edit : other.edits_) {
        const int size = leaf.veinSize();
        // Each step keeps the vein in one piece, so some must wait for others.
        const auto flipped = [&](Cell cell) {
            const bool may = leaf.isVein(cell) ? leaf.holdsWithout(cell) : leaf.touchesVein(cell);
            if (may)
                flip(cell);
            return may;
        };
        while (std::erase_if(edit, flipped) > 0) {
        }
        leaf.veinSize() <= size&& leaf.faults() == Mesophyll::Faults() ? keep() : revert();
    }
}

void WallSearch::Annealer::jumpTo(std::span<const Cell> vein) {
    std::vector<Cell> changed;
    std::ranges::set_symmetric_difference(leaf.vein(), vein, std::back_inserter(changed));
    for (const Cell cell : changed)
        leaf.flip(cell);
}

Work WallSearch::run(ThreadPool& pool) {
    using namespace tuning;
    if (!balls_)
        return 0;
    std::vector<Cell> start = board_.incumbent();
    if (!annealers_.empty() && (start.empty() || annealers_.front().leaf.veinSize() <= std::ssize(start)))
        start = annealers_.front().leaf.vein();
    if (start.empty())
        start = greedyVein(instance_, {}, board_.shouldStop());
    while (std::ssize(annealers_) < pool.size())
        annealers_.emplace_back(*this, start, seeds_.bits());
    const double pace = std::clamp(paceOfWork * moves_ / std::ssize(start), quickestPace, slowestPace);
    const auto each =
        std::clamp<std::int64_t>(moves_ / 8, movesPerCellOfRound * instance_.size(),
                                 std::max<std::int64_t>(longestWallRound, movesPerCellOfRound * instance_.size()));
    pool.run(pool.size(), [&](int job, int) {
        annealers_[job].jumpTo(start);
        annealers_[job].anneal(each, pace);
    });
    const auto threads = std::span(annealers_).first(pool.size());
    std::swap(threads.front(), *std::ranges::min_element(threads, {}, [](auto& one) { return one.leaf.veinSize(); }));
    const std::int64_t before = moves_;
    for (const Annealer& one : threads) {
        moves_ += one.moves;
        if (&one != &threads.front())
            threads.front().copyEdits(one);
    }
    assert(isVeinOf(instance_, threads.front().leaf.vein()));
    board_.offer(threads.front().leaf.vein());
    return workPerWallMove * (moves_ - before);
}

} // namespace midrib
