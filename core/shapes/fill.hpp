// Fills an outline with cells.
#pragma once

#include "model/lattice.hpp"
#include "model/random.hpp"

#include <stop_token>

namespace midrib {

/// The sites whose centres lie inside the outline, which may cross itself.
std::vector<Site> sitesInside(Lattice lattice, std::span<const Point> outline);

/// Throws InvalidProblem unless a leaf can have this many cells.
void requireCellCount(std::int64_t cells);
/// Throws InvalidProblem for an outline with no area.
void requireArea(const Polygon& outline);

/// Shaken hexagons are spread more evenly than random points, so they need few rounds of relaxing.
Point shaken(Point centre, Random& random);
/// The largest piece of the relaxed Voronoi cells within an anticlockwise margin. Points move only where `allowed`, if
/// that is given.
Leaf relaxedTissue(std::vector<Point> points, const Polygon& margin, const std::function<bool(Point)>& allowed,
                   const std::stop_token& stop);

struct FilledOutline {
    Leaf leaf;       ///< connected; neighbours are about one unit apart
    double zoom = 1; ///< a point p of the outline lies at p * zoom in the leaf
};

/// Fills a simple outline of any size with about `cells` cells. Lattice::None gives seeded, relaxed Voronoi cells
/// with their outlines. After a stop the leaf is empty. Throws InvalidProblem for an outline with no area, or a
/// count that is out of range.
FilledOutline fillOutline(const Polygon& outline, int cells, Lattice lattice, std::uint64_t seed = 1,
                          const std::stop_token& stop = {});

} // namespace midrib
