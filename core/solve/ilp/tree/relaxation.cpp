#include "solve/ilp/tree/relaxation.hpp"

#include "solve/ilp/tuning.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <unordered_map>
#include <utility>

namespace midrib::ilp {
namespace {

constexpr double margin = 1e-4;

} // namespace

int roundedUp(double bound) {
    return bound > 0 ? static_cast<int>(std::ceil(std::min(bound, 1e9) - margin)) : 0;
}

Relaxation::Relaxation(const LinearModel& model, LpSolverMaker makeSolver, Budget& budget)
    : model_(model), budget_(budget), columns_(model.columns), solver_(makeSolver(model, budget)) {
    std::vector<const Row*> rows;
    for (const Row& row : model.rows)
        rows.push_back(&row);
    solver_->addRows(rows);
    resting_.reserve(model.spareRows.size());
    for (const Row& spare : model.spareRows)
        resting_.push_back({std::shared_ptr<const Row>(std::shared_ptr<void>(), &spare)});
}

void Relaxation::load(std::vector<Held> cuts) {
    std::vector<const Row*> rows;
    for (Held& held : cuts) {
        budget_.hold(budget_.bytesInLp(held.row->terms.size()));
        rows.push_back(held.row.get());
        loaded_.push_back({std::move(held.row)});
    }
    if (!rows.empty())
        solver_->addRows(rows);
}

void Relaxation::unloadIf(const std::function<bool(Held&, int row)>& leaves) {
    std::vector<int> rows;
    int row = static_cast<int>(model_.rows.size());
    for (Held& held : loaded_) {
        if (leaves(held, row)) {
            budget_.release(budget_.bytesInLp(held.row->terms.size()));
            resting_.push_back({std::move(held.row)});
            rows.push_back(row);
        }
        ++row;
    }
    std::erase_if(loaded_, [](const Held& held) { return !held.row; });
    if (!rows.empty())
        solver_->removeRows(rows);
}

// Any prices give a bound, as long as those of inequalities are not negative.
Proof Relaxation::price(std::span<const double> prices, double sign, double cellCost) const {
    constexpr double largestPrice = 1e4; // keeps rounding errors below the margin
    assert(prices.size() <= model_.rows.size() + loaded_.size());
    Proof proof{0, std::vector<double>(columns_.size(), 0)};
    std::fill_n(proof.reducedCosts.begin(), model_.cells, cellCost);
    const auto rowAt = [&](std::size_t index) -> const Row& { return this->rowAt(index); };
    forEachRow(prices.size(), rowAt, [&](std::size_t index, const Row& row) {
        if (prices[index] == 0 || !std::isfinite(prices[index]))
            return;
        const double price = std::clamp(sign * prices[index], row.exact ? -largestPrice : 0, largestPrice);
        proof.bound += price * row.least;
        if (keepsPrices_)
            proof.prices.emplace_back(&row, price);
        for (const Term term : row.terms)
            proof.reducedCosts[term.column] -= price * term.factor;
    });
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        const double cost = proof.reducedCosts[index];
        proof.bound += cost * (cost > 0 ? columns_[index].lower : columns_[index].upper);
    }
    return proof;
}

