// Shortest ways: along the veins, and within the blade.
#pragma once

#include "network/blade.hpp"
#include "raster/mask.hpp"

#include <memory>

namespace midrib {

struct Ways {
    std::vector<double> length; ///< for each node; infinite where there is no way
    std::vector<int> arrival;   ///< for each node, the last segment of its way, or -1
    std::vector<int> outwards;  ///< the nodes that have a way, from the nearest on
};

/// Finds ways along the veins, by Dijkstra's algorithm.
class WayFinder {
public:
    explicit WayFinder(const Network& network);
    /// From the nearest of some nodes.
    [[nodiscard]] Ways from(std::span<const int> starts) const;

private:
    struct Steps;
    std::shared_ptr<const Steps> steps_;
};

/// The shortest ways from one place that stay on the blade or on a vein. They are straight lines that bend at the
/// margin, found by Lazy Theta* on a coarse picture.
class BladeWays {
public:
    BladeWays(const Blade& blade, const Network& network, Point start);

    /// To a place on a vein. Infinite where there is no way.
    [[nodiscard]] double to(Point place) const;

private:
    /// The last bend of a way.
    struct Bend {
        Point place;
        double way = std::numeric_limits<double>::infinity();

        [[nodiscard]] double onTo(Point end) const { return way + length(end - place); }
    };

    [[nodiscard]] Point inPixels(Point place) const { return (place - corner_) * zoom_; }
    [[nodiscard]] bool sees(Point from, Point to) const;
    void spread(Point start);

    Point corner_;
    double zoom_ = 1;
    Mask open_;
    Grid<Bend> bends_;
};

} // namespace midrib
