// The arborescence model's cuts: the arcs must carry a flow of 1 from the source to each target.
#pragma once

#include "solve/ilp/models/node_links.hpp"

namespace midrib::ilp {

class FlowCuts {
public:
    /// The tree and the budget must outlive this.
    FlowCuts(const Graph& graph, const Arborescence& tree, std::vector<Target> targets, const Budget& budget);

    /// A Separation. There are no cuts only if each target gets nearly all of its flow.
    std::vector<Cut> operator()(const CutRequest& request) const;

private:
    /// Each thread of the request's pool takes one part of the work.
    [[nodiscard]] int firstTarget(const CutRequest& request, int part) const {
        return static_cast<int>(targets_.size() * part / request.pool.size());
    }
    [[nodiscard]] std::vector<Cut> byShifting(const CutRequest& request, int part) const;
    [[nodiscard]] std::vector<Cut> byFlows(const CutRequest& request, int part, int stride, int offset) const;

    const Arborescence& tree_;
    const NodeLinks links_;
    std::vector<Target> targets_;
    const Budget& budget_;
};

} // namespace midrib::ilp
