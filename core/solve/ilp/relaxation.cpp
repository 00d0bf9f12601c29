#include "solve/ilp/relaxation.hpp"

#include <ClpDualRowSteepest.hpp>
#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace midrib::ilp {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double margin = 1e-5;

// Clp prints some messages even at log level 0.
class Silence : public CoinMessageHandler {
public:
    int print() override { return 0; }
    [[nodiscard]] CoinMessageHandler* clone() const override { return new Silence(*this); }
};

class Interrupter : public ClpEventHandler {
public:
    explicit Interrupter(const Budget& budget) : budget_(&budget) {}
    int event(Event event) override { return event == endOfIteration && budget_->done() ? 0 : -1; }
    [[nodiscard]] ClpEventHandler* clone() const override { return new Interrupter(*this); }

private:
    const Budget* budget_;
};

} // namespace

int roundedUp(double bound) {
    return bound > 0 ? static_cast<int>(std::ceil(std::min(bound, 1e9) - margin)) : 0;
}

Relaxation::Relaxation(const LinearModel& model, Budget& budget)
    : model_(model), budget_(budget), silence_(std::make_unique<Silence>()), clp_(std::make_unique<ClpSimplex>()) {
    clp_->passInMessageHandler(silence_.get());
    clp_->setLogLevel(0);
    const Interrupter interrupter(budget);
    clp_->passInEventHandler(&interrupter);

    const int columns = static_cast<int>(model.columns.size());
    const std::vector<CoinBigIndex> noEntries(columns + 1, 0);
    clp_->loadProblem(columns, 0, noEntries.data(), nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr);
    for (int column = 0; column < columns; ++column) {
        setBounds(column, model.columns[column].lower, model.columns[column].upper);
        clp_->setObjectiveCoefficient(column, column < model.cells ? 1 : 0);
    }
    std::vector<const Row*> rows;
    for (const Row& row : model.rows)
        rows.push_back(&row);
    load(rows);
    clp_->allSlackBasis(true);
    clp_->scaling(0);
    clp_->setPerturbation(50);
    clp_->setSpecialOptions(32 + 64 + 128 + 1024 + 4096);
    ClpDualRowSteepest steepest(3);
    clp_->setDualRowPivotAlgorithm(steepest);
    clp_->factorization()->setPersistenceFlag(1);

    for (const Row& row : model.spareRows) {
        watched_.push_back(static_cast<int>(cuts_.size()));
        cuts_.push_back({&row});
    }
}

Relaxation::~Relaxation() = default;

double Relaxation::lower(int column) const {
    return clp_->getColLower()[column];
}

double Relaxation::upper(int column) const {
    return clp_->getColUpper()[column];
}

void Relaxation::setBounds(int column, double lower, double upper) {
    clp_->setColumnBounds(column, lower, upper);
}

bool Relaxation::unfinished() const {
    return clp_->isIterationLimitReached();
}

std::span<const double> Relaxation::point() const {
    return {clp_->getColSolution(), model_.columns.size()};
}

void Relaxation::load(const std::vector<const Row*>& rows) {
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> columns;
    std::vector<double> factors;
    std::vector<double> least;
    std::vector<double> most;
    for (const Row* row : rows) {
        for (const Term term : row->terms) {
            columns.push_back(term.column);
            factors.push_back(term.factor);
        }
        starts.push_back(static_cast<CoinBigIndex>(columns.size()));
        least.push_back(row->least);
        most.push_back(row->exact ? row->least : COIN_DBL_MAX);
    }
    if (!rows.empty())
        clp_->addRows(static_cast<int>(rows.size()), least.data(), most.data(), starts.data(), columns.data(),
                      factors.data());
}

void Relaxation::loadCuts(const std::vector<int>& cuts) {
    std::vector<const Row*> rows;
    for (const int index : cuts)
        if (Cut& cut = cuts_[index]; !cut.inLp) {
            cut.inLp = true;
            cut.idle = 0;
            loaded_.push_back(index);
            rows.push_back(cut.row);
        }
    const int first = clp_->numberRows();
    load(rows);
    for (int row = first; row < clp_->numberRows(); ++row)
        clp_->setRowStatus(row, ClpSimplex::basic);
}

