#include "canvas/pen.hpp"

#include "model/random.hpp"

#include <numbers>

namespace midrib {
namespace {

void addFreeCells(const Pen& pen, Point from, Point to, std::vector<Cell>& cells) {
    const int samples = 1 + static_cast<int>(std::min(6 * length(to - from) / pen.grid.spacing, 4000.0));
    for (int sample = 0; sample <= samples; ++sample)
        if (const std::optional<Cell> cell = pen.picture->cellAt(between(from, to, 1.0 * sample / samples)))
            if (cells.empty() || cells.back() != *cell)
                cells.push_back(*cell);
    for (Cell cell = 0; pen.size > 1 && cell < pen.leaf->size(); ++cell)
        if (distanceToSegment(pen.leaf->leaf().positions[cell], from, to) <= (pen.size - 0.5) * pen.grid.spacing)
            cells.push_back(cell);
}

} // namespace

std::vector<Point> Pen::withMirror(std::vector<Point> points) const {
    const std::size_t count = mirrorX ? points.size() : 0;
    for (std::size_t at = 0; at < count; ++at)
        points.push_back(mirrored(points[at]));
    return points;
}

std::vector<Point> Pen::placesFor(std::span<const Site> sites) const {
    std::vector<Point> places;
    for (const Site site : sites) {
        const double stray = leaf->onLattice() ? 0 : 0.13 * grid.spacing;
        const double angle = Random(std::hash<Site>()(site)).fraction() * 2 * std::numbers::pi;
        places.push_back(grid.centre(site) + polar(stray, angle));
    }
    return withMirror(std::move(places));
}

std::vector<Cell> Pen::cellsAlong(Point from, Point to) const {
    std::vector<Cell> cells;
    if (leaf->onLattice()) {
        for (const Point place : placesFor(grid.along(from, to, size)))
            if (const std::optional<Cell> cell = leaf->cellOn(grid.at(place)))
                cells.push_back(*cell);
        return cells;
    }
    addFreeCells(*this, from, to, cells);
    if (mirrorX)
        addFreeCells(*this, mirrored(from), mirrored(to), cells);
    return cells;
}

} // namespace midrib
