#include "solve/transport/branching.hpp"

#include "model/hierarchy.hpp"
#include "solve/start/greedy.hpp"
#include "solve/transport/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

namespace midrib::transport {
namespace {

class Branching {
public:
    Branching(const Instance& instance, Random& random, std::span<const Cell> stumps)
        : instance_(instance), exponent_(instance.goal.value), random_(random), balls_(instance.graph),
          vein_(stumps.begin(), stumps.end()), isVein_(instance.size(), 0) {
        if (vein_.empty())
            vein_.push_back(*instance.root);
        for (const Cell cell : vein_)
            isVein_[cell] = 1;
        distance_ = distancesFrom(instance.graph, vein_);
    }

    std::vector<Cell> grow(double unorderedShare, const ShouldStop& shouldStop) {
        const double shrink = tuning::gapShrink + 0.15 * (random_.fraction() - 0.5);
        for (int gap = std::ranges::max(distance_); gap > instance_.reach;) {
            gap = std::max(instance_.reach, static_cast<int>(gap * shrink));
            closeGapsOver(gap, random_.fraction() >= unorderedShare);
        }
        return greedyVein(instance_, vein_, shouldStop);
    }

private:
    double varied(double usual) { return usual * (0.5 + random_.fraction()); }

    // Each cell's next on its cheapest way to the root, for a new branch of this load. The branch pays in full for the
    // cells that it adds, and for the vein only what its load adds to the cost there.
    std::vector<Cell> cheapestWays(double load) {
        const Hierarchy tree = findHierarchy(instance_.graph, vein_, instance_.root, instance_.size());
        std::vector<double> cost(instance_.size(), HUGE_VAL);
        using Entry = std::pair<double, Cell>;
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
        for (const Cell cell : tree.outwards) {
            const double shared = std::max(0.0, tree.load[cell] - load);
            cost[cell] = (cell == instance_.root ? 0 : cost[tree.parent[cell]]) + std::pow(shared + load, exponent_) -
                         std::pow(shared, exponent_);
            queue.emplace(cost[cell], cell);
        }
        std::vector<Cell> next(instance_.size(), -1);
        const double step = std::pow(load, exponent_);
        while (!queue.empty()) {
            const auto [sofar, cell] = queue.top();
            queue.pop();
            for (const Cell near : instance_.graph.neighbours(cell))
                if (cost[near] == HUGE_VAL && instance_.allowed(near)) {
                    next[near] = cell;
                    queue.emplace(cost[near] = sofar + step * (1 + tuning::wayNoise * random_.fraction()), near);
                }
        }
        return next;
    }

    void add(Cell cell) {
        isVein_[cell] = 1;
        vein_.push_back(cell);
        distance_[cell] = 0;
    }

    // Passes on the distances of the vein's cells from a place in it.
    void spreadFrom(std::size_t first) {
        std::vector<Cell> queue(vein_.begin() + static_cast<std::ptrdiff_t>(first), vein_.end());
        for (std::size_t at = 0; at < queue.size(); ++at)
            for (const Cell next : instance_.graph.neighbours(queue[at]))
                if (distance_[next] > distance_[queue[at]] + 1) {
                    distance_[next] = distance_[queue[at]] + 1;
                    queue.push_back(next);
                }
    }

    // Sends a branch towards each cell that is further than `gap` from the vein.
    void closeGapsOver(int gap, bool farthestFirst) {
        std::vector<Cell> far;
        for (Cell cell = 0; cell < instance_.size(); ++cell)
            if (distance_[cell] > gap && instance_.allowed(cell))
                far.push_back(cell);
        if (far.empty())
            return;
        random_.shuffle(far);
        if (farthestFirst)
            std::ranges::stable_sort(far, std::greater(), [&](Cell cell) { return distance_[cell]; });
        const auto around = static_cast<double>(balls_.around(far[far.size() / 2], gap).size());
        const std::vector<Cell> next = cheapestWays(std::max(1.0, varied(tuning::branchLoadShare) * around));
        const int stopShort = std::max(instance_.reach, static_cast<int>(varied(tuning::stopShortShare) * gap));
        for (Cell cell : far) {
            if (distance_[cell] <= gap)
                continue;
            for (int step = 0; step < stopShort; ++step)
                cell = next[cell];
            const std::size_t first = vein_.size();
            for (; isVein_[cell] == 0; cell = next[cell])
                add(cell);
            spreadFrom(first);
        }
    }

    const Instance& instance_;
    const double exponent_;
    Random& random_;
    BallFinder balls_;
    std::vector<Cell> vein_;
    std::vector<char> isVein_;
    std::vector<int> distance_; // to the vein
};

} // namespace

std::vector<Cell> branchingVein(const Instance& instance, Random& random, std::span<const Cell> stumps,
                                double unorderedShare, const ShouldStop& shouldStop) {
    return Branching(instance, random, stumps).grow(unorderedShare, shouldStop);
}

} // namespace midrib::transport
