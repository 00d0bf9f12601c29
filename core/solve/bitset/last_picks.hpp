// The bottom of the search tree. With few picks left, counting the dry balls that each cell would supply, its gain, is
// quicker than weighing them.
#pragma once

#include "solve/bitset/node.hpp"
#include "solve/bitset/tuning.hpp"
#include "solve/support/cpu.hpp"

#include <algorithm>

namespace midrib::bitset {

/// The cells to branch on, each forbidden after its turn.
template <int Words>
class Branches {
public:
    using Set = Bits<Words>;

    /// May take cells that can't take part out of node.allowed. `gains` is not read when one pick is left.
    Branches(Node<Words>& node, const Counts<Words>& gains, const Tables<Words>& tables) {
        if (node.dry.empty())
            list(exitsOfTightestPiece(node, tables));
        else if (node.picks == 1)
            list(suppliersOfAll(node, tables));
        else
            listByGain(node, gains, tables);
    }

    [[nodiscard]] int size() const { return count_; }
    int operator[](int at) const { return entries_[at] & 0xFFFF; }

private:
    static Set exitsOfTightestPiece(const Node<Words>& node, const Tables<Words>& tables) {
        Set fewest = node.allowed;
        node.forEachPiece(tables,
                          [&](int, const Set& exits) { fewest = exits.count() < fewest.count() ? exits : fewest; });
        return fewest;
    }

    static Set suppliersOfAll(const Node<Words>& node, const Tables<Words>& tables) {
        Set cells = node.allowed;
        for (int word = 0; word < Words; ++word)
            for (std::uint64_t left = node.dry.words[word]; left != 0 && !cells.empty(); left &= left - 1)
                cells &= tables.cellsOf[64 * word + std::countr_zero(left)];
        return cells;
    }

    void list(const Set& cells) {
        cells.forEach([&](int cell) { entries_[count_++] = cell; });
    }

    void listSorted(const Set& cells, const Counts<Words>& gains) {
        count_ = 0;
        cells.forEach([&](int cell) { entries_[count_++] = gains.of[cell] << 16 | cell; });
        std::sort(entries_.begin(), entries_.begin() + count_, std::greater());
    }

    // Some pick gains at least an equal share of the dry balls. Those cells are taken by falling gain, each as the pick
    // that gains most, for as long as the gains can add up.
    void listByGain(Node<Words>& node, const Counts<Words>& gains, const Tables<Words>& tables) {
        const int dry = node.dry.count();
        const int belowShare = (dry - 1) / node.picks;
        listSorted(gains.atLeast(belowShare + 1) & node.allowed, gains);
        const int strong = count_;
        const auto mostGain = [&](int first, int picks) {
            int sum = 0;
            for (int pick = first; pick < first + picks; ++pick)
                sum += pick < strong ? entries_[pick] >> 16 : belowShare;
            return sum;
        };
        for (count_ = 0; count_ < strong && mostGain(count_, node.picks) >= dry;)
            ++count_;
        if (count_ == 0 || node.picks == 2)
            return;
        node.allowed &= gains.atLeast(std::max(0, dry - mostGain(0, node.picks - 1)));

        int fewest = count_ / tuning::ballBranchPenalty;
        int tightest = -1;
        if (fewest > 0)
            node.dry.forEach([&](int ball) {
                if (const int suppliers = (tables.cellsOf[ball] & node.allowed).count(); suppliers < fewest) {
                    fewest = suppliers;
                    tightest = ball;
                }
            });
        if (tightest >= 0)
            listSorted(tables.cellsOf[tightest] & node.allowed, gains);
    }

    std::array<int, 64 * Words> entries_; // gain · 2^16 + cell
    int count_ = 0;
};

/// Searches a whole subtree, and sets `vein` if it holds one. `gains` are those for the balls in `counted`.
template <int Words>
[[gnu::noinline]] void tryLastPicks(Node<Words> node, const Bits<Words>& counted, const Counts<Words>& gains,
                                    const Tables<Words>& tables, std::optional<Bits<Words>>& vein) {
    runVectorised([&] {
        if (node.isVein(tables))
            vein = node.chosen;
        if (vein || node.picks == 0)
            return;
        const auto branch = [&](const Counts<Words>& own) {
            const Branches<Words> branches(node, own, tables);
            for (int at = 0; at < branches.size(); ++at) {
                tryLastPicks(node.with(branches[at], tables), node.dry, own, tables, vein);
                node.allowed.reset(branches[at]);
            }
        };
        if (node.picks == 1)
            return branch(gains);
        Counts<Words> own = gains;
        own.addRows(tables.onesOf, counted - node.dry, -1);
        branch(own);
    });
}

} // namespace midrib::bitset
