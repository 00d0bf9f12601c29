// The search tree of the models with lazy rows. It is Midrib's own because Cbc's has no dependable lazy rows, and only
// one LP solver.
#pragma once

#include "solve/ground/rounds.hpp"
#include "solve/ilp/lp/lp_solver.hpp"

#include <functional>

namespace midrib::ilp {

struct Search {
    Method method = Method::Arborescence;
    std::uint64_t seed = 1;
    LpSolverMaker makeSolver = makeSimplex;
    Separation separate; ///< may be empty
    bool proves = true;  ///< false if the model may have cut off the best veins
    /// Empty, or each cell's twin in a symmetry that turns each vein into a vein.
    std::vector<Cell> twins;
    /// If set, it is shown the root's bound, and says whether to go on to the tree.
    std::function<bool(double bound)> worthBranching;
};

struct Tree;
class NodeSolver;

/// Looks for veins below the board's cutoff. The arguments must outlive it.
class BranchAndCut {
public:
    BranchAndCut(const Instance& instance, const LinearModel& model, const Search& search, Board& board,
                 Budget& budget);
    ~BranchAndCut();

    /// Goes on until it should pause, and returns whether any node is left. Throws Halt, also if the root is not worth
    /// branching on, and is then of no more use.
    bool advance(const ShouldStop& shouldPause, ThreadPool& pool);
    /// Runs to the end.
    void run(ThreadPool& pool) {
        advance([] { return false; }, pool);
    }
    /// Any thread may ask.
    [[nodiscard]] Standing standing() const;

private:
    void workSideBySide(const ShouldStop& shouldPause, ThreadPool& pool);

    std::unique_ptr<Tree> tree_;
    std::vector<std::unique_ptr<NodeSolver>> solvers_;
};

} // namespace midrib::ilp
