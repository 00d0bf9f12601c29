#include "solve/ilp/lp_solver.hpp"

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>

namespace midrib::ilp {
namespace {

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

// The bits of ClpModel::setSpecialOptions.
constexpr unsigned keepRay = 32;
constexpr unsigned trustWarmBasis = 64;
constexpr unsigned skipMatrixChecks = 128;
constexpr unsigned inSearchTree = 1024;
constexpr unsigned skipOptimalityChecks = 4096;

class Simplex : public LpSolver {
public:
    Simplex(const LinearModel& model, const Budget& budget) {
        clp_.passInMessageHandler(&silence_);
        clp_.setLogLevel(0);
        const Interrupter interrupter(budget);
        clp_.passInEventHandler(&interrupter);

        const int columns = static_cast<int>(model.columns.size());
        const std::vector<CoinBigIndex> noEntries(columns + 1, 0);
        clp_.loadProblem(columns, 0, noEntries.data(), nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr);
        for (Cell cell = 0; cell < model.cells; ++cell)
            clp_.setObjectiveCoefficient(cell, 1);
        clp_.allSlackBasis(true);
        clp_.scaling(0);
        clp_.setPerturbation(50);
        clp_.setSpecialOptions(keepRay | trustWarmBasis | skipMatrixChecks | inSearchTree | skipOptimalityChecks);
        clp_.factorization()->setPersistenceFlag(1);
    }

    void addRows(std::span<const Row* const> rows) override {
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
        const int first = clp_.numberRows();
        clp_.addRows(static_cast<int>(rows.size()), least.data(), most.data(), starts.data(), columns.data(),
                     factors.data());
        for (int row = first; row < clp_.numberRows(); ++row)
            clp_.setRowStatus(row, ClpSimplex::basic);
    }

    void removeRows(std::span<const int> rows) override { clp_.deleteRows(static_cast<int>(rows.size()), rows.data()); }

    Outcome solve(std::span<const Column> columns, double limit, Effort effort) override {
        constexpr int trialPivots = 60;
        constexpr int stagePivots = 3000;
        for (int column = 0; column < clp_.numberColumns(); ++column)
            clp_.setColumnBounds(column, columns[column].lower, columns[column].upper);
        clp_.setDualObjectiveLimit(limit);
        clp_.setMaximumIterations(effort == Effort::Trial ? trialPivots : stagePivots + clp_.numberRows());
        clp_.dual();
        if (clp_.isIterationLimitReached())
            return Outcome::Unfinished;
        return clp_.isProvenPrimalInfeasible() ? Outcome::Beyond : Outcome::Solved;
    }

    [[nodiscard]] std::span<const double> point() const override {
        return {clp_.getColSolution(), static_cast<std::size_t>(clp_.numberColumns())};
    }

    [[nodiscard]] std::span<const double> prices() const override {
        return {clp_.getRowPrice(), static_cast<std::size_t>(clp_.numberRows())};
    }

    [[nodiscard]] std::vector<double> ray() const override {
        const std::unique_ptr<double[]> ray(clp_.infeasibilityRay());
        return {ray.get(), ray.get() + (ray ? clp_.numberRows() : 0)};
    }

    [[nodiscard]] double estimate() const override { return clp_.objectiveValue(); }
    [[nodiscard]] double tolerance() const override { return 1e-4; }

    [[nodiscard]] WarmStart warmStart() const override {
        WarmStart start;
        for (int column = 0; column < clp_.numberColumns(); ++column)
            start.columns.push_back(clp_.getColumnStatus(column));
        for (int row = 0; row < clp_.numberRows(); ++row)
            start.rows.push_back(clp_.getRowStatus(row) == ClpSimplex::basic ? 0 : 1);
        return start;
    }

    void resume(const WarmStart& start) override {
        for (int column = 0; column < clp_.numberColumns(); ++column)
            clp_.setColumnStatus(column, static_cast<ClpSimplex::Status>(static_cast<int>(start.columns[column])));
        for (int row = 0; row < clp_.numberRows(); ++row)
            clp_.setRowStatus(row, start.rows[row] == 0 ? ClpSimplex::basic : ClpSimplex::atLowerBound);
    }

private:
    Silence silence_;
    ClpSimplex clp_;
};

} // namespace

std::unique_ptr<LpSolver> makeSimplex(const LinearModel& model, const Budget& budget) {
    return std::make_unique<Simplex>(model, budget);
}

} // namespace midrib::ilp
