#include "network/network.hpp"

#include <utility>

namespace midrib {
namespace {

/// The segment that runs on from `start` through the nodes where two meet. It marks the segments that it uses up.
Network::Segment chainFrom(Network& network, const std::vector<std::vector<int>>& at, const std::vector<char>& stays,
                           int start, int first, std::vector<char>& used) {
    Network::Segment chain{start, start, {network.nodes[start]}};
    double area = 0;
    for (int next = first;; next = at[chain.to][0] + at[chain.to][1] - next) {
        Network::Segment& part = network.segments[next];
        used[next] = 1;
        startAt(part, chain.to);
        chain.line.insert(chain.line.end(), part.line.begin() + 1, part.line.end());
        chain.to = part.to;
        area += part.width * lineLength(part.line);
        if (stays[chain.to] != 0) {
            const double length = lineLength(chain.line);
            chain.width = next == first || length == 0 ? part.width : area / length;
            return chain;
        }
    }
}

void dropUnusedNodes(Network& network) {
    std::vector<int> renamed(network.nodes.size(), -1);
    std::vector<Point> nodes;
    for (Network::Segment& segment : network.segments)
        for (int* node : {&segment.from, &segment.to}) {
            if (renamed[*node] < 0) {
                renamed[*node] = static_cast<int>(nodes.size());
                nodes.push_back(network.nodes[*node]);
            }
            *node = renamed[*node];
        }
    network.nodes = std::move(nodes);
    network.root = network.root && renamed[*network.root] >= 0 ? std::optional(renamed[*network.root]) : std::nullopt;
}

} // namespace

double totalLength(const Network& network) {
    double sum = 0;
    for (const Network::Segment& segment : network.segments)
        sum += lineLength(segment.line);
    return sum;
}

Box boxAround(const Network& network) {
    Box box;
    for (const Network::Segment& segment : network.segments)
        for (const Point point : segment.line)
            box.add(point);
    return box;
}

std::vector<LineSide> sidesOf(const Network& network) {
    std::vector<LineSide> sides;
    for (int number = 0; const Network::Segment& segment : network.segments)
        addSides(sides, segment.line, number++);
    return sides;
}

std::vector<std::vector<int>> segmentsAtNodes(const Network& network) {
    std::vector<std::vector<int>> at(network.nodes.size());
    for (int number = 0; const Network::Segment& segment : network.segments) {
        at[segment.from].push_back(number);
        at[segment.to].push_back(number++);
    }
    return at;
}

std::vector<int> pieceOfNodes(const Network& network) {
    Unions pieces(network.nodes.size());
    for (const Network::Segment& segment : network.segments)
        pieces.unite(segment.from, segment.to);
    std::vector<int> piece(network.nodes.size());
    for (int node = 0; node < std::ssize(piece); ++node)
        piece[node] = pieces.find(node);
    return piece;
}

void startAt(Network::Segment& segment, int node) {
    if (segment.from == node)
        return;
    std::swap(segment.from, segment.to);
    std::ranges::reverse(segment.line);
}

void tidy(Network& network) {
    const auto at = segmentsAtNodes(network);
    const auto drawn = [&](int segment) { return network.segments[segment].width == 0; };
    std::vector<char> stays(at.size());
    for (int node = 0; node < std::ssize(at); ++node)
        stays[node] =
            static_cast<char>(at[node].size() != 2 || network.root == node || drawn(at[node][0]) != drawn(at[node][1]));
    std::vector<char> used(network.segments.size(), 0);
    std::vector<Network::Segment> chains;
    for (const bool rings : {false, true}) // which have no node that must stay
        for (int node = 0; node < std::ssize(at); ++node)
            for (const int segment : at[node])
                if (used[segment] == 0 && (rings || stays[node] != 0)) {
                    stays[node] = 1;
                    chains.push_back(chainFrom(network, at, stays, node, segment, used));
                }
    network.segments = std::move(chains);
    dropUnusedNodes(network);
}

void dropSegments(Network& network, const std::vector<char>& dropped) {
    std::vector<Network::Segment> kept;
    for (std::size_t at = 0; at < dropped.size(); ++at)
        if (dropped[at] == 0)
            kept.push_back(std::move(network.segments[at]));
    network.segments = std::move(kept);
    tidy(network);
}

void mergeBranchPoints(Network& network, const std::function<bool(const Network::Segment&)>& isShort) {
    const auto at = segmentsAtNodes(network);
    Unions clusters(at.size());
    std::vector<char> dropped;
    for (const Network::Segment& segment : network.segments) {
        dropped.push_back(
            static_cast<char>(at[segment.from].size() > 2 && at[segment.to].size() > 2 && isShort(segment)));
        if (dropped.back() != 0)
            clusters.unite(segment.from, segment.to);
    }
    std::vector<int> members(at.size(), 1);
    for (int node = 0; node < std::ssize(at); ++node)
        if (const int first = clusters.find(node); first != node)
            network.nodes[first] = between(network.nodes[first], network.nodes[node], 1.0 / ++members[first]);
    for (Network::Segment& segment : network.segments) {
        segment.from = clusters.find(segment.from);
        segment.to = clusters.find(segment.to);
        segment.line.front() = network.nodes[segment.from];
        segment.line.back() = network.nodes[segment.to];
    }
    dropSegments(network, dropped);
}

void rootNear(Network& network, Point place, double slack) {
    Network::Segment* nearest = nullptr;
    std::ptrdiff_t side = 0;
    double least = std::numeric_limits<double>::infinity();
    for (Network::Segment& segment : network.segments)
        for (std::ptrdiff_t at = 1; at < std::ssize(segment.line); ++at)
            if (const double away = distanceToSegment(place, segment.line[at - 1], segment.line[at]); away < least) {
                least = away;
                nearest = &segment;
                side = at;
            }
    if (nearest == nullptr)
        return;
    const Point foot = nearestOnSegment(place, nearest->line[side - 1], nearest->line[side]);
    std::vector<Point> before(nearest->line.begin(), nearest->line.begin() + side);
    std::vector<Point> after(nearest->line.begin() + side, nearest->line.end());
    if (before.back() != foot)
        before.push_back(foot);
    if (after.front() != foot)
        after.insert(after.begin(), foot);
    if (std::min(lineLength(before), lineLength(after)) <= slack) {
        network.root = lineLength(before) <= lineLength(after) ? nearest->from : nearest->to;
        return;
    }
    const auto root = static_cast<int>(network.nodes.size());
    network.root = root;
    network.nodes.push_back(foot);
    Network::Segment rest{root, std::exchange(nearest->to, root), std::move(after), nearest->width};
    nearest->line = std::move(before);
    network.segments.push_back(std::move(rest));
}

} // namespace midrib
