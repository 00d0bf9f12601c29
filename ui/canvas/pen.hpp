#pragma once

#include "canvas/live_picture.hpp"
#include "shapes/site_grid.hpp"

namespace midrib {

/// Turns the pointer's path into sites and cells, with the brush size and the mirror of one stroke.
struct Pen {
    const EditableLeaf* leaf = nullptr;
    LivePicture* picture = nullptr;
    SiteGrid grid;
    int size = 1;
    std::optional<double> mirrorX;

    [[nodiscard]] Point mirrored(Point point) const { return {2 * *mirrorX - point.x, point.y}; }
    /// The points, followed by their mirror images if the mirror is on.
    [[nodiscard]] std::vector<Point> withMirror(std::vector<Point> points) const;
    /// Where new cells go for these sites. In a free leaf they are a little irregular, as its own cells are.
    [[nodiscard]] std::vector<Point> placesFor(std::span<const Site> sites) const;
    /// The cells that the brush passes over. Some may come twice.
    [[nodiscard]] std::vector<Cell> cellsAlong(Point from, Point to) const;
};

} // namespace midrib
