// The primal-dual hybrid gradient method with reflection, Halpern's anchor and restarts. A step is two sparse
// products, and so does not suffer from the degeneracy that slows the simplex method on the arborescence model.
#pragma once

#include "solve/ilp/lp/sign_matrix.hpp"

namespace midrib::ilp {

/// Minimise cost · x for x from 0 to 1, where each row of the matrix gives at least `least`.
struct UnitProgram {
    std::vector<SignMatrix::Entry> entries; ///< line is the row, place the column
    std::vector<float> cost;
    std::vector<float> least;
    std::vector<float> lowestPrice; ///< 0, or −∞ for an equation
};

struct Estimate {
    double bound = 0;     ///< from the prices
    double value = 0;     ///< of the point
    double violation = 0; ///< the point's worst
    double owed = 0;      ///< the point's violations, at their prices
};

class Halpern {
public:
    /// `weight` is the size of the prices' steps against that of the point's.
    Halpern(UnitProgram program, std::vector<float> point, std::vector<float> prices, float weight);

    /// Takes some steps, and says how good point() and prices() then are.
    Estimate advance(int steps);

    [[nodiscard]] std::span<const float> point() const { return primal_.projected; }
    [[nodiscard]] std::span<const float> prices() const { return dual_.projected; }
    [[nodiscard]] float weight() const { return weight_; }

private:
    /// The point or the prices. Both climb `goal` − `pull`.
    struct Side {
        Side(std::vector<float> start, std::vector<float> goal, std::vector<float> lowest);
        void step(float scale, float highest, float anchorShare);
        [[nodiscard]] double squaredDistance(const std::vector<float>& a, const std::vector<float>& b) const;

        std::vector<float> goal, lowest, pull, stepSize;
        std::vector<float> current, anchor, projected, reflected;
    };

    void step();
    [[nodiscard]] double residual() const;
    void restartIfDue();
    Estimate estimate();

    SignMatrix rows_;
    SignMatrix negatedColumns_;
    Side primal_;
    Side dual_;
    float weight_;
    int steps_ = 0;
    int sinceRestart_ = 0;
    double firstResidual_ = 0;
    double lastResidual_ = 0;
};

} // namespace midrib::ilp
