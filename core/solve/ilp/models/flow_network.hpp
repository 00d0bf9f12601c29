// Maximum flows from the source to one target after another, by pushing and relabelling. The one unit that the source
// has stays where the last target left it, so the next one draws it from close by.
#pragma once

#include "solve/ilp/models/node_links.hpp"

namespace midrib::ilp {

class FlowNetwork {
public:
    /// An arc can carry its value at the point. Whatever lies beyond the `horizon` nodes nearest to a target is taken
    /// for fed, so cuts with a larger side are missed.
    FlowNetwork(const NodeLinks& links, Node source, std::span<const double> point, std::size_t horizon);

    /// Whether nearly all of the unit gets to the nodes.
    bool carries(std::span<const Node> target);
    /// After carries() has failed: the target's side of the minimum cut that is nearest to it.
    [[nodiscard]] std::span<const Node> targetSide() const { return {reached_.data(), reachedCount_}; }
    /// After carries() has failed: lets more through that cut, so that the next one is another.
    void widenCut();

    [[nodiscard]] Work work() const { return work_; }

private:
    struct Edge {
        Node to = 0;
        int twin = 0;
        int room = 0;
        int bothWays = 0; ///< its room and its twin's
    };

    std::span<Edge> edgesOf(Node node) { return {edges_.data() + first_[node], edges_.data() + first_[node + 1]}; }

    int label(std::span<const Node> target, int wanted);
    int lend(std::span<const Node> nodes, int wanted);
    int push(int wanted);

    const std::size_t horizon_;
    std::vector<int> first_{0};
    std::vector<Edge> edges_;
    std::vector<int> stock_;
    std::vector<int> level_;    // at most the links from the target, along edges with room
    std::vector<Node> reached_; // those with a level come first
    std::size_t reachedCount_ = 0;
    std::vector<Node> active_;
    Work work_ = 0;
};

} // namespace midrib::ilp
