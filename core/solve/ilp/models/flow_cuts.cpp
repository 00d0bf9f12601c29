#include "solve/ilp/models/flow_cuts.hpp"

#include <algorithm>
#include <numeric>

namespace midrib::ilp {
namespace {

constexpr double nothing = 1e-7;
constexpr double enough = 0.97;
constexpr double creepingCapacity = 1e-3;
constexpr int cutsPerTarget = 3;

// In the order of a depth-first walk, most targets are beside the one before.
std::vector<Target> inWalkingOrder(const Graph& graph, std::vector<Target> targets) {
    std::vector<int> visit(graph.size(), 0);
    int visits = 0;
    for (std::vector<Cell> todo{0}; !todo.empty();) {
        const Cell cell = todo.back();
        todo.pop_back();
        if (visit[cell] == 0) {
            visit[cell] = ++visits;
            todo.insert(todo.end(), graph.neighbours(cell).begin(), graph.neighbours(cell).end());
        }
    }
    const auto place = [&](const Target& target) { return visit[target[target.size() / 2]]; };
    std::stable_sort(targets.begin(), targets.end(),
                     [&](const Target& a, const Target& b) { return place(a) < place(b); });
    return targets;
}

} // namespace

FlowCuts::FlowCuts(const Graph& graph, const Arborescence& tree, std::vector<Target> targets, const Budget& budget)
    : tree_(tree), targets_(inWalkingOrder(graph, std::move(targets))), budget_(budget), level_(tree.nodeCount(), -1),
      nextEdge_(tree.nodeCount()) {
    for (Target& target : targets_)
        target = tree.nodesOf(target);
}

FlowCuts::Network FlowCuts::network(std::span<const double> point, double creep) const {
    Network network{std::vector<int>(tree_.nodeCount() + 1, 0),
                    {},
                    std::vector<int>(point.size(), -1),
                    std::vector<double>(tree_.nodeCount(), 0)};
    network.stock[tree_.source()] = 2;
    const auto capacity = [&](const Arc& arc) { return point[arc.column] + creep; };
    for (const Arc& arc : tree_.arcs)
        if (capacity(arc) > nothing) {
            ++network.first[arc.from + 1];
            ++network.first[arc.to + 1];
        }
    std::partial_sum(network.first.begin(), network.first.end(), network.first.begin());
    network.edges.resize(network.first.back());
    std::vector<int> free = network.first;
    for (const Arc& arc : tree_.arcs)
        if (capacity(arc) > nothing) {
            const int edge = free[arc.to]++;
            const int twin = free[arc.from]++;
            network.edges[edge] = {arc.from, twin, capacity(arc)};
            network.edges[twin] = {arc.to, edge, 0};
            network.edgeOf[arc.column] = edge;
        }
    return network;
}

// Returns whether there is any stock to draw.
bool FlowCuts::layer(const Network& network, const Target& target, double wanted) {
    for (const Node node : reached_)
        level_[node] = -1;
    reached_.clear();
    double inSight = 0;
    const auto reach = [&](Node node, int level) {
        level_[node] = level;
        nextEdge_[node] = network.first[node];
        reached_.push_back(node);
        inSight += level > 0 && network.stock[node] > nothing ? network.stock[node] : 0;
    };
    for (const Node node : target)
        reach(node, 0);
    for (std::size_t at = 0; at < reached_.size() && inSight < wanted; ++at) {
        const Node node = reached_[at];
        for (int index = network.first[node]; index < network.first[node + 1]; ++index)
            if (const Edge& edge = network.edges[index]; edge.room > nothing && level_[edge.to] < 0)
                reach(edge.to, level_[node] + 1);
    }
    return inSight > 0;
}

double FlowCuts::draw(Network& network, Node node, double wanted) {
    double drawn = level_[node] > 0 ? std::min(wanted, network.stock[node]) : 0;
    network.stock[node] -= drawn;
    for (int& index = nextEdge_[node]; index < network.first[node + 1] && wanted - drawn > nothing;) {
        if (Edge& edge = network.edges[index]; edge.room > nothing && level_[edge.to] == level_[node] + 1) {
            const double flow = draw(network, edge.to, std::min(wanted - drawn, edge.room));
            edge.room -= flow;
            network.edges[edge.twin].room += flow;
            drawn += flow;
        }
        index += wanted - drawn > nothing ? 1 : 0;
    }
    return drawn;
}

// Dinic's algorithm, ended as soon as the flow is enough.
bool FlowCuts::carries(Network& network, const Target& target) {
    double flow = 0;
    for (const Node node : target)
        flow += network.stock[node];
    while (flow < enough && layer(network, target, enough - flow)) {
        budget_.poll();
        for (const Node node : target) {
            const double drawn = draw(network, node, std::max(0.0, 1 - flow));
            network.stock[node] += drawn;
            flow += drawn;
        }
    }
    return flow >= enough;
}

std::vector<Row> FlowCuts::separate(std::span<const double> point) {
    // The arcs in use tell quickly whether there is a cut. A little capacity on all arcs then finds one with few arcs.
    Network inUse = network(point, 0);
    Network creeping = network(point, creepingCapacity);
    const std::size_t most = std::max<std::size_t>(50, targets_.size() / 8);
    std::vector<Row> cuts;
    for (std::size_t tried = 0; tried < targets_.size() && cuts.size() < most; ++tried) {
        const Target& target = targets_[turn_++ % targets_.size()];
        for (int nested = 0; nested < cutsPerTarget && !carries(inUse, target); ++nested) {
            Row cut = tree_.entering(reached_);
            if (!carries(creeping, target))
                cut = tree_.entering(reached_);
            // With this cut's arcs full, the next cuts share none of them.
            for (Network* network : {&inUse, &creeping})
                for (const Term term : cut.terms)
                    if (const int edge = network->edgeOf[term.column]; edge >= 0)
                        network->edges[edge].room += 1;
            cuts.push_back(std::move(cut));
        }
    }
    return cuts;
}

} // namespace midrib::ilp
