#include "solve/transport/annealing.hpp"

#include "solve/transport/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace midrib::transport {

Annealer::Annealer(const Instance& instance, std::span<const Cell> vein, std::uint64_t seed, ShouldStop shouldStop)
    : instance_(instance), shouldStop_(std::move(shouldStop)), random_(seed), flow_(instance, vein),
      unit_(std::pow(static_cast<double>(instance.size()) / std::ssize(vein), instance.goal.value)),
      inRegion_(instance.size(), 0), movable_(instance.size()) {}

std::vector<Cell> Annealer::vein() const {
    std::vector<Cell> cells;
    for (Cell cell = 0; cell < instance_.size(); ++cell)
        if (flow_.isVein(cell))
            cells.push_back(cell);
    return cells;
}

void Annealer::anneal(std::span<const Cell> region, double movesPerCell, double tolerance) {
    const double before = flow_.cost();
    Change change;
    for (const Cell cell : region) {
        inRegion_[cell] = 1;
        if (flow_.isVein(cell)) {
            movable_.add(cell);
            change.removed.push_back(cell);
        }
    }
    moves_ += std::ssize(region);
    cool(std::llround(movesPerCell * movable_.size()));

    for (const Cell cell : change.removed)
        if (flow_.isVein(cell))
            movable_.remove(cell);
    std::erase_if(change.removed, [&](Cell cell) { return flow_.isVein(cell); });
    change.added = movable_.items();
    for (const Cell cell : change.added)
        movable_.remove(cell);
    for (const Cell cell : region)
        inRegion_[cell] = 0;

    if (flow_.shortfall() > 0 || flow_.cost() > before + tolerance * unit_ - tuning::roundingError)
        apply({change.removed, change.added}, HUGE_VAL, false);
}

void Annealer::jumpTo(std::vector<Cell> other) {
    std::ranges::sort(other);
    Change change{other, {}};
    std::ranges::set_difference(vein(), other, std::back_inserter(change.removed));
    apply(std::move(change), HUGE_VAL, true);
}

void Annealer::crossWith(std::span<const Cell> other) {
    std::vector<char> inOther(instance_.size(), 0);
    for (const Cell cell : other)
        inOther[cell] = 1;
    // Differences are one place if they lie within `margin` of the same cells.
    for (const int margin : {instance_.size(), instance_.reach, 0}) {
        std::vector<Cell> differing;
        for (Cell cell = 0; cell < instance_.size(); ++cell)
            if (flow_.isVein(cell) != (inOther[cell] != 0))
                differing.push_back(cell);
        if (differing.empty() || shouldStop_())
            return;
        const std::vector<int> distance = distancesFrom(instance_.graph, differing);
        std::vector<char> near(instance_.size());
        for (Cell cell = 0; cell < instance_.size(); ++cell)
            near[cell] = static_cast<char>(distance[cell] <= margin && !(flow_.isVein(cell) && inOther[cell] != 0));
        const Pieces places = findPieces(instance_.graph, near);
        std::vector<Change> changes(places.count());
        for (const Cell cell : differing)
            (inOther[cell] != 0 ? changes[places.of[cell]].added : changes[places.of[cell]].removed).push_back(cell);
        for (Change& change : changes)
            apply(std::move(change), flow_.cost(), true);
    }
}

// Makes the change if it leaves a valid vein below the cost.
// A cell can be added once it has a vein neighbour. The deepest are removed first, so that none cuts another off.
void Annealer::apply(Change change, double costToBeat, bool mayStop) {
    const auto goesOn = [&] { return !mayStop || !shouldStop_(); }; // as one cell can change the depths of all
    std::erase_if(change.added, [&](Cell cell) { return !instance_.allowed(cell); });
    std::erase_if(change.removed, [&](Cell cell) { return instance_.required(cell); });
    flow_.begin(INT32_MAX);
    while (std::erase_if(change.added, [&](Cell cell) { return flow_.isVein(cell) || (goesOn() && flow_.add(cell)); }) >
           0) {
    }
    std::ranges::sort(change.removed, std::greater(), [&](Cell cell) { return flow_.depth(cell); });
    const auto removes = [&](Cell cell) { return !flow_.isVein(cell) || (goesOn() && flow_.remove(cell)); };
    if (std::ranges::all_of(change.removed, removes) && goesOn()) {
        flow_.settle();
        if (flow_.shortfall() == 0 && flow_.cost() < costToBeat - tuning::roundingError)
            return;
    }
    flow_.undo();
}

void Annealer::cool(std::int64_t moves) {
    constexpr int movesPerStage = 128;
    const double hot = tuning::hot * std::pow(tuning::heatSpread, random_.fraction() - 0.5);
    const double mild = tuning::firstPenalty * std::pow(tuning::penaltySpread, random_.fraction() - 0.5);
    for (std::int64_t done = 0; done < moves && !shouldStop_(); done += movesPerStage) {
        const double cooled = static_cast<double>(done + movesPerStage) / static_cast<double>(moves);
        const double temperature =
            cooled > 1 - tuning::quenchShare ? 1e-9 : unit_ * hot * std::pow(tuning::cold / hot, cooled);
        const double penalty = unit_ * mild * std::pow(tuning::lastPenalty / mild, std::min(cooled, 1.0));
        for (int move = 0; move < movesPerStage && movable_.size() > 0; ++move)
            tryMove(temperature, penalty);
        moves_ += movesPerStage;
    }
}

