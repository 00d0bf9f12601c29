#include "geometry/polygon.hpp"

#include <boost/geometry/algorithms/convex_hull.hpp>
#include <boost/geometry/algorithms/simplify.hpp>
#include <boost/geometry/geometries/geometries.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/strategies/strategies.hpp>

#include <numbers>

BOOST_GEOMETRY_REGISTER_POINT_2D(midrib::Point, double, boost::geometry::cs::cartesian, x, y)

namespace midrib {

Box boxAround(std::span<const Point> points) {
    Box box;
    for (const Point point : points)
        box.add(point);
    return box;
}

double lineLength(std::span<const Point> line) {
    double sum = 0;
    for (std::size_t at = 1; at < line.size(); ++at)
        sum += length(line[at] - line[at - 1]);
    return sum;
}

Point pointAlong(std::span<const Point> line, double way) {
    for (std::size_t at = 1; at < line.size(); ++at) {
        const double side = length(line[at] - line[at - 1]);
        if (way < side)
            return between(line[at - 1], line[at], std::max(way, 0.0) / side);
        way -= side;
    }
    return line.back();
}

double signedArea(std::span<const Point> polygon) {
    double twice = 0;
    for (std::size_t at = 2; at < polygon.size(); ++at)
        twice += cross(polygon[at - 1] - polygon[0], polygon[at] - polygon[0]);
    return twice / 2;
}

Point centroid(std::span<const Point> polygon) {
    Point sum;
    double weight = 0;
    for (std::size_t at = 2; at < polygon.size(); ++at) {
        const Point a = polygon[at - 1] - polygon[0];
        const Point b = polygon[at] - polygon[0];
        sum = sum + (a + b) * cross(a, b);
        weight += cross(a, b);
    }
    return weight == 0 ? boxAround(polygon).centre() : polygon[0] + sum * (1 / (3 * weight));
}

bool crossesRightOf(Point point, Point from, Point to) {
    return (from.y > point.y) != (to.y > point.y) && point.x < xAtHeight(point.y, from, to);
}

bool contains(std::span<const Point> polygon, Point point) {
    bool inside = false;
    for (std::size_t at = 0; at < polygon.size(); ++at)
        inside ^= crossesRightOf(point, polygon[at], cornerAfter(polygon, at));
    return inside;
}

double distanceToLine(Point point, std::span<const Point> line, bool closed) {
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t at = 0; at < line.size(); ++at) {
        const Point next = closed || at + 1 < line.size() ? cornerAfter(line, at) : line[at];
        least = std::min(least, distanceToSegment(point, line[at], next));
    }
    return least;
}

Cell nearestTo(std::span<const Point> points, Point point) {
    const auto nearest = std::ranges::min_element(points, {}, [&](Point p) { return dot(p - point, p - point); });
    return static_cast<Cell>(nearest - points.begin());
}

Polygon regularPolygon(Point centre, double radius, int corners) {
    Polygon polygon(corners);
    for (int at = 0; at < corners; ++at)
        polygon[at] = centre + polar(radius, 2 * std::numbers::pi * at / corners);
    return polygon;
}

std::vector<Point> simplified(std::span<const Point> line, double tolerance) {
    using Line = boost::geometry::model::linestring<Point>;
    Line kept;
    boost::geometry::simplify(Line(line.begin(), line.end()), kept, tolerance);
    return {kept.begin(), kept.end()};
}

std::vector<Point> evenlySpaced(std::span<const Point> line, double spacing, bool closed) {
    std::vector<Point> points;
    double ahead = 0;
    for (std::size_t at = 0; at + (closed ? 0 : 1) < line.size(); ++at) {
        const Point next = cornerAfter(line, at);
        const double side = length(next - line[at]);
        for (; ahead < side; ahead += spacing)
            points.push_back(between(line[at], next, ahead / side));
        ahead -= side;
    }
    if (!closed && !line.empty())
        points.push_back(line.back());
    return points;
}

Polygon convexHull(std::span<const Point> points) {
    boost::geometry::model::ring<Point, false, false> hull;
    boost::geometry::convex_hull(boost::geometry::model::multi_point<Point>(points.begin(), points.end()), hull);
    return {hull.begin(), hull.end()};
}

// Along the line, the crossings pair off into the stretches that lie inside the polygon. A piece follows the polygon
// until that leaves the kept side, and then the stretch to where it comes back.
Polygon cutMidway(const Polygon& polygon, Point kept, Point other) {
    const Point middle = between(kept, other);
    const auto beyond = [&](Point p) { return dot(p - middle, other - kept); };
    Polygon walk;
    std::vector<std::size_t> crossings;
    for (std::size_t at = 0; at < polygon.size(); ++at) {
        const Point to = cornerAfter(polygon, at);
        const double before = beyond(polygon[at]);
        const double after = beyond(to);
        if (before < 0)
            walk.push_back(polygon[at]);
        if ((before < 0) != (after < 0)) {
            crossings.push_back(walk.size());
            walk.push_back(between(polygon[at], to, before / (before - after)));
        }
    }
    if (crossings.size() <= 2)
        return walk;

    std::vector<std::size_t> next(walk.size());
    for (std::size_t at = 0; at < walk.size(); ++at)
        next[at] = (at + 1) % walk.size();
    std::ranges::sort(crossings, {}, [&](std::size_t at) { return cross(other - kept, walk[at] - middle); });
    for (std::size_t at = 0; at + 1 < crossings.size(); at += 2)
        next[crossings[at]] = crossings[at + 1];

    std::vector<char> seen(walk.size(), 0);
    for (std::size_t start = 0; start < walk.size(); ++start) {
        Polygon piece;
        for (std::size_t at = start; seen[at] == 0; at = next[at]) {
            seen[at] = 1;
            piece.push_back(walk[at]);
        }
        if (contains(piece, kept))
            return piece;
    }
    return walk;
}

double typicalSpacing(std::span<const Point> positions, std::span<const Link> links) {
    if (positions.empty())
        return 1;
    constexpr std::size_t enough = 20'000;
    std::vector<double> lengths;
    for (std::size_t at = 0; at < links.size(); at += 1 + links.size() / enough)
        lengths.push_back(length(positions[links[at].a] - positions[links[at].b]));
    if (const double middle = median(lengths); middle > 0)
        return middle;
    const Box box = boxAround(positions);
    const double even = std::max(box.width(), box.height()) / std::sqrt(positions.size());
    return even > 0 ? even : 1;
}

double trueMedian(std::vector<double> values) {
    std::ranges::sort(values);
    return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

double weightedQuantile(std::vector<std::pair<double, double>> values, double share) {
    std::ranges::sort(values);
    double left = 0;
    for (const auto& [value, weight] : values)
        left += share * weight;
    for (const auto& [value, weight] : values)
        if ((left -= weight) <= 0)
            return value;
    return values.empty() ? 0 : values.back().first;
}

double median(std::vector<double> values) {
    if (values.empty())
        return 0;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle;
}

} // namespace midrib
