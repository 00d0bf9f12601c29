#include "solve/ilp/tree/branch_and_cut.hpp"

#include "solve/ilp/tree/node_solver.hpp"

#include <algorithm>

namespace midrib::ilp {

BranchAndCut::BranchAndCut(const Instance& instance, const LinearModel& model, const Search& search, Board& board,
                           Budget& budget)
    : tree_(new Tree{instance, model, search, board, budget}) {
    tree_->frontier.add({});
    solvers_.push_back(std::make_unique<NodeSolver>(*tree_, search.seed));
}

BranchAndCut::~BranchAndCut() = default;

Standing BranchAndCut::standing() const {
    return {std::max(tree_->root.bound, std::min(tree_->frontier.bound(), tree_->board.cutoff()) - 1.0),
            tree_->root.rising};
}

bool BranchAndCut::advance(Work work, ThreadPool& pool) {
    const Frontier& frontier = tree_->frontier;
    const Work goal = tree_->budget.work() + work;
    const auto goesOn = [&](int nodes) { return frontier.size() >= nodes && tree_->budget.work() < goal; };
    while (goesOn(1)) {
        // The threads share the LP of a lone node. With more nodes, each takes its own.
        if (frontier.size() == 1 || pool.size() == 1) {
            const auto busy = std::ranges::find_if(solvers_, &NodeSolver::busy);
            (busy != solvers_.end() ? *busy : solvers_.front())->step(pool);
            continue;
        }
        solvers_.resize(std::max<std::size_t>(solvers_.size(), pool.size()));
        std::atomic<bool> halted = false;
        pool.run(pool.size(), [&](int job, int) {
            try {
                ThreadPool alone(1);
                if (!solvers_[job])
                    solvers_[job] = std::make_unique<NodeSolver>(*tree_, tree_->search.seed + job);
                while (goesOn(2) && !halted)
                    if (!solvers_[job]->step(alone))
                        std::this_thread::sleep_for(tuning::waitForANode);
            } catch (...) {
                halted = true;
                throw;
            }
        });
    }
    return frontier.size() > 0;
}

} // namespace midrib::ilp
