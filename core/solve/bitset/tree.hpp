// The search tree of the bitset engine, for a fixed number of picks.
#pragma once

#include "solve/bitset/last_picks.hpp"
#include "solve/bitset/weighted_bound.hpp"

#include <cmath>

namespace midrib::bitset {

template <int Words>
struct Task {
    Node<Words> node;
    Estimates<Words> estimates;
};

/// One thread's depth-first search. Its open tasks lie on a stack, so that the oldest can be handed to another thread.
template <int Words>
class Tree {
public:
    using Set = Bits<Words>;

    /// Nodes with more than `countedPicks` picks left get the weighted bound.
    Tree(const Tables<Words>& tables, int countedPicks) : tables_(tables), countedPicks_(countedPicks) {}

    std::vector<Task<Words>> open;
    std::optional<Set> vein;

    /// Settles or splits the newest open task. That takes well under a second.
    void step() {
        Task<Words>& task = open.back();
        if (task.node.isVein(tables_)) {
            vein = task.node.chosen;
        } else if (task.node.picks <= countedPicks_) {
            splitByCounts();
        } else if (const int cell = chooseCell(task); cell < 0) {
            open.pop_back();
        } else {
            const Task<Words> child{task.node.with(cell, tables_), task.estimates};
            task.node.allowed.reset(cell);
            open.push_back(child);
        }
    }

private:
    void splitByCounts() {
        Task<Words> task = open.back();
        open.pop_back();
        Counts<Words> gains;
        gains.addRows(tables_.onesOf, task.node.dry, 1);
        constexpr int picksInOneStep = Words <= 4 ? 4 : 3;
        if (task.node.picks <= picksInOneStep)
            return tryLastPicks(task.node, task.node.dry, gains, tables_, vein);

        const Branches<Words> branches(task.node, gains, tables_);
        for (int at = 0; at < branches.size(); ++at) {
            open.push_back({task.node.with(branches[at], tables_)});
            task.node.allowed.reset(branches[at]);
        }
        std::reverse(open.end() - branches.size(), open.end());
    }

    // The cell to branch on, or −1 if the node holds no vein. Besides the dry balls, each piece demands a neighbour;
    // that takes the place of its cells' own balls.
    int chooseCell(Task<Words>& task) {
        Node<Words>& node = task.node;
        demands_.clear();
        (node.dry - node.chosen).forEach([&](int ball) {
            demands_.push_back({ball, tables_.cellsOf[ball] & node.allowed});
        });
        if (tables_.connected)
            node.forEachPiece(tables_, [&](int first, const Set& exits) { demands_.push_back({first, exits}); });
        for (const Demand<Words>& demand : demands_)
            if (demand.cells.count() <= 1)
                return demand.cells.empty() ? -1 : demand.cells.first();
        if (!bound_.tighten(demands_, node.picks, node.allowed, task.estimates))
            return -1;

        // The best cell meets many heavy demands that few others meet, and the relaxation uses it.
        std::array<float, 64 * Words> merit{};
        for (const Demand<Words>& demand : demands_) {
            const Set cells = demand.cells & node.allowed;
            const int count = cells.count();
            if (count <= 1)
                return count == 0 ? -1 : cells.first();
            const float urgency =
                (task.estimates.weight[demand.name] + tuning::baseWeight) / std::sqrt(static_cast<float>(count));
            cells.forEach([&](int cell) { merit[cell] += urgency; });
        }
        int best = node.allowed.first();
        float most = 0;
        node.allowed.forEach([&](int cell) {
            if (const float value = merit[cell] * (tuning::baseUse + task.estimates.use[cell]); value > most) {
                most = value;
                best = cell;
            }
        });
        return best;
    }

    const Tables<Words>& tables_;
    const int countedPicks_;
    std::vector<Demand<Words>> demands_;
    WeightedBound<Words> bound_;
};

} // namespace midrib::bitset
