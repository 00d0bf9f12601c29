// The shapes of cells that are not on a lattice.
#pragma once

#include "shapes/voronoi.hpp"

namespace midrib {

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
/// Where the outlines are too rough a guide to the links, `cut` is empty and `added` holds only the long links.
Tissue tissueOf(const Leaf& leaf);

} // namespace midrib
