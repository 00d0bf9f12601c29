#include "network/crossing.hpp"

#include <map>
#include <set>

namespace midrib {
namespace {

/// Cuts straight sides wherever they meet. Side n runs from corner 2n to corner 2n + 1.
class Cutter {
public:
    explicit Cutter(const SideIndex& index)
        : sides_(&index.items()), rounding_(roundingIn(index)), same_(2 * sides_->size()), cuts_(sides_->size()) {
        for (const LineSide& side : *sides_)
            corners_.insert(corners_.end(), {side.from, side.to});
        for (const LineSide& side : *sides_)
            index.near(boxAround(side).grown(rounding_), [&](const LineSide& other) {
                if (&side < &other)
                    meet(static_cast<int>(&side - sides_->data()), static_cast<int>(&other - sides_->data()));
            });
    }

    /// One segment for each part of a side.
    Network parts(std::span<const CentreLine> lines) {
        for (int side = 0; side < std::ssize(cuts_); ++side) {
            std::vector<int>& cuts = cuts_[side];
            std::ranges::sort(cuts, {}, [&](int corner) { return length(corners_[corner] - (*sides_)[side].from); });
            cuts.insert(cuts.begin(), 2 * side);
            cuts.push_back(2 * side + 1);
            for (std::size_t at = 1; at < cuts.size(); ++at)
                if (length(corners_[cuts[at]] - corners_[cuts[at - 1]]) <= rounding_)
                    same_.unite(cuts[at], cuts[at - 1]);
        }
        Network network{corners_};
        std::set<std::pair<int, int>> seen;
        for (int side = 0; side < std::ssize(cuts_); ++side)
            for (std::size_t at = 1; at < cuts_[side].size(); ++at) {
                const int from = same_.find(cuts_[side][at - 1]);
                const int to = same_.find(cuts_[side][at]);
                if (from != to && seen.insert(std::minmax(from, to)).second)
                    network.segments.push_back(
                        {from, to, {corners_[from], corners_[to]}, lines[(*sides_)[side].line].width});
            }
        return network;
    }

private:
    void meet(int a, int b) {
        bool touch = false;
        for (const auto& [side, corner] : {std::pair(a, 2 * b), {a, 2 * b + 1}, {b, 2 * a}, {b, 2 * a + 1}})
            if (distanceToSegment(corners_[corner], (*sides_)[side].from, (*sides_)[side].to) <= rounding_) {
                cuts_[side].push_back(corner);
                touch = true;
            }
        const LineSide& side = (*sides_)[a];
        if (const auto share = touch ? std::nullopt : crossingOf(side, (*sides_)[b])) {
            corners_.push_back(between(side.from, side.to, *share));
            cuts_[a].push_back(same_.add());
            cuts_[b].push_back(cuts_[a].back());
        }
    }

    const std::vector<LineSide>* sides_;
    double rounding_;
    std::vector<Point> corners_;
    Unions same_;
    std::vector<std::vector<int>> cuts_;
};

} // namespace

Network crossedLines(std::span<const CentreLine> lines) {
    const SideIndex index = indexOf(lines);
    Network network = Cutter(index).parts(lines);
    tidy(network);
    return network;
}

Network networkByEnds(std::vector<CentreLine> lines) {
    Network network;
    std::map<std::pair<double, double>, int> nodes;
    const auto nodeAt = [&](Point end) {
        const auto [node, fresh] = nodes.try_emplace({end.x, end.y}, static_cast<int>(nodes.size()));
        if (fresh)
            network.nodes.push_back(end);
        return node->second;
    };
    for (CentreLine& line : lines)
        network.segments.push_back(
            {nodeAt(line.points.front()), nodeAt(line.points.back()), std::move(line.points), line.width});
    return network;
}

std::vector<CentreLine> linesOf(const Network& network) {
    std::vector<CentreLine> lines;
    lines.reserve(network.segments.size());
    for (const Network::Segment& segment : network.segments)
        lines.push_back({segment.line, segment.width});
    return lines;
}

SideIndex indexOf(std::span<const CentreLine> lines) {
    std::vector<LineSide> sides;
    for (int number = 0; const CentreLine& line : lines)
        addSides(sides, line.points, number++);
    return SideIndex(std::move(sides));
}

double roundingIn(const SideIndex& index) {
    return 1e-6 * std::hypot(index.box().width(), index.box().height());
}

} // namespace midrib