// Moves each price in turn to where it gives the highest bound, as a first-order method leaves them all a little off.
// The bound is concave in one price. Its slope falls by 1 at each kink, where an open column's reduced cost passes 0. A
// row is left alone if its best price lies beyond the second kink, which few do.
std::vector<double> Relaxation::polished(std::span<const double> rough) const {
    struct State {
        float cost;
        float closed;             // 0, or infinite for a column that has no kink
        std::array<char, 2> ends; // upper and lower
    };
    std::vector<double> prices(rough.begin(), rough.end());
    std::vector<State> states;
    states.reserve(columns_.size());
    for (const double cost : price(rough, 1, 1).reducedCosts) {
        const Column& column = columns_[states.size()];
        states.push_back({static_cast<float>(cost),
                          column.lower < column.upper ? 0 : HUGE_VALF,
                          {static_cast<char>(column.upper), static_cast<char>(column.lower)}});
    }
    for (std::size_t index = prices.size(); index-- > 0;) {
        const Row& row = rowAt(index);
        if (!row.exact && prices[index] == 0)
            continue;
        float first = HUGE_VALF;
        float second = HUGE_VALF;
        int slope = row.least;
        for (const auto [column, factor] : row.terms) {
            const State& state = states[column];
            const float kink = state.cost * static_cast<float>(factor) + state.closed;
            slope -= factor * state.ends[factor > 0 ? 1 : 0];
            second = std::min(second, std::max(first, kink));
            first = std::min(first, kink);
        }
        if (slope > 1)
            continue;
        const double best = slope == 1   ? std::clamp(0.0F, first, second)
                            : slope == 0 ? std::min(0.0F, first)
                                         : -HUGE_VAL;
        const double change = std::max(best, row.exact ? -HUGE_VAL : -prices[index]);
        if (change == 0 || std::isinf(change))
            continue;
        prices[index] += change;
        for (const auto [column, factor] : row.terms)
            states[column].cost -= static_cast<float>(change * factor);
    }
    return prices;
}

// By Farkas's lemma: prices that bound a cost of nothing above zero.
Proof Relaxation::bestRay() const {
    const std::vector<double> ray = solver_->ray();
    const Proof backwards = price(ray, -1, 0);
    return backwards.bound > margin ? backwards : price(ray, 1, 0);
}

Proof Relaxation::solve(int cutoff, Effort effort, ThreadPool& pool) {
    Proof proof;
    // A solver may stop at a limit that its prices don't bear out. Then it goes on without one.
    for (const double limit : {cutoff - 1 + 20 * margin, std::numeric_limits<double>::max()}) {
        const Outcome outcome = solver_->solve(columns_, limit, effort, pool);
        budget_.poll();
        proof = effort == Effort::Stage && solver_->rough() ? price(polished(solver_->prices()), 1, 1)
                                                            : price(solver_->prices(), 1, 1);
        proof.unfinished = outcome == Outcome::Unfinished;
        if (outcome != Outcome::Beyond || roundedUp(proof.bound) >= cutoff)
            break;
        if (Proof ray = bestRay(); ray.bound > margin) {
            proof.prices = std::move(ray.prices);
            proof.bound = std::numeric_limits<double>::infinity();
            break;
        }
    }
    proof.estimate = std::fmax(proof.bound, solver_->estimate());
    return proof;
}

Proof Relaxation::tryOut(std::span<const Fixing> fixings, int cutoff, ThreadPool& pool) {
    const WarmStart start = solver_->warmStart();
    for (const Fixing fixing : fixings)
        fix(fixing.column, fixing.value);
    Proof proof = solve(cutoff, Effort::Trial, pool);
    for (const Fixing fixing : fixings)
        release(fixing.column);
    solver_->resume(start);
    return proof;
}

std::vector<double> Relaxation::corner(ThreadPool& pool) {
    const WarmStart start = solver_->warmStart();
    solver_->solve(columns_, std::numeric_limits<double>::max(), Effort::Corner, pool);
    std::vector<double> corner(point().begin(), point().end());
    solver_->resume(start);
    return corner;
}

int Relaxation::remember(std::vector<Cut> cuts) {
    const std::size_t before = resting_.size();
    for (Cut& cut : cuts) {
        for (const Term term : cut.terms)
            cut.hash += Random(2 * term.column + (term.factor < 0 ? 1 : 0)).bits();
        if (!hashes_.insert(cut.hash).second)
            continue;
        cut.terms.shrink_to_fit();
        cut.side.shrink_to_fit();
        const std::size_t bytes = cut.bytesHeld();
        resting_.push_back({budget_.share(std::move(cut), bytes)});
    }
    return static_cast<int>(resting_.size() - before);
}

