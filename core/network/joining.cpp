#include "network/joining.hpp"

#include "network/areoles.hpp"
#include "network/strokes.hpp"
#include "network/tuning.hpp"

#include <set>

namespace midrib {
namespace {

using namespace network_tuning;

using Place = std::pair<double, double>;

/// Lines that are being joined. An end is numbered twice its line, or one more for the last point.
class Joiner {
public:
    Joiner(std::vector<CentreLine> lines, double slack) : slack_(slack) {
        Network byEnds = networkByEnds(std::move(lines));
        tidy(byEnds);
        lines_ = linesOf(byEnds);
        const auto at = segmentsAtNodes(byEnds);
        for (const Network::Segment& segment : byEnds.segments) {
            const bool edge = at[segment.from].size() > 2 || at[segment.to].size() > 2;
            const double miss =
                std::min(edge ? std::min(touchPixels, slack / 6) : slack, lineLength(segment.line) / missesInLine);
            for (const int node : {segment.from, segment.to}) {
                misses_.push_back(at[node].size() == 1 && segment.width == 0 ? miss : 0);
                if (at[node].size() > 2)
                    given_.emplace(byEnds.nodes[node].x, byEnds.nodes[node].y);
            }
        }
    }

    /// Loops that are narrower than `beside` are opened.
    Network network(double beside) && {
        gatherEnds();
        trimOvershoots();
        bridgeGaps();
        Network network = crossedLines(lines_);
        const bool closed = closeUpJoints(network);
        const bool opened = openLoops(network, beside, [&](const Network::Segment& segment) {
            return mayGo(segment) ? lineLength(segment.line) : 0;
        });
        return opened || closed ? crossedLines(linesOf(network)) : network;
    }

private:
    /// The line from that end on, as far as it matters there.
    [[nodiscard]] std::vector<Point> fromEnd(int end) const {
        std::vector<Point> points = lines_[end / 2].points;
        if (end % 2 != 0)
            std::ranges::reverse(points);
        return partOf(points, 0, missesInLine * slack_);
    }
    /// Whether a place on a side is one that the end can have aimed at: it is not on that part of its own line, whose
    /// end is at `way` along it, nor on a line that the end has been gathered with.
    [[nodiscard]] bool liesApart(const LineSide& side, Point place, int end, double way) const {
        if (side.line != end / 2)
            return std::ranges::count(std::span(gathered_).subspan(2UL * side.line, 2), gathered_[end]) == 0;
        return std::abs(side.ahead + length(place - side.from) - way) > (missesInLine + 1) * slack_;
    }
    [[nodiscard]] Point placeOf(int end) const {
        return end % 2 == 0 ? lines_[end / 2].points.front() : lines_[end / 2].points.back();
    }
    [[nodiscard]] double wayTo(int end) const { return end % 2 == 0 ? 0 : lineLength(lines_[end / 2].points); }

    /// The way along `points` to their first meeting with a side that `counts` picks, and that side.
    [[nodiscard]] std::pair<double, const LineSide*> firstMeeting(std::span<const Point> points,
                                                                  const auto& counts) const {
        std::pair<double, const LineSide*> first(HUGE_VAL, nullptr);
        std::vector<LineSide> sides;
        addSides(sides, points, 0);
        for (const LineSide& own : sides)
            index_.near(boxAround(own).grown(roundingIn(index_)), [&](const LineSide& side) {
                const auto meetAt = [&](Point place) {
                    if (const double way = own.ahead + length(place - own.from);
                        way < first.first && counts(side, place))
                        first = {way, &side};
                };
                if (const std::optional<double> share = crossingOf(own, side))
                    meetAt(between(own.from, own.to, *share));
                for (const Point corner : {side.from, side.to})
                    if (distanceToSegment(corner, own.from, own.to) <= roundingIn(index_))
                        meetAt(corner);
                if (distanceToSegment(own.from, side.from, side.to) <= roundingIn(index_))
                    meetAt(own.from);
            });
        return first;
    }

    void addJoint(int end, Point place) { joints_.push_back({Box{place, place}.grown(misses_[end] / 2)}); }

