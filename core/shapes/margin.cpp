#include "shapes/margin.hpp"

namespace midrib {

MarginIndex::MarginIndex(const Polygon& margin)
    : margin_(&margin), box_(boxAround(margin)), bands_(std::min<std::size_t>(margin.size(), 2000) + 1) {
    for (std::size_t side = 0; side < margin.size(); ++side) {
        const auto [first, last] = std::minmax({bandAt(margin[side].y), bandAt(cornerAfter(margin, side).y)});
        for (std::size_t band = first; band <= last; ++band)
            bands_[band].push_back(side);
    }
}

std::size_t MarginIndex::bandAt(double y) const {
    const double share = box_.height() > 0 ? std::clamp((y - box_.low.y) / box_.height(), 0.0, 1.0) : 0;
    return static_cast<std::size_t>(share * static_cast<double>(bands_.size() - 1));
}

bool MarginIndex::contains(Point point) const {
    bool inside = false;
    for (const std::size_t side : bands_[bandAt(point.y)])
        inside ^= crossesRightOf(point, (*margin_)[side], cornerAfter(*margin_, side));
    return inside;
}

bool MarginIndex::mayCross(const Box& box) const {
    for (std::size_t band = bandAt(box.low.y), last = bandAt(box.high.y); band <= last; ++band)
        for (const std::size_t side : bands_[band]) {
            const auto [left, right] = std::minmax({(*margin_)[side].x, cornerAfter(*margin_, side).x});
            if (left <= box.high.x && right >= box.low.x)
                return true;
        }
    return false;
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

} // namespace midrib
