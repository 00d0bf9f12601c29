#include "solve/bitset/engine.hpp"

#include "solve/bitset/tree.hpp"
#include "solve/support/cpu.hpp"
#include "solve/support/shared_work.hpp"

#include <memory>

namespace midrib::bitset {
namespace {

int suitedPicks(const Cover& cover) {
    const double share = static_cast<double>(cover.cellsOf.itemCount()) / cover.ballCount() / cover.ballCount();
    return share > tuning::denseBallShare ? tuning::countedPicksIfDense : tuning::countedPicks;
}

template <int Words>
class Search {
public:
    Search(const Cover& cover, Board& board, const Limits& limits)
        : tables_(cover), board_(board), onWork_(limits.onWork), stepsLeft_(limits.steps) {
        for (int thread = 0; thread < limits.threads; ++thread)
            trees_.push_back(std::make_unique<Tree<Words>>(tables_, limits.countedPicks.value_or(suitedPicks(cover))));
        const Instance& instance = *cover.instance;
        for (Cell cell = 0; cell < instance.size(); ++cell) {
            if (instance.allowed(cell))
                start_.allowed.set(cell);
            start_.dry.set(cell);
        }
        // A ball that contains another is supplied along with it.
        for (int ball = 0; ball < instance.size(); ++ball)
            for (int other = 0; other < instance.size() && start_.dry.test(ball); ++other)
                if (other != ball && start_.dry.test(other) && tables_.cellsOf[other].within(tables_.cellsOf[ball]))
                    start_.dry.reset(ball);
        for (Cell cell = 0; cell < instance.size(); ++cell)
            if (instance.required(cell))
                start_ = start_.with(cell, tables_);
    }

    /// Whether it is proven that no vein has two to `size` cells.
    bool refute(int size) {
        Task<Words> first{start_};
        first.node.picks += size;
        if (first.node.picks < 0)
            return true;
        SharedWork<Task<Words>> shared;
        shared.run(first, static_cast<int>(trees_.size()),
                   [&](int thread, const Task<Words>& task) { search(*trees_[thread], task, shared); });
        return !cancelled_;
    }

private:
    void search(Tree<Words>& tree, const Task<Words>& task, SharedWork<Task<Words>>& shared) {
        for (tree.open.assign(1, task); !tree.open.empty() && !cancelled_ && !shared.failed();) {
            runVectorised([&] {
                for (int step = 0; step < tuning::stepsBetweenPolls && !tree.open.empty() && !tree.vein; ++step)
                    tree.step();
            });
            if (tree.vein) {
                std::vector<Cell> vein;
                tree.vein->forEach([&](int cell) { vein.push_back(cell); });
                board_.offer(vein);
            }
            if (onWork_)
                onWork_(tuning::stepsBetweenPolls * tuning::workPerStep);
            if (tree.vein || board_.done() || (stepsLeft_ -= tuning::stepsBetweenPolls) < 0)
                cancelled_ = true;
            // The oldest open task is the largest.
            if (shared.wanted() && tree.open.size() > 1) {
                shared.give(tree.open.front());
                tree.open.erase(tree.open.begin());
            }
        }
    }

    const Tables<Words> tables_;
    Board& board_;
    const std::function<void(Work)> onWork_;
    std::vector<std::unique_ptr<Tree<Words>>> trees_; // one for each thread
    Node<Words> start_;
    std::atomic<std::int64_t> stepsLeft_;
    std::atomic<bool> cancelled_ = false;
};

template <int Words>
void runWith(const Cover& cover, Board& board, const Limits& limits) {
    Search<Words> search(cover, board, limits);
    while (!board.done()) {
        const int size = board.bound();
        if (!search.refute(size))
            return;
        board.raiseBound(size + 1, Method::Bitset);
    }
}

} // namespace

void run(const Cover& cover, Board& board, const Limits& limits) {
    if (board.done())
        return;
    const int cells = cover.instance->size();
    offerSingleCells(cover, board);
    board.raiseBound(2, Method::Bitset);
    if (cells <= 256)
        runWith<4>(cover, board, limits);
    else if (cells <= 512)
        runWith<8>(cover, board, limits);
    else
        runWith<maxCells / 64>(cover, board, limits);
}

} // namespace midrib::bitset