    /// Whether the line lies, at `way` from its end, twice the `gap` from the sides that `counts` picks.
    [[nodiscard]] bool isClear(std::span<const Point> points, double way, double gap, const auto& counts) const {
        const Point back = pointAlong(points, way);
        bool clear = true;
        index_.near(Box{back, back}.grown(2 * gap), [&](const LineSide& side) {
            const Point foot = nearestOnSegment(back, side.from, side.to);
            clear = clear && !(counts(side, foot) && length(foot - back) < 2 * gap);
        });
        return clear;
    }

    /// Takes the free ends that stop at one place to their middle, unless their lines run side by side.
    void gatherEnds() {
        index_ = indexOf(lines_);
        std::vector<Boxed> free;
        for (int end = 0; end < std::ssize(misses_); ++end)
            if (misses_[end] > 0)
                free.push_back({{placeOf(end), placeOf(end)}, end});
        Unions groups(misses_.size());
        for (const BoxIndex ends(free); const Boxed& one : free)
            ends.near(one.box.grown(misses_[one.number]), [&](const Boxed& other) {
                const double gap = length(other.box.low - one.box.low);
                const auto isOther = [&](const LineSide& side, Point) { return side.line == other.number / 2; };
                if (other.number / 2 == one.number / 2 || gap > std::min(misses_[one.number], misses_[other.number]))
                    return;
                const std::vector<Point> points = fromEnd(one.number);
                if (isClear(points, missesInLine * gap, gap, isOther) ||
                    isClear(points, missesInLine * slack_, gap, isOther))
                    groups.unite(one.number, other.number);
            });
        std::vector<std::pair<Point, int>> sums(misses_.size());
        for (int end = 0; end < std::ssize(misses_); ++end) {
            auto& [sum, count] = sums[gathered_.emplace_back(groups.find(end))];
            sum = sum + placeOf(end);
            ++count;
        }
        for (int end = 0; end < std::ssize(misses_); ++end) {
            const auto [sum, count] = sums[gathered_[end]];
            isGathered_.push_back(static_cast<char>(count > 1));
            if (count == 1)
                continue;
            const Point middle = sum * (1.0 / count);
            const double cut = std::min(2 * length(middle - placeOf(end)), 2 * misses_[end]);
            std::vector<Point>& points = lines_[end / 2].points;
            points = end % 2 == 0 ? partOf(points, cut, HUGE_VAL) : partOf(points, 0, lineLength(points) - cut);
            points.insert(end % 2 == 0 ? points.begin() : points.end(), middle);
            addJoint(end, middle);
        }
    }

    /// Cuts each line back to the vein that it has just crossed.
    void trimOvershoots() {
        index_ = indexOf(lines_);
        const double rounding = roundingIn(index_);
        std::vector<double> cuts(misses_.size(), 0);
        for (int end = 0; end < std::ssize(misses_); ++end) {
            if (misses_[end] == 0)
                continue;
            const std::vector<Point> points = fromEnd(end);
            const auto [way, side] = firstMeeting(points, [&, from = wayTo(end)](const LineSide& other, Point place) {
                return liesApart(other, place, end, from);
            });
            if (side == nullptr || way > misses_[end] + lines_[side->line].width / 2)
                continue;
            const Point place = pointAlong(points, way);
            const std::vector<Point>& other = lines_[side->line].points;
            if (way > rounding && std::min(length(other.front() - place), length(other.back() - place)) <= rounding)
                continue; // a branch starts there
            if (way > rounding && isGathered_[end] == 0) {
                cuts[end] = way;
                addJoint(end, place);
            }
            misses_[end] = 0;
        }
        for (std::size_t number = 0; number < lines_.size(); ++number)
            if (std::vector<Point>& points = lines_[number].points; cuts[2 * number] + cuts[2 * number + 1] > 0)
                points = partOf(points, cuts[2 * number],
                                std::max(cuts[2 * number], lineLength(points) - cuts[2 * number + 1]));
    }

    /// Whether the end heads for the place on that line, and neither runs beside the line nor has just left it.
    [[nodiscard]] bool aimsAt(int end, std::span<const Point> points, Point place, int target) const {
        const double gap = length(place - points.front());
        const auto isTarget = [&, from = wayTo(end)](const LineSide& side, Point on) {
            return side.line == target && liesApart(side, on, end, from);
        };
        const double met = firstMeeting(points, isTarget).first;
        return met > missesInLine * gap && (isClear(points, missesInLine * gap, gap, isTarget) ||
                                            (std::isinf(met) && isClear(points, missesInLine * slack_, gap, isTarget)));
    }

