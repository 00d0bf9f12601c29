#include "network/joining.hpp"

#include "geometry/side_index.hpp"
#include "network/areoles.hpp"
#include "network/tuning.hpp"

#include <set>

namespace midrib {
namespace {

using namespace network_tuning;

/// Places this near to each other, as a share of the diagonal, differ by rounding alone.
constexpr double samePlace = 1e-6;

double diagonalOf(const Box& box) {
    return std::hypot(box.width(), box.height());
}

SideIndex indexOf(std::span<const CentreLine> lines) {
    std::vector<LineSide> sides;
    for (int number = 0; const CentreLine& line : lines)
        addSides(sides, line.points, number++);
    return SideIndex(std::move(sides));
}

/// Cuts straight sides wherever they meet. LineSide n runs from corner 2n to corner 2n + 1.
class Cutter {
public:
    explicit Cutter(const SideIndex& index)
        : sides_(&index.items()), rounding_(samePlace * diagonalOf(index.box())), same_(2 * sides_->size()),
          cuts_(sides_->size()) {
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

double slackOf(std::span<const CentreLine> lines) {
    std::vector<Point> points;
    double total = 0;
    for (const CentreLine& line : lines) {
        points.insert(points.end(), line.points.begin(), line.points.end());
        total += lineLength(line.points);
    }
    if (!(total > 0))
        return 0;
    const double diagonal = diagonalOf(boxAround(points));
    constexpr double leastBreadth = 0.1; // of the diagonal, for veins that lie along one line
    const double area = std::max(signedArea(convexHull(points)), leastBreadth * diagonal * diagonal);
    return std::min(slackOfSize * diagonal, slackOfSpacing * area / total);
}

/// The lines, less the long stretches in which a drawn one goes over an earlier one, or over its own earlier part.
std::vector<CentreLine> withoutRetracing(std::span<const CentreLine> lines, double slack) {
    const SideIndex index = indexOf(lines);
    const double step = slack / 2;
    std::vector<CentreLine> kept;
    for (int number = 0; number < std::ssize(lines); ++number) {
        const CentreLine& line = lines[number];
        const std::vector<Point> points =
            line.width > 0 ? std::vector<Point>() : evenlySpaced(line.points, step, false);
        const auto retraces = [&](int at) {
            bool found = false;
            index.near(Box{points[at], points[at]}.grown(step), [&](const LineSide& side) {
                const Point foot = nearestOnSegment(points[at], side.from, side.to);
                const bool earlier =
                    side.line < number || lines[side.line].width > 0 ||
                    (side.line == number && side.ahead + length(foot - side.from) < at * step - 2 * slack);
                found = found || (earlier && length(foot - points[at]) < step);
            });
            return found;
        };
        const auto count = static_cast<int>(points.size());
        int keptFrom = 0;
        for (int begin = 0; begin < count; ++begin) {
            int end = begin;
            while (end < count && retraces(end))
                ++end;
            if ((end - begin) * step >= retraceSlacks * slack || end - begin == count) {
                kept.push_back({{points.begin() + keptFrom, points.begin() + begin}});
                keptFrom = end;
            }
            begin = end;
        }
        kept.push_back(keptFrom == 0 ? line : CentreLine{{points.begin() + keptFrom, points.end()}});
    }
    return kept;
}

/// Drops the stubs of drawn lines that overshoot the vein that they join.
void dropOvershoots(Network& network, double slack) {
    const auto at = segmentsAtNodes(network);
    std::vector<char> dropped(network.segments.size(), 0);
    for (int node = 0; node < std::ssize(at); ++node) {
        double reach = slack;
        for (const int number : at[node])
            reach = std::max(reach, slack + network.segments[number].width / 2);
        for (const int number : at[node])
            if (const Network::Segment& segment = network.segments[number];
                at[node].size() > 2 && at[segment.other(node)].size() == 1 && segment.width == 0)
                dropped[number] = static_cast<char>(lineLength(segment.line) < reach);
    }
    dropSegments(network, dropped);
}

/// Lines that take each drawn free end on to the vein that it stops short of.
std::vector<CentreLine> bridgesOverGaps(const Network& network, double slack) {
    const auto at = segmentsAtNodes(network);
    const std::vector<int> piece = pieceOfNodes(network);
    const SideIndex index(sidesOf(network));
    std::vector<CentreLine> bridges;
    for (int node = 0; node < std::ssize(at); ++node) {
        if (at[node].size() != 1 || network.segments[at[node][0]].width > 0)
            continue;
        const Network::Segment& own = network.segments[at[node][0]];
        const Point end = network.nodes[node];
        const double ownLength = lineLength(own.line);
        const double endAt = own.from == node ? 0 : ownLength;
        const SideIndex::Nearest target = index.nearest(end, [&](const LineSide& side) {
            const double way = side.ahead + length(nearestOnSegment(end, side.from, side.to) - side.from);
            return side.line != at[node][0] || std::abs(way - endAt) > 4 * slack;
        });
        if (target.side == nullptr || target.distance > slack + network.segments[target.side->line].width / 2)
            continue;
        const Point heading = unitVector(end - pointAlong(own.line, std::abs(endAt - std::min(2 * slack, ownLength))));
        if (piece[network.segments[target.side->line].from] != piece[node] ||
            dot(heading, unitVector(target.place - end)) >= -mostDivergence)
            bridges.push_back({{end, target.place}});
    }
    return bridges;
}

/// Opens the loops that are too narrow to be meant, where drawn lines meet or run side by side.
void openSlivers(Network& network, double slack) {
    for (bool changed = true; changed;) {
        changed = false;
        std::vector<char> dropped(network.segments.size(), 0);
        for (const Areole& areole : areolesOf(network)) {
            const auto drawnLength = [&](int number) {
                return network.segments[number].width > 0 ? 0 : lineLength(network.segments[number].line);
            };
            if (areole.segments.empty() || 4 * areole.area > slack * areole.perimeter ||
                std::ranges::any_of(areole.segments, [&](int number) { return dropped[number] != 0; }))
                continue;
            if (const int longest = std::ranges::max(areole.segments, {}, drawnLength); drawnLength(longest) > 0) {
                dropped[longest] = 1;
                changed = true;
            }
        }
        dropSegments(network, dropped);
    }
}

} // namespace

Network crossedLines(std::span<const CentreLine> lines) {
    const SideIndex index = indexOf(lines);
    Network network = Cutter(index).parts(lines);
    tidy(network);
    return network;
}

Network joinedLines(std::span<const CentreLine> lines) {
    const bool drawn = std::ranges::any_of(lines, [](const CentreLine& line) { return line.width == 0; });
    const double slack = drawn ? slackOf(lines) : 0;
    if (!(slack > 0))
        return crossedLines(lines);
    Network network = crossedLines(withoutRetracing(lines, slack));
    dropOvershoots(network, slack);
    std::vector<CentreLine> bridged = linesOf(network);
    std::ranges::move(bridgesOverGaps(network, slack), std::back_inserter(bridged));
    network = crossedLines(bridged);
    openSlivers(network, slack);
    dropOvershoots(network, slack);
    mergeBranchPoints(network, [&](const Network::Segment& segment) {
        return segment.width == 0 && lineLength(segment.line) < slack / 2;
    });
    return crossedLines(linesOf(network)); // as merging moves lines
}

std::vector<CentreLine> linesOf(const Network& network) {
    std::vector<CentreLine> lines;
    lines.reserve(network.segments.size());
    for (const Network::Segment& segment : network.segments)
        lines.push_back({segment.line, segment.width});
    return lines;
}

} // namespace midrib
