#include "solve/toolkit.hpp"

#include "shapes/layout.hpp"
#include "solve/heuristic/patterns.hpp"
#include "solve/heuristic/swaps.hpp"
#include "solve/quick_bounds.hpp"
#include "solve/sweep/pattern.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

namespace midrib {
namespace {

// In a flat tissue, most cells that are near each other in the plane are near each other in the graph. So a line
// through the middle cuts about √n links, and not a share of them all.
bool drawnFlat(const Graph& graph, std::span<const Point> positions) {
    std::vector<Cell> cells(graph.size());
    std::iota(cells.begin(), cells.end(), 0);
    for (const double angle : {0.0, std::numbers::pi / 2}) {
        sweep::sortAlong(cells, positions, angle);
        std::vector<char> before(graph.size(), 0);
        for (const Cell cell : std::span(cells).first(cells.size() / 2))
            before[cell] = 1;
        double cut = 0;
        for (const Cell cell : std::span(cells).subspan(cells.size() / 2))
            for (const Cell next : graph.neighbours(cell))
                cut += before[next];
        if (cut <= 4 * std::sqrt(graph.size()))
            return true;
    }
    return false;
}

} // namespace

Toolkit::Toolkit(const Instance& instance, const Options& options, Board& board)
    : instance_(instance), seed_(options.seed), board_(board), shouldStop_([&board] { return board.done(); }) {
    board.raiseBound(distanceBound(instance), Method::Heuristic);
    if (board.done())
        return;
    cover_ = makeCover(instance, board.memoryLimit(), shouldStop_);
    if (cover_)
        choosePrices();
    if (!cover_ || regular_)
        offerPatterns(instance, board);
    if (!cover_) {
        board.raiseBound(streamedPriceBound(instance, shouldStop_), Method::Heuristic);
        board.giveUp(coverItemLimit(instance, board.memoryLimit()) < coverItemLimit(instance, SIZE_MAX)
                         ? StopReason::MemoryLimit
                         : StopReason::TooWide);
    }
}

void Toolkit::choosePrices() {
    const Pricer pricer(*cover_, shouldStop_);
    const auto bound = [&](const std::vector<Price>& prices) {
        const Price price = priceBound(*cover_, prices);
        board_.raiseBound(cellsFor(price), Method::Heuristic);
        return static_cast<double>(price);
    };
    prices_ = pricer.evenPrices();
    const double even = bound(prices_);
    const Price usual = prices_[prices_.size() / 2];
    const auto usuallyPriced = static_cast<double>(std::count(prices_.begin(), prices_.end(), usual));
    constexpr int cellsWithLittleEdge = 3000;
    regular_ = instance_.connected && usuallyPriced > 0.97 * instance_.size() && instance_.size() > cellsWithLittleEdge;
    if (regular_ || board_.done())
        return;

    const std::size_t work = std::max<std::size_t>(30'000'000, std::size_t{30'000} * instance_.size());
    const int rounds = static_cast<int>(std::clamp<std::size_t>(work / pricer.roundCost(), 10, 400));
    std::vector<Price> best = pricer.bestPrices(rounds, {}, shouldStop_);
    const double gain = bound(best) / even;
    regular_ = gain < 1.05;
    if (!regular_)
        prices_ = std::move(best);
    if (instance_.root && instance_.size() <= cellsWithLittleEdge && !board_.done())
        bound(pricer.bestPrices(rounds, cover_->ballsOf[*instance_.root], shouldStop_));
}

std::span<const Point> Toolkit::positions() {
    if (layout_.empty() && (instance_.positions.empty() || !drawnFlat(instance_.graph, instance_.positions)))
        layout_ = layOut(instance_.graph, board_.stopToken());
    return layout_.empty() ? instance_.positions : layout_;
}

bool Toolkit::flat() {
    constexpr int mostLinksOfACell = 8;
    if (!flat_)
        flat_ = instance_.graph.arcCount() <= mostLinksOfACell * instance_.size() &&
                drawnFlat(instance_.graph, positions());
    return *flat_;
}

std::optional<int> Toolkit::width() {
    // In any order, a cell has no more decided neighbours than the frontier has cells.
    const bool hopeless = instance_.graph.arcCount() / 2 / instance_.size() > sweep::slotCount;
    if (cover_ && !hopeless && !std::exchange(coursesSought_, true) && !board_.done()) {
        constexpr int courseCount = 8;
        std::vector<sweep::Course> courses = sweep::findCourses(*cover_, positions(), courseCount, shouldStop_);
        if (!courses.empty()) {
            width_ = courses.front().ways[0].width;
            sweep_.emplace(*cover_, prices_, std::move(courses), board_, seed_);
        }
    }
    return width_;
}

bool Toolkit::improve(Team& team) {
    if (!cover_ || board_.done())
        return false;
    const int before = board_.cutoff();
    const std::uint64_t seed = seed_ + static_cast<std::uint64_t>(team.size()) * rounds_++;
    if (flat()) {
        if (!windows_)
            windows_.emplace(*cover_, prices_, positions(), board_, seed_);
        windows_->run(level_, 4, team);
    }
    if (!flat() || !regular_) {
        const Work work = std::min<Work>(3'000'000, 100 * static_cast<Work>(cover_->cellsOf.itemCount()) * before)
                          << level_;
        swapWork_ += 2 * work;
        team.run(team.size(), [&](int job, int) { searchBySwaps(*cover_, board_, work, seed + job); });
    }

    constexpr int topLevel = 7;
    idleRounds_ = board_.cutoff() < before ? 0 : idleRounds_ + 1;
    if (idleRounds_ >= 2 && level_ < topLevel) {
        ++level_;
        idleRounds_ = 0;
    }
    return idleRounds_ < 4 && !board_.done();
}

bool Toolkit::sweep(Team& team, std::size_t memoryLimit) {
    return width() && sweep_->round(team, memoryLimit);
}

} // namespace midrib
