// Plane geometry: points as vectors, boxes and simple polygons.
#pragma once

#include "midrib/leaf.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace midrib {

inline Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y};
}
inline Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y};
}
inline Point operator*(Point a, double factor) {
    return {a.x * factor, a.y * factor};
}
inline double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
inline double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
inline double length(Point a) {
    return std::sqrt(dot(a, a));
}
inline Point between(Point a, Point b, double share = 0.5) {
    return a + (b - a) * share;
}
/// A quarter turn anticlockwise.
inline Point turnedLeft(Point a) {
    return {-a.y, a.x};
}
inline Point polar(double radius, double angle) {
    return {radius * std::cos(angle), radius * std::sin(angle)};
}
/// The vector scaled to length 1. The zero vector points along x.
inline Point unitVector(Point a) {
    const double size = length(a);
    return size > 0 ? a * (1 / size) : Point{1, 0};
}

/// A place in a specimen's picture: (0, 0) is its upper left corner, and y grows downwards. It is a Point to geometry,
/// but a Point, which may lie in the leaf's plane or in a working copy, does not pass for one.
struct Pixel : Point {
    Pixel() = default;
    Pixel(double column, double row) : Point{column, row} {}
    explicit Pixel(Point place) : Point(place) {}
};

struct Box {
    Point low{std::numeric_limits<double>::max(), std::numeric_limits<double>::max()};
    Point high{std::numeric_limits<double>::lowest(), std::numeric_limits<double>::lowest()};

    [[nodiscard]] bool empty() const { return low.x > high.x; }
    [[nodiscard]] double width() const { return empty() ? 0 : high.x - low.x; }
    [[nodiscard]] double height() const { return empty() ? 0 : high.y - low.y; }
    [[nodiscard]] Point centre() const { return empty() ? Point{} : between(low, high); }
    [[nodiscard]] Box grown(double by) const { return {low - Point{by, by}, high + Point{by, by}}; }
    [[nodiscard]] bool holds(Point p) const { return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y; }
    [[nodiscard]] bool meets(const Box& other) const {
        return low.x <= other.high.x && high.x >= other.low.x && low.y <= other.high.y && high.y >= other.low.y;
    }
    void add(Point p) {
        low = {std::min(low.x, p.x), std::min(low.y, p.y)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y)};
    }
};

inline Polygon cornersOf(const Box& box) {
    return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
}

inline Point cornerAfter(std::span<const Point> polygon, std::size_t at) {
    return polygon[at + 1 == polygon.size() ? 0 : at + 1];
}
/// Where the line through two points of different heights reaches `y`.
inline double xAtHeight(double y, Point a, Point b) {
    return a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
}
/// Whether the segment crosses the ray that runs right from the point.
bool crossesRightOf(Point point, Point from, Point to);

Box boxAround(std::span<const Point> points);
double lineLength(std::span<const Point> line);
/// The point at `way` along the line from its start, or else its nearer end.
Point pointAlong(std::span<const Point> line, double way);
/// Positive when the corners run anticlockwise.
double signedArea(std::span<const Point> polygon);
/// The centre of the area or, where there is no area, of the box.
Point centroid(std::span<const Point> polygon);
/// By the even-odd rule.
bool contains(std::span<const Point> polygon, Point point);
inline Point nearestOnSegment(Point point, Point from, Point to) {
    const double squared = dot(to - from, to - from);
    return between(from, to, squared > 0 ? std::clamp(dot(point - from, to - from) / squared, 0.0, 1.0) : 0);
}
inline double distanceToSegment(Point point, Point from, Point to) {
    return length(point - nearestOnSegment(point, from, to));
}
/// To the nearest side of an open line or, if it is `closed`, of a polygon. Infinite for no points.
double distanceToLine(Point point, std::span<const Point> line, bool closed = false);
/// The index of the nearest of `points`, which must not be empty.
Cell nearestTo(std::span<const Point> points, Point point);
Polygon regularPolygon(Point centre, double radius, int corners);
/// Drops the inner points of an open line that lie within `tolerance` of what is left.
std::vector<Point> simplified(std::span<const Point> line, double tolerance);
/// Points along a line, or around it if it is `closed`, from its first.
std::vector<Point> evenlySpaced(std::span<const Point> line, double spacing, bool closed);
/// Anticlockwise.
Polygon convexHull(std::span<const Point> points);
/// Cuts a simple polygon along the line midway between two points, and gives the piece that holds the first point.
Polygon cutMidway(const Polygon& polygon, Point kept, Point other);
/// The median length of the links, or where that is 0 the spacing of evenly spread cells. Always positive.
double typicalSpacing(std::span<const Point> positions, std::span<const Link> links);
/// The upper median, or 0 for no values.
double median(std::vector<double> values);
/// Of an even number of values, the mean of the two in the middle. There must be a value.
double trueMedian(std::vector<double> values);
/// Of values with weights, the one that this share of the weight stays below. 0 for no values.
double weightedQuantile(std::vector<std::pair<double, double>> values, double share);

} // namespace midrib
