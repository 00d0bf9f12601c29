#include "solve/ilp/tree/branch_and_cut.hpp"

#include "solve/ilp/tree/node_solver.hpp"

#include <algorithm>
#include <functional>

namespace midrib::ilp {

BranchAndCut::BranchAndCut(const Instance& instance, const LinearModel& model, const Search& search, Board& board,
                           Budget& budget)
    : tree_(new Tree{instance, model, search, board, budget}) {
    tree_->frontier.add({});
    solvers_.push_back(std::make_unique<NodeSolver>(*tree_, search.seed));
}

BranchAndCut::~BranchAndCut() = default;

Standing BranchAndCut::standing() const {
    const double leastOpen = std::min(tree_->frontier.bound(), tree_->board.cutoff());
    return {std::max(tree_->rootEstimate.load(), leastOpen - 1), tree_->atRoot};
}

// The threads share the LP of a lone node. With more nodes, each takes its own.
bool BranchAndCut::advance(const ShouldStop& shouldPause, ThreadPool& pool) {
    while (tree_->frontier.size() > 0 && !shouldPause()) {
        std::stable_partition(solvers_.begin(), solvers_.end(), std::mem_fn(&NodeSolver::busy));
        if (tree_->frontier.size() == 1 || pool.size() == 1)
            solvers_.front()->step(pool);
        else
            workSideBySide(shouldPause, pool);
    }
    return tree_->frontier.size() > 0;
}

void BranchAndCut::workSideBySide(const ShouldStop& shouldPause, ThreadPool& pool) {
    // A larger pool may have left nodes with solvers that now have no thread. Nobody must wait for those.
    const bool leftOver = std::ssize(solvers_) > pool.size() && solvers_[pool.size()]->busy();
    solvers_.resize(std::max<std::size_t>(solvers_.size(), pool.size()));
    std::atomic<bool> ended = false;
    pool.run(pool.size(), [&](int job, int) {
        try {
            ThreadPool alone(1);
            if (!solvers_[job])
                solvers_[job] = std::make_unique<NodeSolver>(*tree_, tree_->search.seed + job);
            while (tree_->frontier.size() > 1 && !shouldPause() && !ended) {
                if (solvers_[job]->step(alone))
                    continue;
                if (leftOver)
                    ended = true;
                std::this_thread::sleep_for(tuning::waitForANode);
            }
        } catch (...) {
            ended = true;
            throw;
        }
    });
}

} // namespace midrib::ilp
