#include "solve/ilp/tree/node_solver.hpp"

#include "solve/ilp/tree/rounding.hpp"

#include <algorithm>
#include <cmath>

namespace midrib::ilp {

NodeSolver::NodeSolver(Tree& tree, std::uint64_t seed)
    : tree_(tree), lp_(tree.model, tree.search.makeSolver, tree.budget), random_(seed) {}

bool NodeSolver::step(ThreadPool& pool) {
    tree_.budget.poll();
    if (!node_) {
        node_ = tree_.frontier.take();
        if (!node_)
            return false;
        enter();
    }
    if (hopeless(node_->bound) || !tighten(pool)) {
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

void NodeSolver::fix(Fixing fixing) {
    fixings_.push_back(fixing);
    lp_.fix(fixing.column, fixing.value);
}

void NodeSolver::enter() {
    const Fork* const fork = node_->fork.get();
    patience_ = fork != nullptr ? tuning::belowRoot : tuning::atRoot;
    round_ = stalled_ = 0;
    mark_ = 0;
    fixings_.clear();
    if (fork == nullptr)
        return;
    lp_.releaseAll();
    for (const Fixings* above = fork->fixings.get(); above != nullptr; above = above->parent.get())
        for (const Fixing fixing : above->own)
            lp_.fix(fixing.column, fixing.value);
    fix({fork->branch.column, node_->side});
    lp_.resume(fork->bookmark);
}

// Returns false once the node is settled, or split because solving and cutting no longer pay.
bool NodeSolver::tighten(ThreadPool& pool) {
    Board& board = tree_.board;
    const LinearModel& model = tree_.model;
    const Proof proof = lp_.solve(board.cutoff(), Effort::Stage, pool);
    tree_.frontier.raise(*node_, roundedUp(proof.bound));
    claim();
    if (proof.unfinished && !hopeless(proof.bound))
        return true;
    const Fork* const fork = node_->fork.get();
    if (fork == nullptr)
        tree_.root.bound = proof.estimate;
    else if (round_ == 0)
        tree_.records.learn(fork->branch, node_->side, proof.estimate - fork->estimate);
    if (hopeless(proof.bound))
        return false;

    const std::vector<double> point(lp_.point().begin(), lp_.point().end());
    const bool whole =
        std::none_of(point.begin(), point.begin() + model.cells, [&](double value) { return lp_.fractional(value); });
    if (whole)
        board.offer(cellsOf(point, model.cells));
    if (fork == nullptr ||
        (round_ == 0 && (node_->number < tuning::alwaysRoundedNodes || node_->number % tuning::nodesPerRounding == 0)))
        board.hint(roundToVein(tree_.instance, point, random_));
    if (hopeless(proof.bound))
        return false;
    for (int column = 0; column < std::ssize(model.columns); ++column)
        if (const double cost = proof.reducedCosts[column];
            cost != 0 && lp_.open(column) && hopeless(proof.bound + std::abs(cost)))
            fix({column, cost > 0 ? 0 : 1});

    stalled_ = proof.estimate > mark_ + patience_.progress ? 0 : stalled_ + 1;
    mark_ = stalled_ == 0 ? proof.estimate : mark_;
    ++round_;
    lp_.retireIdleCuts();
    if (stalled_ < patience_.rounds || whole) {
        const auto [found, added] = lp_.cutOff(point, tree_.search.separate, random_, pool);
        board.countRows(found);
        if (added > 0)
            return true;
    }
    if (roundedUp(proof.estimate - patience_.progress) > roundedUp(proof.bound) && patience_.extraSolves-- > 0)
        return true;
    if (fork == nullptr && tree_.search.worthBranching && !tree_.search.worthBranching(proof.estimate))
        throw Halt{};
    split(proof, pool);
    return false;
}

void NodeSolver::split(const Proof& proof, ThreadPool& pool) {
    if (!node_->fork)
        tree_.root.rising = false;
    const Branch branch = chooseBranch(tree_.model, lp_, tree_.records, proof, tree_.board.cutoff(), pool);
    if (branch.column < 0) {
        std::vector<double> fixed(tree_.model.cells);
        for (Cell cell = 0; cell < tree_.model.cells; ++cell)
            fixed[cell] = lp_.column(cell).lower;
        tree_.board.offer(cellsOf(fixed, tree_.model.cells));
        return;
    }
    Fork made{tree_.budget.share(Fixings{node_->fork ? node_->fork->fixings : nullptr, fixings_},
                                 fixings_.size() * sizeof(Fixing)),
              lp_.bookmark(), branch, proof.estimate};
    const std::size_t bytes = made.bookmark.bytes();
    const auto fork = tree_.budget.share(std::move(made), bytes);
    for (const int side : {0, 1})
        if (!hopeless(branch.bounds[side]))
            tree_.frontier.add({std::max(node_->bound, roundedUp(branch.bounds[side])), fork, side});
}

} // namespace midrib::ilp
