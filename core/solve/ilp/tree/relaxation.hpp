// A model's LP with its pool of cuts. The LP solver is not trusted: every bound is worked out again from its prices.
#pragma once

#include "solve/ilp/lp/lp_solver.hpp"

#include <map>

namespace midrib::ilp {

/// A lower bound on the vein's size within the columns' bounds, by weak duality.
struct Proof {
    double bound = 0;                 ///< infinite if there is no solution
    std::vector<double> reducedCosts; ///< moving a column off its cheaper end adds this much to the bound
    double estimate = 0;              ///< of the LP's optimum; it proves nothing
    bool unfinished = false;          ///< the solver is on its way, and its point means nothing yet
    /// After Relaxation::keepPrices(): the prices that give the bound or, if it is infinite, Farkas's ray.
    std::vector<std::pair<const Row*, double>> prices = {};
};

/// The least whole size that a computed bound allows. The margin is far above the rounding errors of its sums.
int roundedUp(double bound);

class Relaxation {
public:
    /// A place to resume from.
    struct Bookmark {
        WarmStart start;                         ///< with the model's rows only
        std::vector<std::pair<int, float>> cuts; ///< those that play a part
    };

    /// The model and the budget must outlive the relaxation.
    Relaxation(const LinearModel& model, LpSolverMaker makeSolver, Budget& budget);

    [[nodiscard]] const Column& column(int index) const { return columns_[index]; }
    /// Whether the column is 0 or 1, and not yet fixed.
    [[nodiscard]] bool open(int index) const {
        return columns_[index].domain != Domain::Real && columns_[index].lower < columns_[index].upper;
    }
    void fix(int index, int value) { columns_[index].lower = columns_[index].upper = value; }
    void release(int index) { columns_[index] = model_.columns[index]; }

    void keepPrices() { keepsPrices_ = true; }
    /// Ends early once the bound rules out sizes below `cutoff`. Throws Halt.
    Proof solve(int cutoff, Effort effort);
    [[nodiscard]] std::span<const double> point() const { return solver_->point(); }
    [[nodiscard]] bool fractional(double value) const { return std::min(value, 1 - value) > solver_->tolerance(); }

    /// Puts rows that hold for all veins into the pool, and returns how many of them are new.
    int remember(std::vector<Row> rows);
    /// Moves the pool's rows that the point violates most into the LP, and returns their number.
    int enforce(std::span<const double> point);
    /// Moves rows that have played no part for some calls back to the pool.
    void retireIdleCuts();

    [[nodiscard]] Bookmark bookmark() const;
    void resume(const Bookmark& bookmark);

private:
    struct Cut {
        const Row* row = nullptr;
        bool inLp = false;
        bool watched = true;
        int idle = 0; ///< for how many looks it has been of no use
    };

    void load(const std::vector<int>& cuts);
    [[nodiscard]] Proof price(std::span<const double> prices, double sign, double cellCost) const;
    [[nodiscard]] Proof bestRay() const;

    const LinearModel& model_;
    Budget& budget_;
    std::vector<Column> columns_;
    std::map<Row, int> found_;
    std::vector<Cut> cuts_;    // the model's spare rows, then those in found_
    std::vector<int> loaded_;  // the cuts in the LP, in its order, after the model's rows
    std::vector<int> watched_; // the cuts that enforce() looks at
    std::unique_ptr<LpSolver> solver_;
    bool keepsPrices_ = false;
};

} // namespace midrib::ilp
