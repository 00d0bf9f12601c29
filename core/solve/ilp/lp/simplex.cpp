#include "solve/ilp/lp/lp_solver.hpp"

#include "solve/ilp/lp/clp.hpp"
#include "solve/ilp/tuning.hpp"

#include <ClpFactorization.hpp>

namespace midrib::ilp {
namespace {

// The bits of ClpModel::setSpecialOptions.
constexpr unsigned keepRay = 32;
constexpr unsigned trustWarmBasis = 64;
constexpr unsigned skipMatrixChecks = 128;
constexpr unsigned inSearchTree = 1024;
constexpr unsigned skipOptimalityChecks = 4096;

class Simplex : public LpSolver {
public:
    Simplex(const LinearModel& model, const Budget& budget) : budget_(budget) {
        setUpClp(clp_, model, budget, silence_);
        clp_.scaling(0);
        clp_.setPerturbation(50);
        clp_.setSpecialOptions(keepRay | trustWarmBasis | skipMatrixChecks | inSearchTree | skipOptimalityChecks);
        clp_.factorization()->setPersistenceFlag(1);
    }

    void addRows(std::span<const Row* const> rows) override { addClpRows(clp_, rows); }

    void removeRows(std::span<const int> rows) override { clp_.deleteRows(static_cast<int>(rows.size()), rows.data()); }

    Outcome solve(std::span<const Column> columns, double limit, Effort effort, ThreadPool&) override {
        for (int column = 0; column < clp_.numberColumns(); ++column)
            clp_.setColumnBounds(column, columns[column].lower, columns[column].upper);
        clp_.setDualObjectiveLimit(limit);
        clp_.setMaximumIterations(effort == Effort::Trial ? tuning::trialPivots
                                                          : tuning::stagePivots + clp_.numberRows());
        clp_.dual();
        budget_.spend(Work{clp_.numberIterations() + 10} * (clp_.numberRows() + clp_.numberColumns()) *
                      tuning::workPerPivotAndLine);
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
    const Budget& budget_;
    Silence silence_;
    ClpSimplex clp_;
};

} // namespace

std::unique_ptr<LpSolver> makeSimplex(const LinearModel& model, const Budget& budget) {
    return std::make_unique<Simplex>(model, budget);
}

} // namespace midrib::ilp