    /// Takes each free end on to the vein that it stops short of.
    void bridgeGaps() {
        index_ = indexOf(lines_);
        std::vector<CentreLine> bridges;
        for (int end = 0; end < std::ssize(misses_); ++end) {
            if (misses_[end] == 0)
                continue;
            const Point tip = placeOf(end);
            const auto [side, place, gap] = index_.nearest(tip, [&, from = wayTo(end)](const LineSide& other) {
                return liesApart(other, nearestOnSegment(tip, other.from, other.to), end, from);
            });
            if (side != nullptr && gap <= misses_[end] + lines_[side->line].width / 2 &&
                aimsAt(end, fromEnd(end), place, side->line)) {
                bridges.push_back({{tip, place}});
                addJoint(end, place);
            }
        }
        std::ranges::move(bridges, std::back_inserter(lines_));
    }

    /// Makes one node of each place that a hand has missed. Returns whether there is such a place.
    bool closeUpJoints(Network& network) const {
        if (joints_.empty())
            return false;
        const BoxIndex joints(joints_);
        const auto isSlip = [&](const Network::Segment& segment) {
            bool found = false;
            joints.near({segment.line.front(), segment.line.front()}, [&](const Boxed& joint) {
                found =
                    found || (joint.box.holds(segment.line.back()) && lineLength(segment.line) < joint.box.width() / 2);
            });
            return found && mayGo(segment);
        };
        const auto at = segmentsAtNodes(network);
        std::vector<char> stubs;
        for (const Network::Segment& segment : network.segments)
            stubs.push_back(
                static_cast<char>((at[segment.from].size() == 1) != (at[segment.to].size() == 1) && isSlip(segment)));
        dropSegments(network, stubs);
        mergeBranchPoints(network, isSlip);
        return true;
    }

    /// Whether it was drawn, and does not just join two points at which lines end.
    [[nodiscard]] bool mayGo(const Network::Segment& segment) const {
        return segment.width == 0 && !(isGiven(segment.line.front()) && isGiven(segment.line.back()));
    }
    [[nodiscard]] bool isGiven(Point node) const { return given_.contains({node.x, node.y}); }

    double slack_;
    std::vector<CentreLine> lines_;
    std::vector<double> misses_; ///< for each end, by how much it may miss a vein; 0 once it lies on one
    std::vector<int> gathered_;  ///< for each end, the first of those that it meets
    std::vector<char> isGathered_;
    std::set<Place> given_;     ///< where three or more lines end
    std::vector<Boxed> joints_; ///< around the places where an end has missed
    SideIndex index_;
};

Network joinedOnce(std::vector<CentreLine> lines, double size) {
    lines = inOwnOrder(std::move(lines));
    if (lines.empty() || lines.back().width > 0 || !(size > 0))
        return crossedLines(lines);
    if (size >= leastPixelSize)
        smoothPixelSteps(lines);
    const double slack = slackOfSize * size;
    double total = 0;
    for (const CentreLine& line : lines)
        total += lineLength(line.points);
    // In steps, so that one line more or less does not change it.
    double beside = slack / 2;
    while (beside > besideOfSpacing * size * size / total)
        beside /= 2;
    return Joiner(inOwnOrder(withoutRetracing(lines, slack, beside)), slack).network(beside);
}

bool hasLoneLine(const Network& network) {
    const auto at = segmentsAtNodes(network);
    return std::ranges::any_of(network.segments, [&](const Network::Segment& segment) {
        return segment.width == 0 && std::max(at[segment.from].size(), at[segment.to].size()) < 3;
    });
}

} // namespace

Network joinedLines(std::vector<CentreLine> lines, double size) {
    Network network = joinedOnce(std::move(lines), size);
    // Strokes that have become one lone line are longer now, and so may miss by more.
    for (int round = 0; round < 3 && hasLoneLine(network); ++round) {
        const double before = totalLength(network);
        if (Network again = joinedOnce(linesOf(network), size); std::abs(totalLength(again) - before) > 1e-9 * before)
            network = std::move(again);
        else
            break;
    }
    return network;
}

} // namespace midrib
