// Reliability branching: columns are tried on the LP until their past effect on the bound can be trusted.
#pragma once

#include "solve/ilp/tree/relaxation.hpp"

#include <array>

namespace midrib::ilp {

struct Branch {
    int column = -1;              ///< −1 if every binary column is fixed
    double value = 0;             ///< the column's value in the LP
    std::array<double, 2> bounds; ///< proven for the column at 0 and at 1
};

class Brancher {
public:
    Brancher(const LinearModel& model, Relaxation& lp);

    /// Picks a column at the LP's solution, which gave the proof. The LP ends where it stood, but its point is lost.
    Branch choose(const Proof& proof, int cutoff);
    /// Notes that fixing a column with this value at `side` raised the bound by `gain`.
    void learn(int column, double value, int side, double gain);

private:
    struct Record {
        double gain = 0; ///< summed, for each unit that the column moved
        int count = 0;
    };

    [[nodiscard]] double expectedGain(int column, double value, int side) const;
    [[nodiscard]] Branch anyOpenColumn(double bound) const;
    double tryOut(Branch& branch, double estimate, const Relaxation::Bookmark& start, int cutoff);

    const LinearModel& model_;
    Relaxation& lp_;
    std::vector<std::array<Record, 2>> records_;
    std::array<Record, 2> overall_;
};

} // namespace midrib::ilp
