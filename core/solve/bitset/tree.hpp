// The search tree of the bitset engine, for a fixed number of picks.
#pragma once

#include "solve/bitset/relaxation.hpp"
#include "solve/cover.hpp"

#include <utility>

namespace midrib::bitset {
inline const int pR0 = P("R0", 3), pBr = P("BR", 0);
inline const float pA = P("A", 1), pB = P("BB", 0.1);

/// The instance as bitsets.
template <int Words>
struct Tables {
    using Set = Bits<Words>;

    bool connected;
    std::vector<Set> linked;
    std::vector<Set> cellsOf;
    std::vector<Set> ballsOf;

    /// In a connected vein of two cells or more, each vein cell has a vein neighbour. So no cell needs to count as
    /// supplying itself, and these tables hold for such veins only.
    explicit Tables(const Cover& cover)
        : connected(cover.instance->connected), linked(cover.instance->size()), cellsOf(linked), ballsOf(linked) {
        for (Cell cell = 0; cell < cover.instance->size(); ++cell) {
            for (const Cell next : cover.instance->graph.neighbours(cell))
                linked[cell].set(next);
            for (const int ball : cover.ballsOf[cell])
                if (ball != cell || !connected) {
                    ballsOf[cell].set(ball);
                    cellsOf[ball].set(cell);
                }
        }
    }
};

/// Can `picks` more of the allowed cells make a vein of the chosen ones?
template <int Words>
struct Node {
    Bits<Words> chosen;
    Bits<Words> allowed;
    Bits<Words> dry; ///< the unsupplied balls
    int picks = 0;

    [[nodiscard]] Node with(int cell, const Tables<Words>& tables) const {
        Node child{chosen, allowed, dry - tables.ballsOf[cell], picks - 1};
        child.chosen.set(cell);
        child.allowed.reset(cell);
        return child;
    }
};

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

    explicit Tree(const Tables<Words>& tables) : tables_(tables) {}

    std::vector<Task<Words>> open;
    std::optional<Set> vein;

    /// Works on the newest open task.
    void step() {
        Task<Words>& task = open.back();
        Node<Words>& node = task.node;
        const bool counted = node.picks <= pR0;
        if (counted)
            finish<countedPicks>(node);
        const int cell = counted ? -1 : chooseCell(task);
        if (cell < 0) {
            open.pop_back();
            return;
        }
        const Task<Words> child{node.with(cell, tables_), task.estimates};
        node.allowed.reset(cell);
        open.push_back(child);
    }

private:
    static constexpr int countedPicks = 4;

    // Calls visit(first cell, allowed neighbours) for each piece of the chosen cells, and returns their number.
    template <typename Visit>
    int forEachPiece(const Node<Words>& node, const Visit& visit) const {
        int pieces = 0;
        for (Set left = node.chosen; !left.empty(); ++pieces) {
            const int first = left.first();
            Set around = tables_.linked[first];
            left.reset(first);
            while (around.meets(left)) {
                const int cell = (around & left).first();
                left.reset(cell);
                around |= tables_.linked[cell];
            }
            visit(first, around & node.allowed);
        }
        return pieces;
    }

    bool isVein(const Node<Words>& node) {
        if (!node.dry.empty() || (tables_.connected && forEachPiece(node, [](int, const Set&) {}) > 1))
            return false;
        vein = node.chosen;
        return true;
    }

    // The cell to branch on, or −1 if the node is settled. Besides the dry balls, each piece demands a neighbour; that
    // takes the place of its cells' own balls.
    int chooseCell(Task<Words>& task) {
        Node<Words>& node = task.node;
        if (isVein(node))
            return -1;
        demands_.clear();
        (node.dry - node.chosen).forEach([&](int ball) {
            demands_.push_back({ball, tables_.cellsOf[ball] & node.allowed});
        });
        if (tables_.connected)
            forEachPiece(node, [&](int first, const Set& around) { demands_.push_back({first, around}); });
        for (const Demand<Words>& demand : demands_)
            if (demand.cells.count() <= 1)
                return demand.cells.empty() ? -1 : demand.cells.first();
        if (!relaxation_.tighten(demands_, node.picks, node.allowed, task.estimates))
            return -1;

        std::array<float, 64 * Words> merit{};
        for (const Demand<Words>& demand : demands_) {
            const Set cells = demand.cells & node.allowed;
            const int count = cells.count();
            if (count <= 1)
                return count == 0 ? -1 : cells.first();
            const float w = task.estimates.weight[demand.name];
            const float urgency = pBr == 0   ? (w + pB) / count
                                  : pBr == 1 ? (w + pB)
                                  : pBr == 2 ? (w + pB) / (count * count)
                                             : (w + pB) / __builtin_sqrtf(count);
            cells.forEach([&](int cell) { merit[cell] += urgency; });
        }
        int best = -1;
        float most = 0;
        node.allowed.forEach([&](int cell) {
            if (const float value = merit[cell] * (pA + task.estimates.use[cell]); value > most) {
                most = value;
                best = cell;
            }
        });
        return best;
    }