void Annealer::tryMove(double temperature, double penalty) {
    const auto energy = [&] { return flow_.cost() + penalty * flow_.shortfall(); };
    const double before = energy();
    flipped_.clear();
    if (!propose())
        return flow_.undo();
    flow_.settle();
    if (const double rise = energy() - before; rise > 0 && random_.fraction() >= std::exp(-rise / temperature))
        return flow_.undo();
    for (const Cell cell : flipped_)
        movable_.has(cell) ? movable_.remove(cell) : movable_.add(cell);
}

bool Annealer::propose() {
    const Cell cell = movable_.items()[random_.below(movable_.size())];
    double kind = random_.fraction();
    // A change to a large branch is tried the less often, the longer it takes.
    const double usual = kind < tuning::graftShare ? tuning::usualGraftDepths : tuning::usualDepths;
    flow_.begin(static_cast<int>(usual / (random_.fraction() + 1e-6)));
    if ((kind -= tuning::graftShare) < 0)
        return graft(cell);
    if ((kind -= tuning::slideShare) < 0)
        return slide(cell);
    if ((kind -= tuning::addShare) < 0)
        return add(beside(cell));
    if ((kind -= tuning::removeShare) < 0)
        return remove(cell);
    const Cell near = beside(cell);
    return add(flow_.isVein(near) ? beside(near) : near) && remove(cell);
}

// Gives a branch a new way to the root, by a short walk that keeps roughly straight, and takes out its old foot.
bool Annealer::graft(Cell cell) {
    Cell foot = flow_.parent(cell);
    if (foot < 0)
        return false;
    const auto arrives = [&](Cell near) {
        return near != cell && near != foot && flow_.isVein(near) && flow_.depth(near) <= flow_.depth(cell) + 3;
    };
    walk_.assign({foot, cell});
    bool arrived = false;
    for (int left = 1 + random_.below(std::min(2 * instance_.reach + 1, tuning::longestGraft)); left > 0; --left) {
        const Cell before = walk_[walk_.size() - 2];
        const auto turnsBack = [&](Cell next) { return next == before || instance_.graph.linked(before, next); };
        Cell next = beside(walk_.back());
        for (int tries = 0; tries < tuning::triesToGoStraight && (flow_.isVein(next) || turnsBack(next)); ++tries)
            next = beside(walk_.back());
        walk_.push_back(next);
        arrived = std::ranges::any_of(instance_.graph.neighbours(next), arrives);
        if (arrived && walk_.size() > 3)
            break;
    }
    if (!arrived || !std::all_of(walk_.rbegin(), walk_.rend() - 2, [&](Cell step) { return add(step); }))
        return false;
    for (int cut = 1 + random_.below(walk_.size() - 1); cut > 0 && foot >= 0; --cut)
        if (!remove(std::exchange(foot, flow_.parent(foot))))
            return false;
    return true;
}

// Moves a stretch of vein, from the cell towards the root, sideways by one cell.
bool Annealer::slide(Cell cell) {
    walk_.assign(1, beside(cell));
    Cell end = cell;
    for (int left = 1 + random_.below(tuning::longestSlide); left > 0 && flow_.parent(end) >= 0; --left) {
        end = flow_.parent(end);
        const auto around = instance_.graph.neighbours(end);
        const auto next = std::ranges::find_if(around, [&](Cell near) {
            return !flow_.isVein(near) && std::ranges::find(walk_, near) == walk_.end() &&
                   instance_.graph.linked(near, walk_.back());
        });
        if (next == around.end())
            return false;
        walk_.push_back(*next);
    }
    if (!std::all_of(walk_.rbegin(), walk_.rend(), [&](Cell step) { return add(step); }))
        return false;
    for (std::size_t left = walk_.size() - random_.below(2); left > 0; --left)
        if (!remove(std::exchange(cell, flow_.parent(cell))))
            return false;
    return true;
}

bool Annealer::add(Cell cell) {
    if (inRegion_[cell] == 0 || flow_.isVein(cell) || !instance_.allowed(cell))
        return false;
    flipped_.push_back(cell);
    return flow_.add(cell);
}

bool Annealer::remove(Cell cell) {
    if (inRegion_[cell] == 0 || !flow_.isVein(cell) || instance_.required(cell))
        return false;
    flipped_.push_back(cell);
    return flow_.remove(cell);
}

Cell Annealer::beside(Cell cell) {
    const auto around = instance_.graph.neighbours(cell);
    return around.empty() ? cell : around[random_.below(around.size())];
}

} // namespace midrib::transport
