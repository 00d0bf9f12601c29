// Moves a cut's edge, node by node, to where less flow crosses it. The LP often gets round a cut by a small change, and
// this finds the next one for far less than a maximum flow.
#pragma once

#include "solve/ilp/models/node_links.hpp"

namespace midrib::ilp {

class CutShifter {
public:
    /// The arguments must outlive it.
    CutShifter(const Arborescence& tree, const NodeLinks& links, std::span<const double> point);

    /// The cut that the given one settles into, if less than `below` flows through it. The nodes of `target` stay
    /// behind it.
    std::optional<Cut> shifted(const Cut& cut, std::span<const Node> target, double below);

    /// The flow through a free arc does not count. This frees the row's arcs, or makes them count again.
    void toggle(const Row& row);
    [[nodiscard]] bool free(int column) const { return costs_[column + 1] <= 0; }
    [[nodiscard]] double flowThrough(std::span<const Term> arcs) const;

    [[nodiscard]] Work work() const { return work_; }

private:
    enum class Role : char { Unseen, Candidate, Pinned };

    [[nodiscard]] const Arc& arcOf(Term term) const { return tree_.arcs[term.column - tree_.model.cells]; }
    [[nodiscard]] float cost(int column) const { return std::max(costs_[column + 1], 0.0F); }
    void consider(Node node);
    void descend();
    std::span<const Term> crossing(const Cut& cut);

    const Arborescence& tree_;
    const NodeLinks& links_;
    const std::span<const double> point_;
    std::vector<float> costs_; // of NodeLinks::noArc and of each column, negated while it is free
    std::vector<char> listed_; // whether a node is on the side that the cut lists
    char listsInside_ = 0;
    std::vector<char> moved_; // whether a node has changed sides
    std::vector<Role> roles_;
    std::vector<Node> candidates_;
    std::vector<float> rise_;    // of the flow across the cut, if a candidate were inside and not outside
    std::vector<Term> crossing_; // room for any cut
    Work work_ = 0;
};

} // namespace midrib::ilp
