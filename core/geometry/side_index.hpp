// Questions about many straight sides, such as those of a leaf's edge or of its veins.
#pragma once

#include "geometry/box_index.hpp"

#include <functional>

namespace midrib {

struct LineSide {
    Point from;
    Point to;
    int line = 0;     ///< the number of the line or segment that it is a part of
    double ahead = 0; ///< the way along that line to `from`
};

inline Box boxAround(const LineSide& side) {
    Box box{side.from, side.from};
    box.add(side.to);
    return box;
}

void addSides(std::vector<LineSide>& sides, std::span<const Point> line, int number);
/// Each polygon is a closed line.
std::vector<LineSide> sidesAround(std::span<const Polygon> polygons);
/// The share of the way along `a` at which `b` crosses or touches it. None for parallel sides.
std::optional<double> crossingOf(const LineSide& a, const LineSide& b);

class SideIndex : public BoxIndex<LineSide> {
public:
    struct Nearest {
        const LineSide* side = nullptr; ///< none if no side was found
        Point place;
        double distance = std::numeric_limits<double>::infinity();
    };

    using BoxIndex::BoxIndex;
    explicit SideIndex(const Polygon& polygon) : BoxIndex(sidesAround({&polygon, 1})) {}

    /// Of the sides that `counts` picks, or of all.
    [[nodiscard]] Nearest nearest(Point place, const std::function<bool(const LineSide&)>& counts = {}) const;
    /// By the even-odd rule. The sides must close up.
    [[nodiscard]] bool contains(Point place) const;
    /// True if a side passes through the box, and perhaps if one passes close by.
    [[nodiscard]] bool mayCross(const Box& box) const;
};

} // namespace midrib
