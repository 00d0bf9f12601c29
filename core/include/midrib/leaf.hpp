// A leaf: cells, the links between them and, where known, their geometry.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace midrib {

/// A cell's index in its leaf, from 0.
using Cell = std::int32_t;

/// A place in the leaf's plane. y grows upwards, from the stalk to the tip.
struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
};

/// The corners of a closed shape. The first is not repeated at the end.
using Polygon = std::vector<Point>;

/// An undirected link between two different cells.
struct Link {
    Cell a = 0;
    Cell b = 0;
    bool operator==(const Link&) const = default;
};

/// The grid that a leaf's cells sit on. Cells that share a wall are one unit apart.
enum class Lattice {
    None,       ///< a free graph
    HexColumns, ///< hexagons with a flat top, stacked in columns
    HexRows,    ///< hexagons with a pointed top, laid in rows
    Square4,    ///< squares, linked across walls
    Square8,    ///< squares, linked across walls and corners
};

struct Leaf {
    Lattice lattice = Lattice::None;
    std::vector<std::string> ids;  ///< one for each cell, unique, in UTF-8, as the file spells them
    std::vector<Link> links;       ///< each link once; on a lattice, links may be cut or added too
    std::vector<Point> positions;  ///< empty, or one for each cell; on a lattice, the centres of its sites
    std::vector<Polygon> outlines; ///< empty, or one for each cell; an empty polygon is an unknown outline
    Polygon margin;                ///< the leaf's edge, or empty
    double scale = 1;              ///< the length of one unit of `positions`, in `unit`
    std::string unit;              ///< such as "µm"; empty while the real size is unknown

    [[nodiscard]] Cell size() const { return static_cast<Cell>(ids.size()); }
    bool operator==(const Leaf&) const = default;
};

} // namespace midrib
