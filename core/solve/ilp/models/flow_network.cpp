#include "solve/ilp/models/flow_network.hpp"

#include "solve/ilp/tuning.hpp"

#include <algorithm>
#include <cmath>

namespace midrib::ilp {
namespace {

constexpr int noLevel = INT32_MAX - 1;
constexpr int flowUnit = 1024;

} // namespace

FlowNetwork::FlowNetwork(const NodeLinks& links, Node source, std::span<const double> point, std::size_t horizon)
    : horizon_(horizon), stock_(links.nodeCount(), 0), level_(links.nodeCount(), noLevel) {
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
            edges_.push_back({end.other, twin, capacity(end.out)});
            (twin < 0 ? twin : edges_[twin].twin) = edge;
        }
        first_.push_back(static_cast<int>(edges_.size()));
    }
    work_ = 10 * std::ssize(links.ends);
}

int FlowNetwork::lend(std::span<const Node> nodes, int wanted) {
    for (const Node node : nodes) {
        stock_[node] = 1 + wanted / static_cast<int>(nodes.size());
        active_.push_back(node);
    }
    work_ += 20 * std::ssize(reached_);
    return wanted;
}

// Searches back from the target, well past the stock that is wanted, and returns the stock in sight.
int FlowNetwork::label(std::span<const Node> target, int wanted) {
    for (const Node node : reached_)
        level_[node] = noLevel;
    reached_.assign(target.begin(), target.end());
    for (const Node node : target)
        level_[node] = 0;
    active_.clear();
    int inSight = 0;
    std::size_t enough = SIZE_MAX;
    for (std::size_t at = 0; at < reached_.size() && reached_.size() < enough; ++at) {
        const Node node = reached_[at];
        if (at >= horizon_ && inSight == 0)
            return lend(std::span(reached_).subspan(at), wanted);
        for (const Edge& edge : std::span(edges_).subspan(first_[node], first_[node + 1] - first_[node]))
            if ((level_[edge.to] == noLevel) & (edges_[edge.twin].room > 0)) {
                level_[edge.to] = level_[node] + 1;
                reached_.push_back(edge.to);
                if (stock_[edge.to] > 0) {
                    active_.push_back(edge.to);
                    inSight += stock_[edge.to];
                }
            }
        if (inSight >= wanted && enough == SIZE_MAX)
            enough = 2 * reached_.size();
    }
    work_ += 20 * std::ssize(reached_);
    return inSight;
}

// Moves stock downhill, the farthest first, until the levels are stale. Returns what arrives.
int FlowNetwork::push(int wanted) {
    std::ranges::reverse(active_);
    int arrived = 0;
    std::size_t at = 0;
    for (auto relabels = std::ssize(reached_) / 2; at < active_.size() && arrived < wanted; ++at) {
        const Node node = active_[at];
        int stock = stock_[node];
        int lowest = noLevel;
        for (Edge& edge : std::span(edges_).subspan(first_[node], first_[node + 1] - first_[node])) {
            const int level = edge.room > 0 ? level_[edge.to] : noLevel;
            if (level >= level_[node]) {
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
    work_ += 20 * static_cast<Work>(at);
    return arrived;
}

bool FlowNetwork::carries(std::span<const Node> target) {
    int wanted = static_cast<int>(tuning::enoughFlow * flowUnit);
    for (const Node node : target)
        wanted -= stock_[node];
    while (wanted > 0 && label(target, wanted) > 0)
        wanted -= push(wanted);
    return wanted <= 0;
}

void FlowNetwork::widenCut() {
    for (const Node node : reached_)
        for (int at = first_[node]; at < first_[node + 1]; ++at)
            if (level_[edges_[at].to] == noLevel)
                edges_[edges_[at].twin].room += static_cast<int>(flowUnit * tuning::cutWidening);
}

} // namespace midrib::ilp