    // The cells to branch on, each forbidden after its turn.
    struct Branches {
        std::array<std::uint32_t, 64 * Words> entries; // gain · 2^16 + cell
        int count = 0;

        void addAll(const Set& cells) {
            cells.forEach([&](int cell) { entries[count++] = cell; });
        }
    };

    // With few picks left, counting balls is quicker than weighing them. The template only unrolls the recursion.
    template <int Depth>
    void finish(Node<Words> node) {
        if (isVein(node) || node.picks == 0)
            return;
        if constexpr (Depth > 0) {
            Branches branches;
            if (node.dry.empty())
                branches.addAll(exitsOfTightestPiece(node));
            else if (Depth == 1 || node.picks == 1)
                branches.addAll(suppliersOfAll(node));
            else
                branchOnGains(node, branches);
            for (int at = 0; at < branches.count; ++at) {
                const int cell = static_cast<int>(branches.entries[at] & 0xFFFF);
                finish<Depth - 1>(node.with(cell, tables_));
                node.allowed.reset(cell);
            }
        }
    }

    [[nodiscard]] Set exitsOfTightestPiece(const Node<Words>& node) const {
        Set fewest = node.allowed;
        forEachPiece(node, [&](int, const Set& around) { fewest = around.count() < fewest.count() ? around : fewest; });
        return fewest;
    }

    [[nodiscard]] Set suppliersOfAll(const Node<Words>& node) const {
        Set cells = node.allowed;
        for (int word = 0; word < Words; ++word)
            for (std::uint64_t left = node.dry.words[word]; left != 0 && !cells.empty(); left &= left - 1)
                cells &= tables_.cellsOf[64 * word + std::countr_zero(left)];
        return cells;
    }

    // Some pick gains at least an equal share of the dry balls. Those cells are taken by falling gain, each as the pick
    // that gains most, for as long as the gains can add up. Cells that gain too little to take part are dropped.
    void branchOnGains(Node<Words>& node, Branches& branches) const {
        const int dry = node.dry.count();
        auto& entries = branches.entries;
        int count = 0;
        std::array<std::uint32_t, countedPicks> top{};
        node.allowed.forEach([&](int cell) {
            std::uint32_t gain = (tables_.ballsOf[cell] & node.dry).count();
            entries[count++] = gain << 16 | cell;
#pragma GCC unroll 4
            for (std::uint32_t& held : top)
                gain = std::min(gain, std::exchange(held, std::max(held, gain)));
        });
        int others = 0;
        for (int pick = 0; pick + 1 < node.picks; ++pick)
            others += static_cast<int>(top[pick]);
        if (others + static_cast<int>(top[node.picks - 1]) < dry)
            return;

        int strong = 0;
        for (int at = 0; at < count; ++at) {
            const std::uint32_t entry = entries[at];
            const int gain = static_cast<int>(entry >> 16);
            node.allowed.words[(entry & 0xFFFF) >> 6] &= ~(std::uint64_t{gain + others < dry} << (entry & 63));
            entries[strong] = entry;
            strong += gain * node.picks >= dry ? 1 : 0;
        }
        std::sort(entries.begin(), entries.begin() + strong, std::greater());
        for (; branches.count < strong; ++branches.count) {
            int gains = 0;
            for (int pick = branches.count; pick < branches.count + node.picks; ++pick)
                gains += pick < strong ? static_cast<int>(entries[pick] >> 16) : (dry - 1) / node.picks;
            if (gains < dry)
                return;
        }
    }

    const Tables<Words>& tables_;
    std::vector<Demand<Words>> demands_;
    Relaxation<Words> relaxation_;
};

} // namespace midrib::bitset