int Relaxation::enforce(std::span<const double> point) {
    const int idleLooks =
        model_.cells > tuning::mostCellsWithRoom ? tuning::idleLooksWithoutRoom : tuning::idleLooksInPool;
    std::vector<std::pair<double, std::size_t>> violated;
    const auto rowAt = [&](std::size_t index) -> const Row& { return *resting_[index].row; };
    forEachRow(resting_.size(), rowAt, [&](std::size_t index, const Row& row) {
        Held& held = resting_[index];
        if (const double violation = row.violation(point); violation > solver_->tolerance()) {
            violated.emplace_back(-violation / std::sqrt(row.terms.size() + 1), index);
        } else if (held.cut() != nullptr && ++held.idle > idleLooks) {
            hashes_.erase(held.cut()->hash);
            held.row.reset();
        }
    });
    std::ranges::sort(violated);
    violated.resize(std::min<std::size_t>(violated.size(), std::max(tuning::fewestRowsAtOnce, 2 * model_.cells)));
    std::vector<Held> chosen;
    for (const auto& [depth, index] : violated)
        chosen.push_back(std::move(resting_[index]));
    std::erase_if(resting_, [](const Held& held) { return !held.row; });
    load(std::move(chosen));
    return static_cast<int>(violated.size());
}

Relaxation::NewRows Relaxation::cutOff(std::span<const double> point, const Separation& separate, Random& random,
                                       ThreadPool& pool, bool brisk) {
    CutRequest request{point, {}, random, pool, brisk};
    for (const Held& held : loaded_)
        if (held.cut() != nullptr && held.idle == 0)
            request.tight.push_back(held.cut());
    const int pooled = enforce(point);
    // While the pool has this many to give, the point will move too far for new cuts to last.
    if (!separate || (brisk && pooled > std::max(tuning::fewestRowsAtOnce, model_.cells / tuning::cellsPerPooledRow)))
        return {0, pooled};
    const int found = remember(separate(request));
    return {found, pooled + enforce(point)};
}

void Relaxation::retireIdleCuts() {
    const std::vector<float> parts = solver_->warmStart().rows;
    unloadIf([&](Held& held, int row) {
        held.idle = parts[row] == 0 ? held.idle + 1 : 0;
        return held.idle > tuning::idleSolvesInLp;
    });
}

Relaxation::Bookmark Relaxation::bookmark() const {
    Bookmark bookmark{solver_->warmStart(), {}};
    bookmark.cuts.reserve(loaded_.size());
    for (const Held& held : loaded_)
        bookmark.cuts.push_back(held.row);
    return bookmark;
}

void Relaxation::resume(const Bookmark& bookmark) {
    const std::size_t fixedRows = model_.rows.size();
    std::unordered_map<const Row*, std::size_t> placeOf(2 * bookmark.cuts.size());
    for (const auto& cut : bookmark.cuts)
        placeOf.emplace(cut.get(), placeOf.size());
    std::vector<char> present(bookmark.cuts.size(), 0);
    WarmStart start = bookmark.start;
    start.rows.resize(fixedRows);
    const auto keep = [&](std::size_t place) {
        present[place] = 1;
        start.rows.push_back(bookmark.start.rows[fixedRows + place]);
    };
    unloadIf([&](const Held& held, int) {
        const auto found = placeOf.find(held.row.get());
        if (found != placeOf.end())
            keep(found->second);
        return found == placeOf.end();
    });
    std::erase_if(resting_, [&](const Held& held) { return placeOf.contains(held.row.get()); });
    std::vector<Held> missing;
    for (std::size_t place = 0; place < present.size(); ++place)
        if (present[place] == 0) {
            keep(place);
            if (const Cut* cut = missing.emplace_back(Held{bookmark.cuts[place]}).cut())
                hashes_.insert(cut->hash);
        }
    load(std::move(missing));
    assert(loaded_.size() == bookmark.cuts.size() && start.rows.size() == fixedRows + loaded_.size());
    solver_->resume(start);
}

} // namespace midrib::ilp
