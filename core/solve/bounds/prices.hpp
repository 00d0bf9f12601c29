// The price bound. A vein grows link by link, and a step u→v newly reaches only the balls that hold v and not u. So if
// the prices of those balls sum to at most one cell on every step, a vein that starts at cell s needs at least
// 1 + (the price of all balls that miss s) cells. With no connectivity, a step is any one cell and all of its balls.
//
// Prices are integers, so the bounds are exact.
#pragma once

#include "solve/ground/cover.hpp"

namespace midrib {

using Price = std::int64_t;

/// The price of one cell. Every number up to 16 divides it.
constexpr Price cellPrice = 720'720;

/// The fewest whole cells that pay for a price.
constexpr int cellsFor(Price price) {
    return price <= 0 ? 0 : static_cast<int>((price + cellPrice - 1) / cellPrice);
}

class Pricer {
public:
    /// The cover must outlive the pricer. After a stop, all prices are zero.
    explicit Pricer(const Cover& cover, const ShouldStop& shouldStop = {});

    /// Each ball gets an equal share of the largest step that reaches it: 1 / (2k + 1) on a plain lattice.
    [[nodiscard]] std::vector<Price> evenPrices() const;
    /// Close to the highest total, by `rounds` of a first-order method on the linear programme.
    [[nodiscard]] std::vector<Price> bestPrices(int rounds, const ShouldStop& shouldStop = {}) const;
    /// The work of one round, in additions.
    [[nodiscard]] std::size_t roundCost() const { return 2 * steps_.itemCount() + 1; }

private:
    /// What every bound rests on: no price is negative, and no step costs more than a cell.
    [[nodiscard]] bool feasible(const std::vector<Price>& prices) const;
    [[nodiscard]] std::vector<Price> madeFeasible(const std::vector<float>& shares) const;

    const Cover* cover_;
    Lists steps_;   // for each step, the balls that it newly reaches
    Lists stepsOf_; // for each ball, the steps that newly reach it
};

/// The price of the balls that hold the cell.
Price priceAround(const Cover& cover, std::span<const Price> prices, Cell cell);

/// The lower bound on a vein's size, as a price.
Price priceBound(const Cover& cover, std::span<const Price> prices);

} // namespace midrib
