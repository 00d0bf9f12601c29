#include "solve/ilp/tree/node_solver.hpp"

#include "solve/ilp/tree/rounding.hpp"

#include <algorithm>
#include <cassert>

namespace midrib::ilp {

NodeSolver::NodeSolver(Tree& tree, std::uint64_t seed)
    : NodeLoop(tree.model, tree.search.makeSolver, tree.search.separate, tree.records, tree.board, tree.budget, seed),
      tree_(tree) {}

bool NodeSolver::step(ThreadPool& pool) {
    tree_.budget.poll();
    if (!node_) {
        node_ = tree_.frontier.take();
        if (!node_)
            return false;
        enter();
    }
    if (closes(node_->bound) || !tighten(pool)) {
        tree_.frontier.close(*node_);
        node_.reset();
    }
    claim();
    return true;
}

void NodeSolver::claim() const {
    if (const int bound = tree_.frontier.bound(); tree_.search.proves && bound > tree_.board.bound())
        tree_.board.raiseBound(bound, tree_.search.method);
}

void NodeSolver::enter() {
    const Fork* const fork = node_->fork.get();
    fixings_.clear();
    if (fork == nullptr)
        return begin(tuning::atRoot);
    begin(tuning::belowRoot, Origin{fork->branch, node_->side, fork->estimate});
    lp_.releaseAll();
    for (const Fixings* above = fork->fixings.get(); above != nullptr; above = above->parent.get())
        for (const Fixing fixing : above->own)
            lp_.fix(fixing.column, fixing.value);
    fixings_ = fork->branch.fixings(node_->side);
    for (const Fixing fixing : fixings_)
        lp_.fix(fixing.column, fixing.value);
    lp_.resume(fork->bookmark);
}

void NodeSolver::onSolved(const Proof& proof) {
    tree_.frontier.raise(*node_, roundedUp(proof.bound));
    claim();
    if (!node_->fork && (!proof.unfinished || closes(proof.bound)))
        tree_.rootEstimate = proof.estimate;
}

void NodeSolver::onPoint(const Proof& proof, std::span<const double> point, int round, bool whole) {
    if (whole)
        tree_.board.offer(cellsOf(point, tree_.model.cells));
    if (!node_->fork ||
        (round == 0 && (node_->number < tuning::alwaysRoundedNodes || node_->number % tuning::nodesPerRounding == 0))) {
        std::vector<Cell> vein = roundToVein(tree_.instance, point, random_, tree_.board.shouldStop());
        tree_.board.offer(vein);
        if (node_->fork || (round >= tuning::unsettledRounds && rise(proof) < tuning::settledRise))
            tree_.board.hint({std::move(vein), {point.begin(), point.begin() + tree_.model.cells}, !node_->fork});
    }
    if (!closes(proof.bound))
        std::ranges::copy(fixByReducedCost(proof), std::back_inserter(fixings_));
}

// Returns false once the node is settled, or split because solving and cutting no longer pay.
bool NodeSolver::tighten(ThreadPool& pool) {
    const auto [proof, next] = lap(pool);
    if (next == Next::Split) {
        if (!node_->fork && tree_.search.worthBranching && !tree_.search.worthBranching(proof.estimate))
            throw Halt{};
        split(proof, pool);
    }
    return next == Next::Again;
}

void NodeSolver::split(const Proof& proof, ThreadPool& pool) {
    if (!node_->fork)
        tree_.atRoot = false;
    const auto twins = node_->symmetric ? std::span(tree_.search.twins) : std::span<const Cell>();
    const Branch branch = chooseBranch(tree_.model, lp_, tree_.records, proof, tree_.board.cutoff(), pool, twins);
    if (branch.column < 0) {
        std::vector<double> fixed(tree_.model.cells);
        for (Cell cell = 0; cell < tree_.model.cells; ++cell)
            fixed[cell] = lp_.column(cell).lower;
        tree_.board.offer(cellsOf(fixed, tree_.model.cells));
        return;
    }
    assert(lp_.open(branch.column)); // so that the two children differ, and hold all of the node between them
    Fork made{tree_.budget.share(Fixings{node_->fork ? node_->fork->fixings : nullptr, fixings_},
                                 fixings_.size() * sizeof(Fixing)),
              lp_.bookmark(), branch, proof.estimate};
    const std::size_t bytes = made.bookmark.bytes();
    const auto fork = tree_.budget.share(std::move(made), bytes);
    for (const int side : {0, 1})
        if (!closes(branch.bounds[side]))
            tree_.frontier.add(
                {std::max(node_->bound, roundedUp(branch.bounds[side])), fork, side, branch.symmetric(side)});
}

} // namespace midrib::ilp
