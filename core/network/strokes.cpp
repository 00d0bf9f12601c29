#include "network/strokes.hpp"

#include "network/tuning.hpp"

#include <utility>

namespace midrib {
namespace {

using namespace network_tuning;

bool precedes(Point a, Point b) {
    return std::pair(a.x, a.y) < std::pair(b.x, b.y);
}

/// The ends stay.
std::vector<Point> withoutSteps(std::span<const Point> steps) {
    std::vector<Point> line;
    for (std::ptrdiff_t at = 0, last = std::ssize(steps) - 1; at <= last; ++at) {
        const std::ptrdiff_t reach = std::min({std::ptrdiff_t{smoothingPixels}, at, last - at});
        Point sum;
        for (const Point point : steps.subspan(at - reach, 2 * reach + 1))
            sum = sum + (point - steps[at]);
        line.push_back(steps[at] + sum * (1 / static_cast<double>(2 * reach + 1)));
    }
    return simplified(line, straightening);
}

/// The sides of the lines, in parts that are short enough for their boxes to tell them apart.
SideIndex finelyIndexed(std::span<const CentreLine> lines, double longest) {
    std::vector<LineSide> parts;
    for (const SideIndex whole = indexOf(lines); const LineSide& side : whole.items()) {
        const double own = length(side.to - side.from);
        const int count = 1 + static_cast<int>(own / longest);
        for (int part = 0; part < count; ++part)
            parts.push_back({between(side.from, side.to, 1.0 * part / count),
                             between(side.from, side.to, (part + 1.0) / count), side.line,
                             side.ahead + own * part / count});
    }
    return SideIndex(std::move(parts));
}

/// What is left of a line, when `feet` has for each of its `places` the point that it goes over again, if any.
void addFreshParts(std::vector<CentreLine>& kept, const CentreLine& line, std::span<const Point> places,
                   std::span<const std::optional<Point>> feet, double step, double slack) {
    const auto count = static_cast<int>(places.size());
    int from = 0;
    const auto keepUpTo = [&](int end) {
        std::vector<Point>& part =
            kept.emplace_back(CentreLine{partOf(line.points, from * step, (end - 1) * step)}).points;
        if (from > 0)
            part.insert(part.begin(), feet[from - 1].value());
        if (end < count)
            part.push_back(feet[end].value());
    };
    for (int begin = 0; begin < count; ++begin) {
        int end = begin;
        double gaps = 0;
        for (; end < count && feet[end]; ++end)
            gaps += length(*feet[end] - places[end]);
        if (const int run = end - begin;
            run == count || (run * step >= 2 * slack && run * step >= retraceGaps * gaps / run)) {
            if (begin > from)
                keepUpTo(begin);
            from = end;
        }
        begin = end;
    }
    if (from == 0)
        kept.push_back(line);
    else if (from < count)
        keepUpTo(count);
}

} // namespace

std::vector<CentreLine> inOwnOrder(std::vector<CentreLine> lines) {
    std::vector<std::pair<double, CentreLine>> measured;
    for (CentreLine& line : lines) {
        std::vector<Point>& points = line.points;
        points.erase(std::unique(points.begin(), points.end()), points.end());
        if (std::lexicographical_compare(points.rbegin(), points.rend(), points.begin(), points.end(), precedes))
            std::ranges::reverse(points);
        if (const double own = lineLength(points); own > 0)
            measured.emplace_back(own, std::move(line));
    }
    std::ranges::sort(measured, [](const auto& a, const auto& b) {
        const auto rank = [](const auto& line) { return std::pair(-line.second.width, -line.first); };
        return rank(a) != rank(b) ? rank(a) < rank(b)
                                  : std::ranges::lexicographical_compare(a.second.points, b.second.points, precedes);
    });
    lines.clear();
    for (auto& [own, line] : measured)
        if (lines.empty() || line != lines.back())
            lines.push_back(std::move(line));
    return lines;
}

void smoothPixelSteps(std::vector<CentreLine>& lines) {
    const auto isStep = [](Point from, Point to) {
        const Point step{std::abs(to.x - from.x), std::abs(to.y - from.y)};
        return (step.x == 0 || step.x == 1) && (step.y == 0 || step.y == 1);
    };
    std::vector<Point> all;
    for (const CentreLine& line : lines)
        all.insert(all.end(), line.points.begin(), line.points.end());
    std::ranges::sort(all, precedes);
    const auto isShared = [&](Point point) {
        const auto [first, last] = std::equal_range(all.begin(), all.end(), point, precedes);
        return last - first > 1;
    };
    for (CentreLine& line : lines) {
        if (line.width > 0)
            continue;
        const std::vector<Point> points = std::exchange(line.points, {line.points.front()});
        for (std::size_t first = 0, last = 1; last < points.size(); first = last++) {
            while (last + 1 < points.size() && isStep(points[last - 1], points[last]) &&
                   isStep(points[last], points[last + 1]) && !isShared(points[last]))
                ++last;
            const std::vector<Point> part = last == first + 1
                                                ? std::vector{points[first], points[last]}
                                                : withoutSteps(std::span(points).subspan(first, last - first + 1));
            line.points.insert(line.points.end(), part.begin() + 1, part.end());
        }
    }
}

std::vector<CentreLine> withoutRetracing(const std::vector<CentreLine>& lines, double slack, double beside) {
    constexpr double mostPlaces = 1e6;
    SideIndex index = indexOf(lines);
    const double rounding = roundingIn(index);
    std::vector<char> loose;
    double total = 0;
    for (int number = 0; const CentreLine& line : lines) {
        const auto liesOnAnother = [&](Point end) {
            bool found = false;
            index.near(Box{end, end}.grown(rounding), [&](const LineSide& side) {
                found = found || (side.line != number && distanceToSegment(end, side.from, side.to) <= rounding);
            });
            return found;
        };
        loose.push_back(static_cast<char>(line.width == 0 && !liesOnAnother(line.points.front()) &&
                                          !liesOnAnother(line.points.back())));
        total += lineLength(line.points);
        ++number;
    }
    if (std::ranges::count(loose, 1) == 0)
        return lines;
    const double step = std::max(slack / 2, total / mostPlaces);
    index = finelyIndexed(lines, 8 * step);
    std::vector<CentreLine> kept;
    for (int number = 0; number < std::ssize(lines); ++number) {
        if (loose[number] == 0) {
            kept.push_back(lines[number]);
            continue;
        }
        const std::vector<Point> places = evenlySpaced(lines[number].points, step, false);
        std::vector<std::optional<Point>> feet(places.size());
        for (int at = 0; at < std::ssize(places); ++at) {
            // The earliest line is the one that stays.
            std::tuple best(loose[number], number, beside);
            index.near(Box{places[at], places[at]}.grown(beside), [&](const LineSide& side) {
                const Point foot = nearestOnSegment(places[at], side.from, side.to);
                const std::tuple rank(loose[side.line], side.line, length(foot - places[at]));
                const bool earlier =
                    side.line != number || side.ahead + length(foot - side.from) < at * step - 2 * slack;
                if (earlier && rank < best && std::get<2>(rank) < beside) {
                    best = rank;
                    feet[at] = foot;
                }
            });
        }
        addFreshParts(kept, lines[number], places, feet, step, slack);
    }
    return kept;
}

std::vector<Point> partOf(std::span<const Point> line, double from, double to) {
    std::vector<Point> part{pointAlong(line, from)};
    double way = 0;
    for (std::size_t at = 1; at < line.size(); ++at)
        if (way += length(line[at] - line[at - 1]); way > from && way < to)
            part.push_back(line[at]);
    part.push_back(to >= way ? line.back() : pointAlong(line, to));
    return part;
}

} // namespace midrib
