// One thread's part in the branch and cut: it takes nodes, tightens their LPs, and closes or splits them.
#pragma once

#include "solve/ilp/tree/branch_and_cut.hpp"
#include "solve/ilp/tree/frontier.hpp"
#include "solve/ilp/tuning.hpp"

namespace midrib::ilp {

/// What the solvers of one tree share.
struct Tree {
    const Instance& instance;
    const LinearModel& model;
    const Search search;
    Board& board;
    Budget& budget;
    BranchRecords records{model};
    Frontier frontier = {};
    Standing root = {.rising = true};
};

class NodeSolver {
public:
    NodeSolver(Tree& tree, std::uint64_t seed);

    [[nodiscard]] bool busy() const { return node_.has_value(); }
    /// One round of solving and cutting, on its node or on a new one. Returns false if there is none. Throws Halt.
    bool step(ThreadPool& pool);

private:
    [[nodiscard]] bool hopeless(double bound) const { return roundedUp(bound) >= tree_.board.cutoff(); }
    void fix(Fixing fixing);
    void enter();
    bool tighten(ThreadPool& pool);
    void split(const Proof& proof, ThreadPool& pool);
    void claim() const;

    Tree& tree_;
    Relaxation lp_;
    Random random_;

    std::optional<TreeNode> node_;
    std::vector<Fixing> fixings_;
    tuning::Patience patience_;
    int round_ = 0;
    int stalled_ = 0;
    double mark_ = 0; // the estimate at the last progress
};

} // namespace midrib::ilp
