// The search tree of the models with lazy rows. It is Midrib's own because Cbc's has no dependable lazy rows, and only
// one LP solver.
#pragma once

#include "solve/ilp/lp/lp_solver.hpp"

#include <functional>

namespace midrib::ilp {

/// Finds rows that hold for all veins and that a point of the LP violates.
using Separation = std::function<std::vector<Row>(std::span<const double> point)>;

struct Search {
    Method method = Method::Arborescence;
    std::uint64_t seed = 1;
    LpSolverMaker makeSolver = makeSimplex;
    Separation separate; ///< may be empty
    bool proves = true;  ///< false if the model may have cut off the best veins
    /// If set, it is shown the root's bound, and says whether to go on to the tree.
    std::function<bool(double bound)> worthBranching;
};

/// Looks for veins below the board's cutoff until there are none, or the root is not worth branching on. Throws Halt.
void branchAndCut(const Instance& instance, const LinearModel& model, const Search& search, Board& board,
                  Budget& budget);

} // namespace midrib::ilp
