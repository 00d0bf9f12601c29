#include "solve/heuristic/swaps.hpp"

#include "model/random.hpp"
#include "solve/heuristic/greedy.hpp"
#include "solve/support/index_set.hpp"

#include <algorithm>

namespace midrib {
namespace {

class SwapSearch {
public:
    SwapSearch(const Cover& cover, std::uint64_t seed)
        : cover_(cover), instance_(*cover.instance), random_(seed), vein_(instance_.size()), dry_(cover.ballCount()),
          suppliers_(cover.ballCount(), 0), supplierSum_(cover.ballCount(), 0), weight_(cover.ballCount(), 1),
          stake_(instance_.size()), movedAt_(instance_.size(), -100), veinNeighbours_(instance_.size(), 0),
          entered_(instance_.size(), 0), low_(instance_.size()), joint_(instance_.size(), 0) {
        for (int ball = 0; ball < cover.ballCount(); ++ball)
            dry_.add(ball);
        for (Cell cell = 0; cell < instance_.size(); ++cell)
            stake_[cell] = std::ssize(cover.ballsOf[cell]);
    }

    void run(Board& board, std::int64_t patience) {
        for (const Cell cell : greedyVein(instance_, board.incumbent()))
            add(cell);
        constexpr std::int64_t workBetweenPolls = 100'000;
        for (std::int64_t improvedAt = 0, polledAt = 0; work_ - improvedAt < patience; ++step_, ++work_) {
            if (work_ - polledAt > workBetweenPolls) {
                polledAt = work_;
                if (board.done())
                    return;
            }
            if (dry_.size() == 0) {
                if (board.offer(vein_.items()))
                    improvedAt = work_;
                if (board.done() || !removeCheapest())
                    return;
                continue;
            }
            addDearest();
            while (vein_.size() >= board.cutoff() && removeCheapest()) {
            }
            for (const int ball : dry_.items()) {
                ++weight_[ball];
                shiftStakes(ball, 1);
            }
        }
    }

private:
    void shiftStakes(int ball, std::int64_t change) {
        for (const Cell cell : cover_.cellsOf[ball])
            stake_[cell] += change;
        work_ += std::ssize(cover_.cellsOf[ball]);
    }

    void add(Cell cell) {
        vein_.add(cell);
        for (const int ball : cover_.ballsOf[cell]) {
            if (++suppliers_[ball] == 1) {
                dry_.remove(ball);
                shiftStakes(ball, -weight_[ball]);
                stake_[cell] += weight_[ball];
            } else if (suppliers_[ball] == 2) {
                stake_[supplierSum_[ball]] -= weight_[ball];
            }
            supplierSum_[ball] ^= cell;
        }
        noteMove(cell, 1);
    }

    void remove(Cell cell) {
        vein_.remove(cell);
        for (const int ball : cover_.ballsOf[cell]) {
            supplierSum_[ball] ^= cell;
            if (--suppliers_[ball] == 0) {
                dry_.add(ball);
                shiftStakes(ball, weight_[ball]);
                stake_[cell] -= weight_[ball];
            } else if (suppliers_[ball] == 1) {
                stake_[supplierSum_[ball]] += weight_[ball];
            }
        }
        noteMove(cell, -1);
    }

    void noteMove(Cell cell, int change) {
        movedAt_[cell] = step_;
        for (const Cell next : instance_.graph.neighbours(cell))
            veinNeighbours_[next] += change;
        work_ += std::ssize(cover_.ballsOf[cell]) + instance_.graph.degree(cell);
    }

    // Adds the best cell for a random unsupplied ball; if none of them is beside the vein, a cell next to one is, or
    // another ball is tried next time.
    void addDearest() {
        const auto joinable = [&](Cell cell) {
            return !vein_.has(cell) && instance_.allowed(cell) && (!instance_.connected || veinNeighbours_[cell] > 0);
        };
        const int tabu = 1 + random_.below(3);
        const auto merit = [&](Cell cell) {
            return std::tuple(step_ - movedAt_[cell] > tabu, stake_[cell], -movedAt_[cell]);
        };
        Cell best = -1;
        const auto consider = [&](std::span<const Cell> cells) {
            for (const Cell cell : cells)
                if (joinable(cell) && (best < 0 || merit(cell) > merit(best)))
                    best = cell;
            work_ += std::ssize(cells);
        };
        const auto suppliers = cover_.cellsOf[dry_.items()[random_.below(dry_.size())]];
        consider(suppliers);
        if (best < 0)
            consider(instance_.graph.neighbours(suppliers[random_.below(suppliers.size())]));
        if (best < 0)
            consider(instance_.graph.neighbours(vein_.items()[random_.below(vein_.size())]));
        if (best >= 0)
            add(best);
    }

    bool removeCheapest() {
        if (vein_.size() <= 1)
            return false;
        const std::int64_t search = instance_.connected ? markJoints() : -1;
        const auto loss = [&](Cell cell) { return std::tuple(movedAt_[cell] == step_, stake_[cell], movedAt_[cell]); };
        Cell best = -1;
        for (const Cell cell : vein_.items())
            if (joint_[cell] != search && !instance_.required(cell) && (best < 0 || loss(cell) < loss(best)))
                best = cell;
        work_ += vein_.size();
        if (best >= 0)
            remove(best);
        return best >= 0;
    }

    // Tarjan's search for the cells that hold the vein together. Their entry in joint_ is the number that it returns.
    std::int64_t markJoints() {
        const std::int64_t search = ++clock_;
        const Cell top = vein_.items().front();
        int branches = 0;
        const auto enter = [&](Cell cell) {
            entered_[cell] = low_[cell] = ++clock_;
            path_.emplace_back(cell, 0);
            work_ += 8 + instance_.graph.degree(cell);
        };
        for (enter(top); !path_.empty();) {
            auto& [cell, at] = path_.back();
            const auto around = instance_.graph.neighbours(cell);
            for (; at < around.size() && (!vein_.has(around[at]) || entered_[around[at]] > search); ++at)
                if (vein_.has(around[at]))
                    low_[cell] = std::min(low_[cell], entered_[around[at]]);
            if (at < around.size()) {
                enter(around[at++]);
                continue;
            }
            const std::int64_t low = low_[cell];
            path_.pop_back();
            if (path_.empty())
                break;
            const Cell parent = path_.back().first;
            low_[parent] = std::min(low_[parent], low);
            if (parent == top ? ++branches > 1 : low >= entered_[parent])
                joint_[parent] = search;
        }
        return search;
    }

    const Cover& cover_;
    const Instance& instance_;
    Random random_;
    IndexSet vein_;
    IndexSet dry_; // the unsupplied balls
    std::vector<int> suppliers_;
    std::vector<Cell> supplierSum_; // the exclusive or of a ball's vein cells, which names the last one
    std::vector<std::int64_t> weight_;
    std::vector<std::int64_t> stake_; // the weight that adding a cell would supply, or removing it would leave dry
    std::vector<std::int64_t> movedAt_;
    std::vector<int> veinNeighbours_;
    std::int64_t step_ = 0;
    std::int64_t work_ = 0;

    std::int64_t clock_ = 0;
    std::vector<std::int64_t> entered_;
    std::vector<std::int64_t> low_;
    std::vector<std::int64_t> joint_;
    std::vector<std::pair<Cell, std::size_t>> path_;
};

} // namespace

void searchBySwaps(const Cover& cover, Board& board, std::int64_t work, std::uint64_t seed) {
    if (!board.done())
        SwapSearch(cover, seed).run(board, work);
}

} // namespace midrib
