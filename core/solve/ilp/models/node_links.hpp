// The arcs of the arborescence model, with those that run both ways between two nodes as one link.
#pragma once

#include "solve/ilp/models/arborescence.hpp"

namespace midrib::ilp {

struct NodeLinks {
    static constexpr int noArc = -1;

    /// A link as one of its nodes sees it.
    struct End {
        Node other = 0;
        int in = noArc; ///< the column of the arc from the other node
        int out = noArc;
    };

    explicit NodeLinks(const Arborescence& tree) {
        std::vector<std::vector<End>> around(tree.nodeCount());
        std::vector<int> placeOf(tree.nodeCount(), -1);
        for (const Arc& arc : tree.arcs)
            around[arc.from].push_back({arc.to, noArc, arc.column});
        for (Node node = 0; node < tree.nodeCount(); ++node) {
            for (const End& end : around[node]) {
                placeOf[end.other] = static_cast<int>(ends.size());
                ends.push_back(end);
            }
            for (const Arc& arc : tree.into[node])
                if (placeOf[arc.from] >= first.back())
                    ends[placeOf[arc.from]].in = arc.column;
                else
                    ends.push_back({arc.from, arc.column, noArc});
            first.push_back(static_cast<int>(ends.size()));
        }
    }

    [[nodiscard]] int nodeCount() const { return static_cast<int>(first.size()) - 1; }

    std::vector<int> first{0}; ///< of each node's ends
    std::vector<End> ends;
};

} // namespace midrib::ilp
