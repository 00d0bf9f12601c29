#include "document/free_growth.hpp"

#include "geometry/polygon.hpp"
#include "shapes/site_grid.hpp"
#include "shapes/sprout.hpp"
#include "shapes/tissue.hpp"

namespace midrib {
namespace {

std::vector<Cell> cellsCloserThan(double distance, const Leaf& leaf, Point point, std::vector<Cell> cells) {
    std::erase_if(cells, [&](Cell cell) { return length(leaf.positions[cell] - point) >= distance; });
    return cells;
}

std::optional<Cell> addPlainCell(EditableLeaf& leaf, Point point, double spacing, const std::vector<Cell>& around) {
    if (!cellsCloserThan(0.7 * spacing, leaf.leaf(), point, around).empty())
        return std::nullopt;
    const Cell cell = leaf.addCell({.position = point});
    for (const Cell other : cellsCloserThan(1.5 * spacing, leaf.leaf(), point, around))
        leaf.setLinked(other, cell, true);
    return cell;
}

std::optional<Cell> addOutlinedCell(EditableLeaf& leaf, Point point, double spacing, const std::vector<Cell>& around) {
    std::vector<Polygon> outlines;
    for (const Cell other : around)
        outlines.push_back(leaf.leaf().outlines[other]);
    Polygon outline = sproutAmong(outlines, point, spacing);
    if (signedArea(outline) < 0.05 * spacing * spacing)
        return std::nullopt;
    for (std::size_t at = 0; at < around.size(); ++at) {
        weldWalls(outline, outlines[at], spacing / 1000);
        if (outlines[at] != leaf.leaf().outlines[around[at]])
            leaf.placeCell(around[at], leaf.leaf().positions[around[at]], outlines[at]);
    }
    const Cell cell = leaf.addCell({.position = point, .outline = outline});
    outlines.push_back(std::move(outline));
    for (const Link wall : linksAcrossWalls(outlines, cellsAcrossWalls(outlines)))
        if (wall.b == std::ssize(around))
            leaf.setLinked(around[wall.a], cell, true);
    return cell;
}

bool hasCornerNear(const Polygon& corners, const Polygon& outline, double gap) {
    return std::ranges::any_of(corners, [&](Point corner) {
        for (std::size_t at = 0; at < outline.size(); ++at)
            if (distanceToSegment(corner, outline[at], cornerAfter(outline, at)) <= gap)
                return true;
        return contains(outline, corner);
    });
}

bool touch(const Leaf& leaf, Cell a, Cell b, double spacing) {
    if (leaf.outlines.empty() || leaf.outlines[a].empty() || leaf.outlines[b].empty())
        return length(leaf.positions[a] - leaf.positions[b]) < 1.5 * spacing;
    const double gap = 0.2 * spacing; // about what a hand misses by
    return hasCornerNear(leaf.outlines[a], leaf.outlines[b], gap) ||
           hasCornerNear(leaf.outlines[b], leaf.outlines[a], gap);
}

} // namespace

void linkToTouchingCells(EditableLeaf& leaf, Cell first) {
    const std::vector<Point>& positions = leaf.leaf().positions;
    const double spacing = typicalSpacing(positions, leaf.leaf().links);
    const SiteGrid buckets{Lattice::Square8, 3 * spacing};
    std::unordered_map<Site, std::vector<Cell>> cellsIn;
    for (Cell cell = 0; cell < first; ++cell)
        cellsIn[buckets.at(positions[cell])].push_back(cell);
    for (Cell cell = first; cell < leaf.size(); ++cell)
        for (const Site bucket : buckets.under(positions[cell], 2))
            for (const Cell other : cellsIn[bucket])
                if (touch(leaf.leaf(), cell, other, spacing))
                    leaf.setLinked(other, cell, true);
}

void growFreeCells(EditableLeaf& leaf, std::span<const Point> points, double spacing) {
    const double nearby = 3 * spacing;
    const SiteGrid buckets{Lattice::Square8, nearby};
    const std::vector<Point>& positions = leaf.leaf().positions;
    const Box region = boxAround(points).grown(nearby);
    std::unordered_map<Site, std::vector<Cell>> cellsIn;
    for (Cell cell = 0; cell < leaf.size(); ++cell)
        if (region.holds(positions[cell]))
            cellsIn[buckets.at(positions[cell])].push_back(cell);

    for (const Point point : points) {
        std::vector<Cell> around;
        for (const Site bucket : buckets.under(point, 2))
            std::ranges::copy_if(cellsIn[bucket], std::back_inserter(around),
                                 [&](Cell cell) { return length(positions[cell] - point) < nearby; });
        const auto add = leaf.leaf().outlines.empty() ? addPlainCell : addOutlinedCell;
        if (const std::optional<Cell> cell = add(leaf, point, spacing, around)) {
            leaf.dropMargin();
            cellsIn[buckets.at(point)].push_back(*cell);
        }
    }
}

} // namespace midrib
