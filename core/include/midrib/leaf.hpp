// A leaf: cells, the links between them and, where known, their geometry.
#pragma once

#include <cstdint>
#include <optional>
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

/// The rank that the user has given to the traced vein through a pixel: 1 for the midrib, and up to 4 for a minor vein.
struct RankMark {
    Point pixel;
    int rank = 1;
    bool operator==(const RankMark&) const = default;
};

/// The real leaf that the cells stand for. Its shapes are in its own pixels, with y downwards, and the pixel (x, y)
/// lies at `origin + x * right + y * down` in the leaf's plane.
struct Specimen {
    Point origin;
    Point right{1, 0};
    Point down{0, -1};
    Point size;                       ///< of its picture, in pixels; (0, 0) if it never had one
    std::string underlay;             ///< the picture as a PNG or JPEG file, or empty; an old one may be scaled down
    double opacity = 0.6;             ///< of the underlay, from 0 to 1
    std::vector<Polygon> blade;       ///< its edge and then its holes, or empty
    std::vector<Point> stalk;         ///< the stalk's middle line, from its free end; or empty
    std::vector<Polygon> tracedAreas; ///< the edges of the traced veins
    std::vector<std::vector<Point>> tracedLines;  ///< traced veins that are lines
    std::vector<double> tracedWidths = {};        ///< empty, or one for each line; 0 where it is unknown
    std::optional<Point> base = std::nullopt;     ///< where the traced veins start; without it, the root stands in
    bool draft = false;                           ///< the traced veins were found, and nobody has accepted them yet
    int orientation = 1;                          ///< the EXIF tag by which the picture was turned upright
    std::optional<double> detail = std::nullopt;  ///< at which the traced veins were found, from 0 to 1
    bool minorVeins = false;                      ///< all veins were sought, and not only the major ones
    std::optional<bool> paleVeins = std::nullopt; ///< the shade in which they were sought, if the user chose it
    bool field = false;                           ///< the blade is the frame of a piece of a leaf, and has no root
    std::vector<Polygon> leftOut = {};            ///< the edges of what counts for neither area nor length
    std::vector<RankMark> ranks = {};             ///< a later mark overrules an earlier one
    std::string name = {};   ///< in a study, if it is not the file's; the fields of one leaf share it
    std::string doubts = {}; ///< the warnings about a study's draft, one to a line
    std::uint32_t seal = 0;  ///< a checksum of the leaf as a study drafted it, which tells whether it was changed

    [[nodiscard]] bool traced() const { return !tracedAreas.empty() || !tracedLines.empty(); }
    bool operator==(const Specimen&) const = default;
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
    std::optional<Specimen> specimen = std::nullopt; ///< only a .leaf file keeps it

    [[nodiscard]] Cell size() const { return static_cast<Cell>(ids.size()); }
    bool operator==(const Leaf&) const = default;
};

} // namespace midrib
