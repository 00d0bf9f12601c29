// Outlines and lines as other programs save them: ImageJ's selections, GeoJSON, labelme, TPS and tables of coordinates.
#pragma once

#include "midrib/files.hpp"

#include <span>

namespace midrib {

/// In the file's own coordinates, with y downwards.
struct Shapes {
    std::vector<Polygon> areas;
    std::vector<std::vector<Point>> lines;
    bool namedAsCoordinates = false;        ///< the file says what it holds, and can be no list of links
    std::vector<double> widths = {};        ///< empty, or one for each line; 0 where the file gives none
    bool draft = false;                     ///< a program proposed the shapes, and nobody has checked them
    std::optional<Point> start = {};        ///< the first point of the file's first shape
    bool startsWithArea = false;            ///< that shape is areas.front(), and else it is lines.front()
    bool fromImageJ = false;                ///< so in the stored pixels of a picture, whatever its orientation
    std::vector<std::string> notes = {};    ///< on how the file was read
    std::vector<std::string> warnings = {}; ///< on what was left out or guessed
    /// For each area, the number of its shape. Only an area of the same shape can be a hole in it.
    std::vector<int> shapeOfArea = {};
    std::vector<std::string> areaNames = {}; ///< for each area, what the file calls its shape, or nothing
    std::vector<char> areaIsGuessed = {};    ///< for each area, whether the file leaves open that it is a line
    std::vector<char> areaIsOpen = {};       ///< and whether that line would end apart from its start
    bool fromBottom = false;                 ///< y = 0 is the lower edge of the picture, so y is negative within it
};

/// There is at least one shape, of two points or more. Throws FileError.
Shapes parseShapes(std::string bytes, const std::filesystem::path& name, const ReadOptions& options = {});

/// Shapes that a program has in memory: areas if they are `closed`, and else lines. Throws InvalidProblem.
Shapes shapesOf(std::vector<Polygon> strokes, bool closed);

/// Whether the start of a file shows a format that holds shapes alone, and so is no table.
bool isShapeFormat(std::string_view start);
/// Whether a table's first shape encloses an area in small steps, as no list of links does.
bool looksLikeOutline(const Shapes& shapes);

/// The greatest distance from one point to the next.
double longestStep(std::span<const Point> points);

} // namespace midrib
