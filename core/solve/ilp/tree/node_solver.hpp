// One thread's part in the branch and cut: it takes nodes, tightens their LPs, and closes or splits them.
#pragma once

#include "solve/ilp/tree/branch_and_cut.hpp"
#include "solve/ilp/tree/frontier.hpp"
#include "solve/ilp/tree/node_loop.hpp"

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
    std::atomic<double> rootEstimate = 0;
    std::atomic<bool> atRoot = true;
};

class NodeSolver : NodeLoop {
public:
    NodeSolver(Tree& tree, std::uint64_t seed);

    [[nodiscard]] bool busy() const { return node_.has_value(); }
    /// One round of solving and cutting, on its node or on a new one. Returns false if there is none. Throws Halt.
    bool step(ThreadPool& pool);

private:
    [[nodiscard]] int cutoff() const override { return tree_.board.cutoff(); }
    void onSolved(const Proof& proof) override;
    void onPoint(const Proof& proof, std::span<const double> point, int round, bool whole) override;
    void enter();
    bool tighten(ThreadPool& pool);
    void split(const Proof& proof, ThreadPool& pool);
    void claim() const;

    Tree& tree_;
    std::optional<TreeNode> node_;
    std::vector<Fixing> fixings_;
};

} // namespace midrib::ilp
