// What the search needs from a method for linear programs. Its answers may be inexact, as Relaxation checks them.
#pragma once

#include "solve/ilp/models/linear_model.hpp"

#include <memory>

namespace midrib::ilp {

enum class Outcome {
    Solved,
    Unfinished, ///< the effort is used up
    Beyond,     ///< the optimum seems to be above the limit, or there seems to be no solution
};

enum class Effort {
    Trial,  ///< a look at which way the bound moves
    Corner, ///< a point near a corner of the best ones, which may be found under slightly changed costs
    Stage,  ///< a good part of a large solve, or all of a small one
};

/// Where a solver stands, in its own terms. A row that plays no part has 0.
struct WarmStart {
    std::vector<float> columns;
    std::vector<float> rows;
};

class LpSolver {
public:
    virtual ~LpSolver() = default;

    /// The rows must outlive the solver.
    virtual void addRows(std::span<const Row* const> rows) = 0;
    /// `rows` are in rising order.
    virtual void removeRows(std::span<const int> rows) = 0;

    /// Goes on from where it stands, within the bounds of `columns`. Returns early when the budget is done.
    virtual Outcome solve(std::span<const Column> columns, double limit, Effort effort, ThreadPool& pool) = 0;
    [[nodiscard]] virtual std::span<const double> point() const = 0;
    [[nodiscard]] virtual std::span<const double> prices() const = 0;
    /// A guess at the optimum, which may be nearer than the bound that prices() give.
    [[nodiscard]] virtual double estimate() const = 0;
    /// After Outcome::Beyond: prices, of either sign, that may show that there is no solution. May be empty.
    [[nodiscard]] virtual std::vector<double> ray() const { return {}; }
    /// Whether the prices are only near the best, even after Outcome::Solved.
    [[nodiscard]] virtual bool rough() const { return false; }
    /// By how much point() may miss a row.
    [[nodiscard]] virtual double tolerance() const = 0;

    [[nodiscard]] virtual WarmStart warmStart() const = 0;
    virtual void resume(const WarmStart& start) = 0;
};

/// Both start with the model's columns and no rows. The budget must outlive the solver.
using LpSolverMaker = std::unique_ptr<LpSolver> (*)(const LinearModel& model, const Budget& budget);

/// The dual simplex method of Clp, the LP solver of Cbc.
std::unique_ptr<LpSolver> makeSimplex(const LinearModel& model, const Budget& budget);

/// A first-order method, for large, degenerate models whose factors are all 1 or −1.
std::unique_ptr<LpSolver> makePrimalDual(const LinearModel& model, const Budget& budget);

} // namespace midrib::ilp
