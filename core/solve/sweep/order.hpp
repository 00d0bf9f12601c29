// The order in which the sweep decides the cells. Its cost is exponential in the width of the frontier.
#pragma once

#include "solve/cover.hpp"

#include <array>

namespace midrib::sweep {

constexpr int maxOpenBalls = 512;

struct Order {
    std::vector<Cell> cells; ///< every allowed cell
    int width = 0;           ///< the most cells on the frontier at once
    int openBalls = 0;       ///< the most open balls at once
    double effort = 0;       ///< the sum of 2.5^width over the layers

    [[nodiscard]] bool fits() const;
};

Order measureOrder(const Cover& cover, std::vector<Cell> cells);

/// Sorts cells by their position along a direction, given as an angle.
void sortAlong(std::vector<Cell>& cells, std::span<const Point> positions, double angle);

/// An order and its reverse.
struct Course {
    std::array<Order, 2> ways;
    [[nodiscard]] double effort() const { return ways[0].effort + ways[1].effort; }
};

/// Up to `count` different courses that fit the sweep, cheapest first. None if the leaf is too wide.
std::vector<Course> findCourses(const Cover& cover, std::span<const Point> positions, int count,
                                const ShouldStop& shouldStop = {});

} // namespace midrib::sweep
