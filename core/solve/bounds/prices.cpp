#include "solve/bounds/prices.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace midrib {
namespace {

template <typename Number>
Number sumOver(std::span<const int> indices, const std::vector<Number>& values) {
    Number sum = 0;
    for (const int index : indices)
        sum += values[index];
    return sum;
}

// On dense graphs there are too many steps to list. All of a cell's balls then stand for each step into it, which
// asks more of the prices and so stays valid.
Lists listSteps(const Cover& cover, const ShouldStop& shouldStop) {
    const Instance& instance = *cover.instance;
    // Where cells have many links, a step reaches most of a cell's balls anyway, so listing the steps gains little.
    const bool dense = instance.graph.arcCount() / instance.size() > 16;
    const std::size_t itemsPerCell = std::max((dense ? 1'000'000 : 16'000'000) / instance.size(), 48);
    Lists steps;
    std::vector<Cell> lastIn(cover.ballCount(), -1);
    bool byLink = instance.connected;
    for (Cell from = 0; byLink && from < instance.size(); ++from) {
        if (shouldStop && from % 16 == 15 && shouldStop())
            return {};
        for (const int ball : cover.ballsOf[from])
            lastIn[ball] = from;
        for (const Cell to : instance.graph.neighbours(from)) {
            if (!instance.mayStep(from, to))
                continue;
            for (const int ball : cover.ballsOf[to])
                if (lastIn[ball] != from)
                    steps.push(ball);
            if (!steps.open().empty())
                steps.close();
        }
        const auto done = static_cast<std::size_t>(std::max(from + 1, instance.size() / 16));
        byLink = steps.itemCount() / done <= itemsPerCell;
    }
    if (!byLink)
        return cover.ballsOf;
    return steps;
}

} // namespace

Pricer::Pricer(const Cover& cover, const ShouldStop& shouldStop)
    : cover_(&cover), steps_(listSteps(cover, shouldStop)), stepsOf_(steps_.transposed(cover.ballCount())) {}

bool Pricer::feasible(const std::vector<Price>& prices) const {
    for (int step = 0; step < steps_.size(); ++step)
        if (sumOver(steps_[step], prices) > cellPrice)
            return false;
    return std::ranges::min(prices) >= 0;
}

std::vector<Price> Pricer::evenPrices() const {
    std::vector<Price> prices(cover_->ballCount(), 0);
    for (int ball = 0; ball < cover_->ballCount(); ++ball) {
        std::size_t largest = 0;
        for (const int step : stepsOf_[ball])
            largest = std::max(largest, steps_[step].size());
        prices[ball] = largest == 0 ? 0 : cellPrice / static_cast<Price>(largest);
    }
    assert(feasible(prices));
    return prices;
}

// Primal-dual hybrid gradient with diagonal step sizes (Pock and Chambolle, 2011). `use` is how much of each step the
// fractional vein takes.
std::vector<Price> Pricer::bestPrices(int rounds, const ShouldStop& shouldStop) const {
    const int balls = cover_->ballCount();
    const std::vector<Price> even = evenPrices();
    std::vector<float> share(balls);
    std::vector<float> ahead(balls);
    std::vector<float> use(steps_.size(), 0);
    for (int ball = 0; ball < balls; ++ball)
        share[ball] = static_cast<float>(even[ball]) / cellPrice;

    for (int round = 0; round < rounds && !(shouldStop && shouldStop()); ++round) {
        for (int ball = 0; ball < balls; ++ball) {
            const auto steps = stepsOf_[ball];
            const float before = share[ball];
            if (!steps.empty())
                share[ball] = std::max(0.F, before + (1 - sumOver(steps, use)) / steps.size());
            ahead[ball] = 2 * share[ball] - before;
        }
        for (int step = 0; step < steps_.size(); ++step)
            if (const auto reached = steps_[step]; !reached.empty())
                use[step] = std::max(0.F, use[step] + (sumOver(reached, ahead) - 1) / reached.size());
    }
    return madeFeasible(share);
}

// Scales each ball down by the most overloaded step that reaches it, then hands out what is left, in integers.
std::vector<Price> Pricer::madeFeasible(const std::vector<float>& shares) const {
    std::vector<Price> prices(shares.size());
    std::transform(shares.begin(), shares.end(), prices.begin(),
                   [](float share) { return static_cast<Price>(std::min(share, 1.F) * cellPrice); });
    std::vector<Price> load(steps_.size());
    const auto weigh = [&] {
        for (int step = 0; step < steps_.size(); ++step)
            load[step] = sumOver(steps_[step], prices);
    };
    const auto heaviest = [&](int ball) {
        Price most = 0;
        for (const int step : stepsOf_[ball])
            most = std::max(most, load[step]);
        return most;
    };

    weigh();
    for (int ball = 0; ball < cover_->ballCount(); ++ball)
        prices[ball] = prices[ball] * cellPrice / std::max(cellPrice, heaviest(ball));
    weigh();
    for (int ball = 0; ball < cover_->ballCount(); ++ball) {
        const Price room = prices[ball] > 0 ? cellPrice - heaviest(ball) : 0;
        prices[ball] += room;
        for (const int step : stepsOf_[ball])
            load[step] += room;
    }
    assert(feasible(prices));
    return prices;
}

Price priceAround(const Cover& cover, std::span<const Price> prices, Cell cell) {
    Price sum = 0;
    for (const int ball : cover.ballsOf[cell])
        sum += prices[ball];
    return sum;
}

Price priceBound(const Cover& cover, std::span<const Price> prices) {
    const Instance& instance = *cover.instance;
    const Price total = std::accumulate(prices.begin(), prices.end(), Price{0});
    if (!instance.connected)
        return total;

    if (instance.goal.detour()) // only the steps away from the root are priced
        return cellPrice + total - priceAround(cover, prices, *instance.root);

    // The vein can start at any required cell, or in any ball at whichever of its cells the vein holds.
    std::vector<Price> around(instance.size());
    Price start = total;
    for (Cell cell = 0; cell < instance.size(); ++cell) {
        around[cell] = priceAround(cover, prices, cell);
        if (instance.required(cell))
            start = std::min(start, around[cell]);
    }
    for (int ball = 0; ball < cover.ballCount(); ++ball) {
        Price dearest = 0;
        for (const Cell cell : cover.cellsOf[ball])
            dearest = std::max(dearest, around[cell]);
        start = std::min(start, dearest);
    }
    return cellPrice + total - start;
}

} // namespace midrib
