#include "solve/bounds/quick_bounds.hpp"

#include "solve/bounds/prices.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace midrib {
namespace {

// Finds the largest step out of a cell u with one search. A cell k + 1 links from u is in the ball of u's neighbour v
// exactly if a shortest path to it starts with v, so each cell carries the set of such neighbours. Neighbours beyond
// the 64th share bits, which only makes steps seem larger.
class StepFinder {
public:
    explicit StepFinder(const Instance& instance)
        : instance_(instance), firstSteps_(instance.size(), 0), depth_(instance.size(), -1) {}

    struct Steps {
        std::span<const Cell> reached; // the centres of the balls that some step newly reaches
        int largest;
    };

    Steps outOf(Cell from) {
        for (const Cell cell : queue_)
            depth_[cell] = -1;
        queue_.assign(1, from);
        depth_[from] = 0;
        std::size_t at = 0;
        for (int neighbour = 0; at < queue_.size() && depth_[queue_[at]] <= instance_.reach; ++at) {
            const Cell cell = queue_[at];
            for (const Cell next : instance_.graph.neighbours(cell)) {
                if (depth_[next] < 0) {
                    depth_[next] = depth_[cell] + 1;
                    firstSteps_[next] = cell == from ? std::uint64_t{1} << (neighbour++ % 64) : 0;
                    queue_.push_back(next);
                }
                if (depth_[next] > depth_[cell] && cell != from)
                    firstSteps_[next] |= firstSteps_[cell];
            }
        }
        const auto rim = std::span(queue_).subspan(at);
        if (!instance_.connected)
            return {std::span(queue_).first(at), static_cast<int>(at)};
        std::array<int, 64> sizes{};
        for (const Cell cell : rim)
            for (std::uint64_t left = firstSteps_[cell]; left != 0; left &= left - 1)
                ++sizes[std::countr_zero(left)];
        return {rim, *std::max_element(sizes.begin(), sizes.end())};
    }

private:
    const Instance& instance_;
    std::vector<std::uint64_t> firstSteps_;
    std::vector<int> depth_;
    std::vector<Cell> queue_;
};

// The vein's tree steps outwards across each ring round the root, up to the last that it must reach. So a ring can be
// priced too, at what the balls leave of its dearest such step. That is much where the leaf is narrow, as in a stalk.
Price priceOfRings(const Instance& instance, std::span<const Price> prices, const ShouldStop& shouldStop) {
    const std::vector<int> ring = distancesFrom(instance.graph, {{*instance.root}});
    std::vector<Price> spare(std::max(0, std::ranges::max(ring) - instance.reach), cellPrice);
    BallFinder balls(instance.graph);
    std::vector<Cell> lastIn(instance.size(), -1);
    for (Cell from = 0; from < instance.size(); ++from) {
        if (ring[from] >= std::ssize(spare) || spare[ring[from]] == 0 || !instance.allowed(from))
            continue;
        if (shouldStop && shouldStop())
            return 0;
        for (const Cell centre : balls.around(from, instance.reach))
            lastIn[centre] = from;
        for (const Cell to : instance.graph.neighbours(from)) {
            if (ring[to] <= ring[from] || !instance.allowed(to))
                continue;
            Price left = cellPrice;
            for (const Cell centre : balls.around(to, instance.reach))
                left -= lastIn[centre] != from ? prices[centre] : 0;
            // What rounding leaves is not worth a look at the rest of the ring.
            spare[ring[from]] = left < cellPrice / 100 ? 0 : std::min(spare[ring[from]], left);
        }
    }
    return std::accumulate(spare.begin(), spare.end(), Price{0});
}

} // namespace

int distanceBound(const Instance& instance) {
    const int required = static_cast<int>(std::count(instance.pins.begin(), instance.pins.end(), Pin::Required));
    if (!instance.connected)
        return std::max(required, 1);
    const auto farthestFrom = [&](Cell cell) {
        const std::vector<int> distance = distancesFrom(instance.graph, {&cell, 1});
        const auto farthest = std::max_element(distance.begin(), distance.end());
        return std::pair(static_cast<Cell>(farthest - distance.begin()), *farthest);
    };
    const auto [end, depth] = farthestFrom(instance.root.value_or(0));
    const int fromRoot = instance.root ? depth - instance.reach + 1 : 1;
    return std::max({1, required, fromRoot, farthestFrom(end).second - 2 * instance.reach + 1});
}

int streamedPriceBound(const Instance& instance, const ShouldStop& shouldStop) {
    StepFinder finder(instance);
    std::vector<int> largestStep(instance.size(), 0);
    for (Cell from = 0; from < instance.size(); ++from) {
        if (shouldStop && shouldStop())
            return 1;
        if (!instance.allowed(from))
            continue;
        const auto [reached, largest] = finder.outOf(from);
        for (const Cell centre : reached)
            largestStep[centre] = std::max(largestStep[centre], largest);
    }

    std::vector<Price> prices(instance.size());
    std::ranges::transform(largestStep, prices.begin(), [](int step) { return step == 0 ? 0 : cellPrice / step; });
    const auto total = [&] { return std::accumulate(prices.begin(), prices.end(), Price{0}); };
    // The required cells count by themselves, and pay for no ball that they miss.
    const std::vector<Cell> anchors = nearestRequired(instance);
    Price rest = 0;
    for (Cell centre = 0; centre < instance.size(); ++centre)
        rest += anchors[centre] == outside ? prices[centre] : 0;
    const auto required = static_cast<int>(std::ranges::count(instance.pins, Pin::Required));
    const int withRequired = required == 0 ? 1 : required + cellsFor(rest);
    if (!instance.connected)
        return std::max(withRequired, cellsFor(total()));
    // With no root, the vein starts somewhere in the ball of cell 0.
    BallFinder balls(instance.graph);
    for (const Cell centre : balls.around(instance.root.value_or(0), instance.reach * (instance.root ? 1 : 2)))
        prices[centre] = 0;
    return std::max(withRequired,
                    1 + cellsFor(total() + (instance.root ? priceOfRings(instance, prices, shouldStop) : 0)));
}

} // namespace midrib
