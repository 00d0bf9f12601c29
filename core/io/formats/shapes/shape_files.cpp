#include "io/formats/shapes/shape_files.hpp"

#include "geometry/polygon.hpp"
#include "io/formats/all.hpp"
#include "io/formats/shapes/sketch.hpp"
#include "io/limits.hpp"
#include "io/text/decoding.hpp"
#include "io/text/text.hpp"
#include "model/graph.hpp"

#include <map>

namespace midrib {
namespace {

Sketch readTextSketch(Source& source) {
    const std::string_view text = trimmed(source.text());
    refuseSvg(source);
    if (text.starts_with('{') || (text.starts_with('[') && trimmed(text.substr(1)).find_first_of("[{") == 0))
        return readJsonShapes(source);
    return looksLikeTps(text) ? readTps(source) : readCoordinateTable(source);
}

/// False if no line is left of it.
bool addStroke(Shapes& shapes, Stroke stroke) {
    Polygon& points = stroke.points;
    points.erase(std::unique(points.begin(), points.end()), points.end());
    const bool ring = points.size() > 1 && points.front() == points.back();
    if (stroke.closed && ring)
        points.pop_back();
    if (points.size() < 2)
        return false;
    const bool area = stroke.closed && points.size() > 2;
    if (!shapes.start) {
        shapes.start = points.front();
        shapes.startsWithArea = area;
    }
    if (area) {
        shapes.areas.push_back(std::move(points));
        shapes.shapeOfArea.push_back(stroke.shape);
        shapes.areaIsGuessed.push_back(static_cast<char>(stroke.guessed));
        shapes.areaIsOpen.push_back(static_cast<char>(stroke.guessed && !ring));
        shapes.areaNames.push_back(std::move(stroke.name));
    } else {
        shapes.lines.push_back(std::move(points));
        shapes.widths.push_back(stroke.width);
    }
    return true;
}

bool fitsRange(const Polygon& points) {
    return std::ranges::all_of(points, [](Point p) { return std::abs(p.x) + std::abs(p.y) < maxCoordinate; });
}

bool wouldBeConnectedLinks(std::span<const Point> points) {
    std::map<double, Cell> cells;
    std::vector<Link> links;
    for (const Point point : points) {
        const Cell from = cells.try_emplace(point.x, static_cast<Cell>(cells.size())).first->second;
        links.push_back({from, cells.try_emplace(point.y, static_cast<Cell>(cells.size())).first->second});
    }
    return findPieces(Graph(static_cast<Cell>(cells.size()), links)).count() == 1;
}

bool enclosesAnArea(std::span<const Point> points) {
    constexpr double leastFill = 0.1; // of its box; less would let a path of links pass, more would bar a grass blade
    constexpr double mostWinding = 4; // times around its box; a fern needs that, and links that jump about take more
    const Box box = boxAround(points);
    double perimeter = 0;
    for (std::size_t at = 0; at < points.size(); ++at)
        perimeter += length(cornerAfter(points, at) - points[at]);
    return std::abs(signedArea(points)) > leastFill * box.width() * box.height() &&
           perimeter < mostWinding * 2 * (box.width() + box.height());
}

} // namespace

bool endsNearItsStart(const std::vector<Point>& points) {
    // Of its size. An outline leaves out the stalk's width or its last side, and a vein would have to curl to do so.
    constexpr double widestOpening = 0.25;
    const Box box = boxAround(points);
    return !points.empty() && length(points.back() - points.front()) <= widestOpening * length(box.high - box.low);
}

double longestStep(std::span<const Point> points) {
    double longest = 0;
    for (std::size_t at = 1; at < points.size(); ++at)
        longest = std::max(longest, length(points[at] - points[at - 1]));
    return longest;
}

bool isShapeFormat(std::string_view start) {
    constexpr std::size_t sniffed = 4096;
    if (looksLikeImageJ(start))
        return true;
    const std::string text = decodeText(std::string(start.substr(0, sniffed))).text;
    return looksLikeJsonShapes(text) || looksLikeTps(text);
}

Shapes parseShapes(std::string bytes, const std::filesystem::path& name, const ReadOptions& options) {
    Source source(std::move(bytes), name, options);
    Shapes shapes{.fromImageJ = looksLikeImageJ(source.text())};
    if (!shapes.fromImageJ)
        source.decode();
    Sketch sketch = shapes.fromImageJ ? readImageJ(source) : readTextSketch(source);
    shapes.namedAsCoordinates = !sketch.mayBeLinks;
    shapes.draft = sketch.draft;
    shapes.fromBottom = looksLikeTps(source.text());
    int points = 0;
    for (Stroke& stroke : sketch.strokes) {
        if (!fitsRange(stroke.points))
            source.refuse("a coordinate is too large, or is no number");
        const int size = static_cast<int>(stroke.points.size());
        points += addStroke(shapes, std::move(stroke)) || size == 0 ? 0 : 1;
    }
    if (!shapes.start)
        source.refuse(std::string("the file holds no outline and no line") +
                      (points > 0 ? ", only single points" : ""));
    if (points > 0)
        source.note("Left out " + counted(points, "single point") + ".");
    if (std::ranges::count(shapes.widths, 0.0) == std::ssize(shapes.widths))
        shapes.widths.clear();
    shapes.notes = source.notes();
    shapes.warnings = source.warnings();
    return shapes;
}

Shapes shapesOf(std::vector<Polygon> strokes, bool closed) {
    Shapes shapes;
    for (Polygon& points : strokes) {
        if (!fitsRange(points))
            throw InvalidProblem("A coordinate is too large, or is no number.");
        addStroke(shapes, {std::move(points), closed});
    }
    if (!shapes.start)
        throw InvalidProblem("There is no outline and no line here.");
    return shapes;
}

bool looksLikeOutline(const Shapes& shapes) {
    // Whole numbers need this many points, spread this far, or the links of a small graph would pass by chance.
    constexpr std::size_t fewestPoints = 8;
    constexpr double leastSpread = 20;
    constexpr std::size_t beyondChance = 100;
    const std::span<const Point> points = shapes.areas.empty() ? shapes.lines.front() : shapes.areas.front();
    const auto isWhole = [](Point p) { return p.x == std::trunc(p.x) && p.y == std::trunc(p.y); };
    if (shapes.namedAsCoordinates || !std::ranges::all_of(points, isWhole))
        return enclosesAnArea(points);
    // The first row may count the links, and then lies far from all others.
    const std::span rest = points.subspan(1);
    const Box box = boxAround(rest);
    return points.size() >= fewestPoints && std::min(box.width(), box.height()) >= leastSpread &&
           enclosesAnArea(rest) && (points.size() >= beyondChance || !wouldBeConnectedLinks(points));
}

} // namespace midrib
