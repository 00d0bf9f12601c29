#include "solve/start/groundwork.hpp"

#include "shapes/layout.hpp"
#include "solve/bounds/quick_bounds.hpp"
#include "solve/ground/along.hpp"
#include "solve/start/patterns.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace midrib {
namespace {

// A flat tissue has at most as many links for each cell as a king's moves, and a line through its middle cuts no more
// than this many times √n of them.
constexpr int mostFlatDegree = 8;
constexpr double widestFlatCut = 4;

// In a larger leaf the edge hardly counts: it is a lattice if this share of its balls have the same even price.
constexpr int cellsWithLittleEdge = 3000;
constexpr double evenlyPricedShare = 0.97;
// Where the best prices gain less over even ones, the even ones guide a beam better.
constexpr double latticePriceGain = 1.05;

// Pricing takes about 30 ms, or 10 µs for each cell, within these numbers of rounds.
constexpr std::size_t leastPricingWork = 30'000'000;
constexpr std::size_t pricingWorkPerCell = 10'000;
constexpr std::size_t fewestPricingRounds = 10;
constexpr std::size_t mostPricingRounds = 400;

// The links of a required cell don't count, as it may be the hub of a part.
bool drawnFlat(const Instance& instance, std::span<const Point> positions) {
    const Graph& graph = instance.graph;
    std::vector<Cell> cells(graph.size());
    std::iota(cells.begin(), cells.end(), 0);
    for (const double angle : {0.0, std::numbers::pi / 2}) {
        sortAlong(cells, positions, angle);
        std::vector<char> before(graph.size(), 0);
        for (const Cell cell : std::span(cells).first(cells.size() / 2))
            before[cell] = 1;
        double cut = 0;
        for (const Cell cell : std::span(cells).subspan(cells.size() / 2))
            for (const Cell next : graph.neighbours(cell))
                cut += instance.required(cell) || instance.required(next) ? 0 : before[next];
        if (cut <= widestFlatCut * std::sqrt(graph.size()))
            return true;
    }
    return false;
}

} // namespace

Groundwork::Groundwork(const Instance& instance, Board& board) : instance_(instance), board_(board) {
    Ledger& ledger = board.ledger();
    ledger.book("distance bound", [&] { board.raiseBound(distanceBound(instance), Method::Heuristic); });
    if (board.done())
        return;
    cover_ = ledger.book("balls", [&] { return makeCover(instance, board); });
    if (cover_)
        ledger.book("price bound", [&] { choosePrices(); });
    if (!cover_ || regular_)
        ledger.book("patterns", [&] { offerPatterns(instance, board); });
    if (!cover_)
        ledger.book("price bound",
                    [&] { board.raiseBound(streamedPriceBound(instance, board.shouldStop()), Method::Heuristic); });
}

void Groundwork::choosePrices() {
    const ShouldStop shouldStop = board_.shouldStop();
    const Pricer pricer(*cover_, shouldStop);
    const auto bound = [&](const std::vector<Price>& prices) {
        const Price price = priceBound(*cover_, prices);
        board_.raiseBound(cellsFor(price), Method::Heuristic);
        return static_cast<double>(price);
    };
    prices_ = pricer.evenPrices();
    const double even = bound(prices_);
    const auto evenlyPriced = static_cast<double>(std::ranges::count(prices_, prices_[prices_.size() / 2]));
    regular_ = instance_.connected && evenlyPriced > evenlyPricedShare * instance_.size() &&
               instance_.size() > cellsWithLittleEdge;
    if (regular_ || board_.done())
        return;

    const std::size_t work = std::max(leastPricingWork, pricingWorkPerCell * instance_.size());
    const int rounds = static_cast<int>(std::clamp(work / pricer.roundCost(), fewestPricingRounds, mostPricingRounds));
    std::vector<Price> best = pricer.bestPrices(rounds, shouldStop);
    regular_ = bound(best) / even < latticePriceGain;
    if (!regular_)
        prices_ = std::move(best);
}

std::span<const Point> Groundwork::positions() {
    if (!placed_) {
        placed_ = true;
        const Ledger::Turn turn(board_.ledger(), "layout");
        if (instance_.positions.empty() || !drawnFlat(instance_, instance_.positions))
            layout_ = layOut(instance_.graph, board_.stopToken());
    }
    return layout_.empty() ? instance_.positions : layout_;
}

bool Groundwork::flat() {
    if (!flat_)
        flat_ = instance_.graph.arcCount() <= mostFlatDegree * instance_.size() && drawnFlat(instance_, positions());
    return *flat_;
}

} // namespace midrib