// Any prices give a bound, as long as those of inequalities are not negative.
Proof Relaxation::price(const double* prices, double sign, double cellCost) const {
    Proof proof{0, std::vector<double>(model_.columns.size(), 0)};
    std::fill_n(proof.reducedCosts.begin(), model_.cells, cellCost);
    constexpr double largestPrice = 1e5; // keeps rounding errors below the margin
    const std::size_t fixedRows = model_.rows.size();
    for (std::size_t index = 0; index < fixedRows + loaded_.size(); ++index) {
        if (prices[index] == 0 || !std::isfinite(prices[index]))
            continue;
        const Row& row = index < fixedRows ? model_.rows[index] : *cuts_[loaded_[index - fixedRows]].row;
        const double price = std::clamp(sign * prices[index], row.exact ? -largestPrice : 0, largestPrice);
        proof.bound += price * row.least;
        for (const Term term : row.terms)
            proof.reducedCosts[term.column] -= price * term.factor;
    }
    for (int column = 0; column < clp_->numberColumns(); ++column) {
        const double cost = proof.reducedCosts[column];
        proof.bound += cost * (cost > 0 ? lower(column) : upper(column));
    }
    return proof;
}

// By Farkas's lemma: prices that bound a cost of nothing above zero. The sign of Clp's ray depends on its path.
bool Relaxation::provenEmpty() const {
    const std::unique_ptr<double[]> ray(clp_->infeasibilityRay());
    return ray && (price(ray.get(), -1, 0).bound > margin || price(ray.get(), 1, 0).bound > margin);
}

void Relaxation::pivot(double limit, int pivots) {
    clp_->setDualObjectiveLimit(limit);
    clp_->setMaximumIterations(pivots);
    clp_->dual(0, 0);
    budget_.poll();
}

Proof Relaxation::solve(int cutoff, int pivots) {
    Proof proof;
    // Clp's costs are perturbed, so it may stop at a limit that its prices don't bear out. Then it goes on without one.
    for (const double limit : {cutoff - 0.99, COIN_DBL_MAX}) {
        pivot(limit, pivots);
        proof = price(clp_->getRowPrice(), 1, 1);
        if (roundedUp(proof.bound) >= cutoff || !clp_->isProvenPrimalInfeasible())
            break;
        if (provenEmpty()) {
            proof.bound = infinity;
            break;
        }
    }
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
    const int patience = 300;
    const std::size_t most = std::max<std::size_t>(100, model_.cells);
    std::vector<std::pair<double, int>> violated;
    for (const int index : watched_) {
        Cut& cut = cuts_[index];
        if (cut.inLp)
            continue;
        if (const double violation = cut.row->violation(point); violation > 1e-4)
            violated.emplace_back(-violation / std::sqrt(cut.row->terms.size() + 1), index);
        else if (index >= static_cast<int>(model_.spareRows.size()) && ++cut.idle > patience)
            cut.watched = false;
    }
    std::erase_if(watched_, [&](int index) { return !cuts_[index].watched; });
    std::sort(violated.begin(), violated.end());
    std::vector<int> chosen;
    for (std::size_t rank = 0; rank < std::min(most, violated.size()); ++rank)
        chosen.push_back(violated[rank].second);
    loadCuts(chosen);
    return static_cast<int>(chosen.size());
}

void Relaxation::retireSlackCuts() {
    const int patience = 3;
    std::vector<int> rows;
    int row = static_cast<int>(model_.rows.size());
    for (const int index : loaded_) {
        Cut& cut = cuts_[index];
        cut.idle = clp_->getRowStatus(row) == ClpSimplex::basic ? cut.idle + 1 : 0;
        if (cut.idle > patience) {
            cut.inLp = false;
            rows.push_back(row);
        }
        ++row;
    }
    std::erase_if(loaded_, [&](int index) { return !cuts_[index].inLp; });
    if (!rows.empty())
        clp_->deleteRows(static_cast<int>(rows.size()), rows.data());
}

Relaxation::Basis Relaxation::basis() const {
    const unsigned char* status = clp_->statusArray();
    Basis basis{{status, status + model_.columns.size() + model_.rows.size()}, {}};
    int row = static_cast<int>(model_.rows.size());
    for (const int index : loaded_)
        if (clp_->getRowStatus(row++) != ClpSimplex::basic)
            basis.tightCuts.push_back(index);
    std::sort(basis.tightCuts.begin(), basis.tightCuts.end());
    return basis;
}

void Relaxation::resume(const Basis& basis) {
    loadCuts(basis.tightCuts);
    std::copy(basis.status.begin(), basis.status.end(), clp_->statusArray());
    int row = static_cast<int>(model_.rows.size());
    for (const int index : loaded_) {
        const bool tight = std::binary_search(basis.tightCuts.begin(), basis.tightCuts.end(), index);
        clp_->setRowStatus(row++, tight ? ClpSimplex::atLowerBound : ClpSimplex::basic);
    }
}

} // namespace midrib::ilp
