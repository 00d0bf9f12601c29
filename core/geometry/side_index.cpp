#include "geometry/side_index.hpp"

namespace midrib {

void addSides(std::vector<LineSide>& sides, std::span<const Point> line, int number) {
    double ahead = 0;
    for (std::size_t at = 1; at < line.size(); ++at)
        if (line[at] != line[at - 1]) {
            sides.push_back({line[at - 1], line[at], number, ahead});
            ahead += length(line[at] - line[at - 1]);
        }
}

std::vector<LineSide> sidesAround(std::span<const Polygon> polygons) {
    std::vector<LineSide> sides;
    for (int number = 0; Polygon ring : polygons) {
        if (!ring.empty())
            ring.push_back(ring.front());
        addSides(sides, ring, number++);
    }
    return sides;
}

std::optional<double> crossingOf(const LineSide& a, const LineSide& b) {
    const double turn = cross(a.to - a.from, b.to - b.from);
    if (turn == 0)
        return std::nullopt;
    const double onA = cross(b.from - a.from, b.to - b.from) / turn;
    const double onB = cross(b.from - a.from, a.to - a.from) / turn;
    constexpr double rounding = 1e-9; // so that nothing slips between two sides at their corner
    if (std::min(onA, onB) < -rounding || std::max(onA, onB) > 1 + rounding)
        return std::nullopt;
    return std::clamp(onA, 0.0, 1.0);
}

SideIndex::Nearest SideIndex::nearest(Point place, const std::function<bool(const LineSide&)>& counts) const {
    Nearest found; // with its distance squared
    nearer(place, found.distance, [&](const LineSide& side) {
        const Point foot = nearestOnSegment(place, side.from, side.to);
        if (const double away = dot(foot - place, foot - place); away < found.distance && (!counts || counts(side)))
            found = {&side, foot, away};
    });
    found.distance = std::sqrt(found.distance);
    return found;
}

bool SideIndex::contains(Point place) const {
    bool inside = false;
    near({place, {std::numeric_limits<double>::max(), place.y}},
         [&](const LineSide& side) { inside = inside != crossesRightOf(place, side.from, side.to); });
    return inside;
}

bool SideIndex::mayCross(const Box& box) const {
    bool met = false;
    near(box, [&](const LineSide&) { met = true; });
    return met;
}

} // namespace midrib
