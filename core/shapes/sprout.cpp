#include "shapes/sprout.hpp"

#include "geometry/side_index.hpp"
#include "model/lattice.hpp"

#include <boost/polygon/polygon.hpp>

namespace midrib {
namespace {

namespace bp = boost::polygon;

/// The piece of `shape` around `centre` that is outside all of `others`. It is worked out on whole numbers, because
/// the others share walls, which clipping in floating point can't be trusted with.
Polygon pieceLeft(const Polygon& shape, std::span<const Polygon> others, Point centre, double spacing) {
    const double unit = spacing / 100'000;
    const auto whole = [&](double value) { return static_cast<int>(std::lround(std::clamp(value / unit, -1e9, 1e9))); };
    const auto add = [&](bp::polygon_set_data<int>& set, const Polygon& polygon) {
        std::vector<bp::point_data<int>> corners;
        for (const Point corner : polygon)
            corners.emplace_back(whole(corner.x - centre.x), whole(corner.y - centre.y));
        if (corners.size() >= 3)
            set.insert(bp::polygon_data<int>(corners.begin(), corners.end()));
    };
    bp::polygon_set_data<int> room;
    bp::polygon_set_data<int> taken;
    add(room, shape);
    for (const Polygon& other : others)
        add(taken, other);
    bp::operators::operator-=(room, taken);

    std::vector<bp::polygon_data<int>> pieces;
    room.get(pieces);
    for (const bp::polygon_data<int>& piece : pieces) {
        Polygon outline;
        for (const bp::point_data<int>& corner : piece)
            outline.push_back(centre + Point{corner.x() * unit, corner.y() * unit});
        if (outline.front() == outline.back())
            outline.pop_back();
        if (contains(outline, centre))
            return outline;
    }
    return {};
}

/// Splits the sides of a polygon at those of the points that lie on them.
void splitSides(Polygon& polygon, const Polygon& points, double tolerance) {
    for (const Point point : points) {
        if (std::ranges::any_of(polygon, [&](Point corner) { return length(corner - point) <= tolerance; }))
            continue;
        for (std::size_t side = 0; side < polygon.size(); ++side)
            if (distanceToSegment(point, polygon[side], cornerAfter(polygon, side)) <= tolerance) {
                polygon.insert(polygon.begin() + static_cast<std::ptrdiff_t>(side) + 1, point);
                break;
            }
    }
}

} // namespace

Polygon sproutAmong(std::span<const Polygon> around, Point centre, double spacing) {
    const auto open = [&](Point point) {
        return std::ranges::none_of(around, [&](const Polygon& outline) { return contains(outline, point); });
    };
    if (!open(centre))
        return {};
    // Towards open ground it ends where a hexagon would, which leaves room for the next cell.
    Polygon shape = regularPolygon(centre, 0.95 * spacing, 12);
    for (const Site step : neighbourSteps(Lattice::HexColumns))
        if (const Point ahead = centreOf(Lattice::HexColumns, step) * spacing;
            open(centre + ahead * 0.7) && open(centre + ahead))
            shape = cutMidway(shape, centre, centre + ahead);
    Polygon outline = pieceLeft(shape, around, centre, spacing);
    if (signedArea(outline) < 0)
        std::ranges::reverse(outline);
    return outline;
}

void weldWalls(Polygon& fresh, Polygon& old, double tolerance) {
    for (Point& corner : fresh)
        for (const Point other : old)
            if (length(corner - other) <= tolerance)
                corner = other;
    fresh.erase(std::unique(fresh.begin(), fresh.end()), fresh.end());
    if (fresh.size() > 1 && fresh.front() == fresh.back())
        fresh.pop_back();
    splitSides(fresh, old, tolerance);
    splitSides(old, fresh, tolerance);
}

} // namespace midrib
