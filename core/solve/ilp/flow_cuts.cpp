#include "solve/ilp/flow_cuts.hpp"

#include <algorithm>
#include <numeric>

namespace midrib::ilp {
namespace {

constexpr double nothing = 1e-7;
const double enough = 0.97;

} // namespace

FlowCuts::FlowCuts(const Arborescence& tree, std::vector<Target> targets, const Budget& budget)
    : tree_(tree), targets_(std::move(targets)), budget_(budget), level_(tree.source() + 1, -1),
      nextEdge_(tree.source() + 1) {}

FlowCuts::Network FlowCuts::network(std::span<const double> point, double creep) const {
    Network network{std::vector<int>(tree_.source() + 2, 0), {}, std::vector<int>(point.size(), -1)};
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
            network.edges[edge] = {arc.from, twin, capacity(arc), capacity(arc)};
            network.edges[twin] = {arc.to, edge, 0, 0};
            network.edgeOf[arc.column] = edge;
        }
    return network;
}

bool FlowCuts::layer(const Network& network, const Target& target) {
    for (const Cell cell : reached_)
        level_[cell] = -1;
    reached_.clear();
    const auto reach = [&](Cell cell, int level) {
        level_[cell] = level;
        nextEdge_[cell] = network.first[cell];
        reached_.push_back(cell);
    };
    for (const Cell cell : target)
        reach(cell, 0);
    for (std::size_t at = 0; at < reached_.size() && level_[tree_.source()] < 0; ++at) {
        const Cell cell = reached_[at];
        for (int index = network.first[cell]; index < network.first[cell + 1]; ++index)
            if (const Edge& edge = network.edges[index]; edge.room > nothing && level_[edge.to] < 0)
                reach(edge.to, level_[cell] + 1);
    }
    return level_[tree_.source()] >= 0;
}

double FlowCuts::push(Network& network, Cell cell, double wanted) {
    if (cell == tree_.source())
        return wanted;
    double sent = 0;
    for (int& index = nextEdge_[cell]; index < network.first[cell + 1]; ++index) {
        Edge& edge = network.edges[index];
        if (edge.room <= nothing || level_[edge.to] != level_[cell] + 1)
            continue;
        if (const double flow = push(network, edge.to, std::min(wanted - sent, edge.room)); flow > 0) {
            edge.room -= flow;
            network.edges[edge.twin].room += flow;
            used_.push_back(index);
            sent += flow;
            if (wanted - sent <= nothing)
                break;
        }
    }
    return sent;
}

// Dinic's algorithm, ended as soon as the flow is enough.
bool FlowCuts::carries(Network& network, const Target& target) {
    double flow = 0;
    while (flow < enough && layer(network, target)) {
        budget_.poll();
        for (const Cell cell : target)
            if (flow < enough)
                flow += push(network, cell, 1 - flow);
    }
    for (const int index : used_)
        for (Edge* edge : {&network.edges[index], &network.edges[network.edges[index].twin]})
            edge->room = edge->capacity;
    used_.clear();
    return flow >= enough;
}

std::vector<Row> FlowCuts::separate(std::span<const double> point) {
    // The arcs in use tell quickly whether there is a cut. A little capacity on all arcs then finds one with few arcs.
    Network inUse = network(point, 0);
    Network creeping = network(point, 1e-3);
    const std::size_t most = std::max<std::size_t>(50, targets_.size() / 8);
    std::vector<Row> cuts;
    for (std::size_t tried = 0; tried < targets_.size() && cuts.size() < most; ++tried) {
        const Target& target = targets_[turn_++ % targets_.size()];
        for (int nested = 0; nested < 3 && !carries(inUse, target); ++nested) {
            Row cut = tree_.entering(reached_);
            if (!carries(creeping, target))
                cut = tree_.entering(reached_);
            // With this cut's arcs full, the next cuts share none of them.
            for (Network* network : {&inUse, &creeping})
                for (const Term term : cut.terms)
                    if (const int edge = network->edgeOf[term.column]; edge >= 0)
                        network->edges[edge].capacity = network->edges[edge].room = 1;
            cuts.push_back(std::move(cut));
        }
    }
    return cuts;
}

} // namespace midrib::ilp
