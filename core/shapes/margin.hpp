// Questions about a leaf's edge that are asked once for every cell.
#pragma once

#include "shapes/polygon.hpp"

namespace midrib {

/// A polygon's sides, sorted into level bands so that a question looks at a few of them. The polygon must outlive it.
class MarginIndex {
public:
    explicit MarginIndex(const Polygon& margin);
    [[nodiscard]] bool contains(Point point) const;
    /// True if a side passes through the box, and perhaps if one passes close by.
    [[nodiscard]] bool mayCross(const Box& box) const;

private:
    [[nodiscard]] std::size_t bandAt(double y) const;

    const Polygon* margin_;
    Box box_;
    std::vector<std::vector<std::size_t>> bands_;
};

/// Cuts a simple polygon along the line midway between two points, and gives the piece that holds the first point.
Polygon cutMidway(const Polygon& polygon, Point kept, Point other);

} // namespace midrib
