// Moves a cut's edge, node by node, to where less flow crosses it. The LP often gets round a cut by a small change, and
// this finds the next one for far less than a maximum flow.
#pragma once

#include "solve/ilp/models/node_links.hpp"

namespace midrib::ilp {

class CutShifter {
public:
    /// The arguments must outlive it.
    CutShifter(const Arborescence& tree, const NodeLinks& links, std::span<const double> point, double leastViolation);

    /// The cut that the given one settles into, if the point violates it enough. The nodes of `target` stay behind it.
    std::optional<Cut> shifted(const Cut& cut, std::span<const Node> target);

    [[nodiscard]] Work work() const { return work_; }

private:
    enum class Role : char { Unseen, Candidate, Pinned };

    void consider(Node node);
    void descend();

    const Arborescence& tree_;
    const NodeLinks& links_;
    const std::span<const double> point_;
    const double leastViolation_;
    std::vector<float> inflow_; // of each node
    std::vector<float> across_; // of each end of a link, both ways together
    std::vector<char> listed_;  // whether a node is on the side that the cut lists
    char listsInside_ = 0;
    std::vector<Role> roles_;
    std::vector<Node> candidates_;
    std::vector<float> rise_;    // of the flow across the cut, if a candidate were inside and not outside
    std::vector<Term> crossing_; // room for any cut
    Work work_ = 0;
};

} // namespace midrib::ilp
