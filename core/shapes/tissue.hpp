// The shapes of cells that are not on a lattice.
#pragma once

#include "midrib/leaf.hpp"

#include <span>

namespace midrib {

/// Voronoi cells, anticlockwise, cut to a simple anticlockwise `margin`. A point that repeats another, or lies
/// outside the margin, may get an empty polygon.
std::vector<Polygon> voronoiWithin(std::span<const Point> points, const Polygon& margin);

/// Voronoi cells, anticlockwise, rounded off at the leaf's edge, which is told from the lengths of the links.
std::vector<Polygon> voronoiRounded(std::span<const Point> points, std::span<const Link> links);

constexpr Cell outside = -1;

/// For each wall of each anticlockwise outline in turn, the cell on its other side, or `outside`. Wall i runs from
/// corner i to the next.
std::vector<Cell> cellsAcrossWalls(std::span<const Polygon> outlines);

/// The pairs of cells that share a wall, each once, sorted, with a < b.
std::vector<Link> linksAcrossWalls(std::span<const Polygon> outlines, std::span<const Cell> across);

struct Tissue {
    std::vector<Polygon> outlines; ///< anticlockwise, one for each cell; none if the graph is no tissue
    std::vector<Cell> across;      ///< as cellsAcrossWalls() gives it
    std::vector<Link> cut;         ///< cells that share a wall and are not linked
    std::vector<Link> added;       ///< links between cells that share no wall
};

/// The leaf's own outlines or else, if its links mostly join the cells that lie side by side, Voronoi cells.
/// `cut` and `added` stay empty when Voronoi cells are too rough a guess at the true walls to tell.
Tissue tissueOf(const Leaf& leaf);

} // namespace midrib
