#include "solve/ilp/tree/relaxation.hpp"

#include "solve/ilp/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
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
    for (const Row& row : model.spareRows) {
        watched_.push_back(static_cast<int>(cuts_.size()));
        cuts_.push_back({&row});
    }
}

void Relaxation::load(const std::vector<int>& cuts) {
    std::vector<const Row*> rows;
    for (const int index : cuts)
        if (Cut& cut = cuts_[index]; !cut.inLp) {
            budget_.hold(Budget::bytesInLp(cut.row->terms.size()));
            cut.inLp = true;
            cut.idle = 0;
            loaded_.push_back(index);
            rows.push_back(cut.row);
        }
    if (!rows.empty())
        solver_->addRows(rows);
}

// Any prices give a bound, as long as those of inequalities are not negative.
Proof Relaxation::price(std::span<const double> prices, double sign, double cellCost) const {
    constexpr double largestPrice = 1e4; // keeps rounding errors below the margin
    Proof proof{0, std::vector<double>(columns_.size(), 0)};
    std::fill_n(proof.reducedCosts.begin(), model_.cells, cellCost);
    const std::size_t fixedRows = model_.rows.size();
    for (std::size_t index = 0; index < prices.size(); ++index) {
        if (prices[index] == 0 || !std::isfinite(prices[index]))
            continue;
        const Row& row = index < fixedRows ? model_.rows[index] : *cuts_[loaded_[index - fixedRows]].row;
        const double price = std::clamp(sign * prices[index], row.exact ? -largestPrice : 0, largestPrice);
        proof.bound += price * row.least;
        if (keepsPrices_)
            proof.prices.emplace_back(&row, price);
        for (const Term term : row.terms)
            proof.reducedCosts[term.column] -= price * term.factor;
    }
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        const double cost = proof.reducedCosts[index];
        proof.bound += cost * (cost > 0 ? columns_[index].lower : columns_[index].upper);
    }
    return proof;
}

// By Farkas's lemma: prices that bound a cost of nothing above zero.
Proof Relaxation::bestRay() const {
    const std::vector<double> ray = solver_->ray();
    const Proof backwards = price(ray, -1, 0);
    return backwards.bound > margin ? backwards : price(ray, 1, 0);
}

Proof Relaxation::solve(int cutoff, Effort effort) {
    Proof proof;
    // A solver may stop at a limit that its prices don't bear out. Then it goes on without one.
    for (const double limit : {cutoff - 1 + 20 * margin, std::numeric_limits<double>::max()}) {
        const Outcome outcome = solver_->solve(columns_, limit, effort);
        budget_.poll();
        proof = price(solver_->prices(), 1, 1);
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

int Relaxation::remember(std::vector<Row> rows) {
    constexpr std::int64_t bytesPerRow = 160;
    int added = 0;
    for (Row& row : rows) {
        std::sort(row.terms.begin(), row.terms.end());
        const auto [place, isNew] = found_.try_emplace(std::move(row), static_cast<int>(cuts_.size()));
        if (isNew) {
            budget_.hold(bytesPerRow + static_cast<std::int64_t>(place->first.terms.capacity() * sizeof(Term)));
            cuts_.push_back({.row = &place->first, .watched = false});
            ++added;
        }
        if (Cut& cut = cuts_[place->second]; !std::exchange(cut.watched, true)) {
            cut.idle = 0;
            watched_.push_back(place->second);
        }
    }
    return added;
}

int Relaxation::enforce(std::span<const double> point) {
    const std::size_t most = std::max<std::size_t>(tuning::fewestRowsAtOnce, 2 * model_.cells);
    std::vector<std::pair<double, int>> violated;
    for (const int index : watched_) {
        Cut& cut = cuts_[index];
        if (cut.inLp)
            continue;
        if (const double violation = cut.row->violation(point); violation > solver_->tolerance())
            violated.emplace_back(-violation / std::sqrt(cut.row->terms.size() + 1), index);
        else if (index >= static_cast<int>(model_.spareRows.size()) && ++cut.idle > tuning::idleLooksInPool)
            cut.watched = false;
    }
    std::erase_if(watched_, [&](int index) { return !cuts_[index].watched; });
    std::sort(violated.begin(), violated.end());
    std::vector<int> chosen;
    for (std::size_t rank = 0; rank < std::min(most, violated.size()); ++rank)
        chosen.push_back(violated[rank].second);
    load(chosen);
    return static_cast<int>(chosen.size());
}

void Relaxation::retireIdleCuts() {
    const std::vector<float> parts = solver_->warmStart().rows;
    std::vector<int> rows;
    int row = static_cast<int>(model_.rows.size());
    for (const int index : loaded_) {
        Cut& cut = cuts_[index];
        cut.idle = parts[row] == 0 ? cut.idle + 1 : 0;
        if (cut.idle > tuning::idleSolvesInLp) {
            budget_.hold(-Budget::bytesInLp(cut.row->terms.size()));
            cut.inLp = false;
            rows.push_back(row);
        }
        ++row;
    }
    std::erase_if(loaded_, [&](int index) { return !cuts_[index].inLp; });
    if (!rows.empty())
        solver_->removeRows(rows);
}

Relaxation::Bookmark Relaxation::bookmark() const {
    Bookmark bookmark{solver_->warmStart(), {}};
    std::vector<float>& rows = bookmark.start.rows;
    for (std::size_t at = 0; at < loaded_.size(); ++at)
        if (const float part = rows[model_.rows.size() + at]; part != 0)
            bookmark.cuts.emplace_back(loaded_[at], part);
    std::sort(bookmark.cuts.begin(), bookmark.cuts.end());
    rows.resize(model_.rows.size());
    rows.shrink_to_fit();
    return bookmark;
}

void Relaxation::resume(const Bookmark& bookmark) {
    std::vector<int> needed;
    for (const auto& [index, part] : bookmark.cuts)
        needed.push_back(index);
    load(needed);
    WarmStart start = bookmark.start;
    for (const int index : loaded_) {
        const auto place = std::lower_bound(needed.begin(), needed.end(), index);
        start.rows.push_back(place != needed.end() && *place == index ? bookmark.cuts[place - needed.begin()].second
                                                                      : 0);
    }
    solver_->resume(start);
}

} // namespace midrib::ilp
