// A model's LP with its pool of cuts. The LP solver is not trusted: every bound is worked out again from its prices.
#pragma once

#include "solve/ilp/lp/lp_solver.hpp"

#include <cassert>
#include <unordered_set>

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

struct Fixing {
    int column = 0;
    int value = 0;
};

class Relaxation {
public:
    /// A place to resume from.
    struct Bookmark {
        WarmStart start;
        std::vector<std::shared_ptr<const Row>> cuts; ///< those in the LP

        [[nodiscard]] std::size_t bytes() const {
            return (start.columns.size() + start.rows.size()) * sizeof(float) + cuts.size() * sizeof(cuts.front());
        }
    };

    /// The model and the budget must outlive the relaxation.
    Relaxation(const LinearModel& model, LpSolverMaker makeSolver, Budget& budget);

    [[nodiscard]] const Column& column(int index) const { return columns_[index]; }
    /// Whether the column is 0 or 1, and not yet fixed.
    [[nodiscard]] bool open(int index) const {
        return columns_[index].domain != Domain::Real && columns_[index].lower < columns_[index].upper;
    }
    void fix(int index, int value) {
        assert(model_.columns[index].lower <= value && value <= model_.columns[index].upper);
        columns_[index].lower = columns_[index].upper = value;
    }
    void release(int index) { columns_[index] = model_.columns[index]; }
    void releaseAll() { columns_ = model_.columns; }

    void keepPrices() { keepsPrices_ = true; }
    /// Ends early once the bound rules out sizes below `cutoff`. Throws Halt.
    Proof solve(int cutoff, Effort effort, ThreadPool& pool);
    /// A trial with some open columns fixed. The LP ends where it stood, but its point is lost.
    Proof tryOut(std::span<const Fixing> fixings, int cutoff, ThreadPool& pool);
    /// A point that is about as good, with ties broken. The LP ends where it stood, but its point is lost.
    std::vector<double> corner(ThreadPool& pool);
    [[nodiscard]] std::span<const double> point() const { return solver_->point(); }
    [[nodiscard]] bool fractional(double value) const { return std::min(value, 1 - value) > solver_->tolerance(); }

    struct NewRows {
        int found = 0; ///< that the pool did not have
        int added = 0; ///< to the LP
    };
    /// Adds the rows that the point violates most, from the pool and from `separate`, which may be empty.
    /// `brisk` is that of a CutRequest.
    NewRows cutOff(std::span<const double> point, const Separation& separate, Random& random, ThreadPool& pool,
                   bool brisk = false);
    /// Moves rows that have played no part for some calls back to the pool.
    void retireIdleCuts();

    [[nodiscard]] Bookmark bookmark() const;
    void resume(const Bookmark& bookmark);

private:
    struct Held {
        std::shared_ptr<const Row> row; ///< a Cut, or a spare row of the model, which nobody owns
        int idle = 0;                   ///< for how many looks it has been of no use

        /// Null for a spare row.
        [[nodiscard]] const Cut* cut() const {
            return row.use_count() > 0 ? static_cast<const Cut*>(row.get()) : nullptr;
        }
    };

    int remember(std::vector<Cut> cuts);
    int enforce(std::span<const double> point);
    void load(std::vector<Held> cuts);
    void unloadIf(const std::function<bool(Held&, int row)>& leaves);
    [[nodiscard]] const Row& rowAt(std::size_t index) const {
        return index < model_.rows.size() ? model_.rows[index] : *loaded_[index - model_.rows.size()].row;
    }
    [[nodiscard]] std::vector<double> polished(std::span<const double> rough) const;
    [[nodiscard]] Proof price(std::span<const double> prices, double sign, double cellCost) const;
    [[nodiscard]] Proof bestRay() const;

    const LinearModel& model_;
    Budget& budget_;
    std::vector<Column> columns_;
    std::vector<Held> loaded_;                 // the cuts in the LP, in its order, after the model's rows
    std::vector<Held> resting_;                // the pool
    std::unordered_set<std::uint64_t> hashes_; // of the cuts in both
    std::unique_ptr<LpSolver> solver_;
    bool keepsPrices_ = false;
};

} // namespace midrib::ilp
