#include "solve/ilp/models/flow_network.hpp"

#include "solve/ilp/tuning.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace midrib::ilp {
namespace {

constexpr int noLevel = INT32_MAX - 1;
constexpr Work workPerNode = 15;
constexpr int flowUnit = 1024;

} // namespace

FlowNetwork::FlowNetwork(const NodeLinks& links, Node source, std::span<const double> point, std::size_t horizon)
    : horizon_(horizon), stock_(links.nodeCount(), 0), level_(links.nodeCount(), noLevel),
      reached_(links.nodeCount() + 1) {
    stock_[source] = flowUnit;
    const auto capacity = [&](int column) {
        return column == NodeLinks::noArc ? 0 : static_cast<int>(point[column] * flowUnit + tuning::capacityRounding);
    };
    std::vector<int> edgeOf(point.size(), -1); // by the higher column of a link
    for (Node node = 0; node < links.nodeCount(); ++node) {
        for (int at = links.first[node]; at < links.first[node + 1]; ++at) {
            const NodeLinks::End& end = links.ends[at];
            if (capacity(end.in) + capacity(end.out) <= 0)
                continue;
            int& twin = edgeOf[std::max(end.in, end.out)];
            const int edge = static_cast<int>(edges_.size());
            edges_.push_back({end.other, twin, capacity(end.out), capacity(end.in) + capacity(end.out)});
            (twin < 0 ? twin : edges_[twin].twin) = edge;
        }
        first_.push_back(static_cast<int>(edges_.size()));
    }
    work_ = 10 * std::ssize(links.ends);
}

// Stock is only ever added. With some of the source's unit lost, a side that holds the source could pass for dry.
int FlowNetwork::lend(std::span<const Node> nodes, int wanted) {
    for (const Node node : nodes)
        stock_[node] += 1 + wanted / static_cast<int>(nodes.size());
    return wanted;
}

// Searches back from the target, well past the stock that is wanted, and returns the stock in sight. An edge takes no
// branch, as the processor would guess wrong at every other one.
int FlowNetwork::label(std::span<const Node> target, int wanted) {
    int* const level = level_.data();
    Node* const reached = reached_.data();
    for (const Node node : targetSide())
        level[node] = noLevel;
    std::size_t count = 0;
    for (const Node node : target) {
        reached[count++] = node;
        level[node] = 0;
    }
    int inSight = 0;
    std::size_t enough = SIZE_MAX;
    const std::size_t horizon = std::max(horizon_, target.size()); // a loan to the target itself would never arrive
    for (std::size_t at = 0; at < count && count < enough; ++at) {
        if (at >= horizon && inSight == 0) {
            inSight = lend({reached + at, count - at}, wanted);
            break;
        }
        const int next = level[reached[at]] + 1;
        for (const Edge& edge : edgesOf(reached[at])) {
            const int fresh = static_cast<int>(level[edge.to] == noLevel) & static_cast<int>(edge.bothWays > edge.room);
            level[edge.to] -= fresh * (noLevel - next);
            inSight += fresh * stock_[edge.to];
            reached[count] = edge.to;
            count += fresh;
        }
        if (inSight >= wanted && enough == SIZE_MAX)
            enough = 2 * count;
    }
    reachedCount_ = count;
    work_ += workPerNode * static_cast<Work>(count);
    return inSight;
}

// Moves stock downhill, the farthest first, until the levels are stale. Returns what arrives.
int FlowNetwork::push(int wanted) {
    active_.clear();
    std::copy_if(targetSide().rbegin(), targetSide().rend(), std::back_inserter(active_),
                 [&](Node node) { return stock_[node] > 0 && level_[node] > 0; });
    int arrived = 0;
    std::size_t at = 0;
    for (auto relabels = std::ssize(targetSide()) / 2; at < active_.size() && arrived < wanted; ++at) {
        const Node node = active_[at];
        const int own = level_[node];
        int stock = stock_[node];
        int lowest = noLevel;
        for (Edge& edge : edgesOf(node)) {
            const int level = std::max(level_[edge.to], static_cast<int>(edge.room == 0) * noLevel);
            if (level >= own) {
                lowest = std::min(lowest, level);
                continue;
            }
            const int flow = std::min(stock, edge.room);
            edge.room -= flow;
            edges_[edge.twin].room += flow;
            if (level == 0)
                arrived += flow;
            else if (stock_[edge.to] == 0)
                active_.push_back(edge.to);
            stock_[edge.to] += flow;
            if ((stock -= flow) == 0)
                break;
        }
        stock_[node] = stock;
        if (stock > 0 && lowest != noLevel && --relabels >= 0) {
            level_[node] = lowest + 1;
            active_.push_back(node);
        }
    }
    work_ += workPerNode * static_cast<Work>(at);
    return arrived;
}

bool FlowNetwork::carries(std::span<const Node> target) {
    int wanted = static_cast<int>(tuning::enoughFlow * flowUnit);
    for (const Node node : target)
        wanted -= stock_[node];
    while (wanted > 0 && label(target, wanted) > 0) {
        const int arrived = push(wanted);
        assert(arrived > 0); // stock in sight has a way down, so there are at most `flowUnit` rounds
        wanted -= std::max(arrived, 1);
    }
    return wanted <= 0;
}

void FlowNetwork::widenCut() {
    const auto widening = static_cast<int>(flowUnit * tuning::cutWidening);
    for (const Node node : targetSide())
        for (Edge& edge : edgesOf(node))
            if (level_[edge.to] == noLevel) {
                edges_[edge.twin].room += widening;
                edges_[edge.twin].bothWays = edge.bothWays += widening;
            }
}

} // namespace midrib::ilp
