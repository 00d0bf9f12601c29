// The arborescence model's cuts: the arcs must carry a flow of 1 from the source to each target.
#pragma once

#include "solve/ilp/models/arborescence.hpp"

namespace midrib::ilp {

class FlowCuts {
public:
    /// The tree and the budget must outlive this.
    FlowCuts(const Graph& graph, const Arborescence& tree, std::vector<Target> targets, const Budget& budget);

    /// Cuts that the point violates. There are none only if each target gets nearly all of its flow.
    std::vector<Row> separate(std::span<const double> point);

private:
    struct Edge {
        Node to = 0;
        int twin = 0;
        double room = 0;
    };

    /// The arcs turned round, since a search from the target meets its nearest cut first. The flow stays from one
    /// target to the next, which then draws it from close by and not all the way from the source.
    struct Network {
        std::vector<int> first;
        std::vector<Edge> edges;
        std::vector<int> edgeOf;   ///< for each column, or −1
        std::vector<double> stock; ///< for each node, the flow that ends there
    };

    [[nodiscard]] Network network(std::span<const double> point, double creep) const;
    bool carries(Network& network, const Target& target);
    bool layer(const Network& network, const Target& target, double wanted);
    double draw(Network& network, Node node, double wanted);

    const Arborescence& tree_;
    std::vector<Target> targets_;
    const Budget& budget_;
    std::size_t turn_ = 0;
    std::vector<Node> reached_; // after carries() fails: the target's side of the cut
    std::vector<int> level_;
    std::vector<int> nextEdge_;
};

} // namespace midrib::ilp
