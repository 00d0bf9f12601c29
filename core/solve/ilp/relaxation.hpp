// A model's LP on a warm-started Clp. Nothing that Clp says is trusted: bounds are worked out again from its prices.
#pragma once

#include "solve/ilp/linear_model.hpp"

#include <map>
#include <memory>

class ClpSimplex;
class CoinMessageHandler;

namespace midrib::ilp {

/// A lower bound on the vein's size within the columns' bounds, by weak duality.
struct Proof {
    double bound = 0;                 ///< infinite if there is no solution
    std::vector<double> reducedCosts; ///< moving a column off its cheaper end adds this much to the bound
};

/// The least whole size that a computed bound allows. The margin is far above the rounding errors of its sums.
int roundedUp(double bound);

class Relaxation {
public:
    /// A place to resume from.
    struct Basis {
        std::vector<unsigned char> status; ///< of the columns and the model's rows
        std::vector<int> tightCuts;
    };

    /// The model must outlive the relaxation.
    Relaxation(const LinearModel& model, Budget& budget);
    ~Relaxation();

    [[nodiscard]] double lower(int column) const;
    [[nodiscard]] double upper(int column) const;
    void setBounds(int column, double lower, double upper);

    /// Pivots until the LP is solved, its bound rules out sizes below `cutoff`, or the pivots are used up. Throws Halt.
    Proof solve(int cutoff, int pivots);
    /// Whether the last solve() ended for lack of pivots.
    [[nodiscard]] bool unfinished() const;
    [[nodiscard]] std::span<const double> point() const;

    /// Puts rows that hold for all veins into the pool, and returns how many of them are new.
    int remember(std::vector<Row> rows);
    /// Moves the pool's rows that the point violates most into the LP, and returns their number.
    int enforce(std::span<const double> point);
    /// Moves rows that have been slack for some calls back to the pool.
    void retireSlackCuts();

    [[nodiscard]] Basis basis() const;
    void resume(const Basis& basis);

private:
    struct Cut {
        const Row* row = nullptr;
        bool inLp = false;
        bool watched = true;
        int idle = 0; ///< for how many looks it has been of no use
    };

    void load(const std::vector<const Row*>& rows);
    void loadCuts(const std::vector<int>& cuts);
    void pivot(double limit, int pivots);
    [[nodiscard]] Proof price(const double* prices, double sign, double cellCost) const;
    [[nodiscard]] bool provenEmpty() const;

    const LinearModel& model_;
    Budget& budget_;
    std::unique_ptr<CoinMessageHandler> silence_;
    std::unique_ptr<ClpSimplex> clp_;
    std::map<Row, int> found_;
    std::vector<Cut> cuts_;    // the model's spare rows, then those in found_
    std::vector<int> loaded_;  // the cuts in the LP, in its order, after the model's rows
    std::vector<int> watched_; // the cuts that enforce() looks at
};

} // namespace midrib::ilp
