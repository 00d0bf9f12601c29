#include "io/formats/shapes/cell_shapes.hpp"

#include "geometry/box_index.hpp"
#include "io/building/id_index.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

#include <utility>

namespace midrib {
namespace {

/// Fewer shapes that touch are rather the parts of one leaf, or zones on it.
constexpr std::size_t fewestCells = 8;

// In usual cell widths.
constexpr double sameWall = 1e-4;   ///< as far as rounding moves a wall that two cells share
constexpr double widestGap = 0.12;  ///< between cells that were outlined each by itself; more links across thin cells
constexpr double leastFacing = 0.1; ///< of wall across such a gap; less links cells that only meet at a corner
constexpr double pixelGap = 1.45;   ///< in pixels, just past a diagonal step

/// The length along which two sides run side by side, no more than `gap` apart.
double lengthSideBySide(Point a, Point b, Point c, Point d, double gap) {
    constexpr double steepest = 1; // the slope of one side against the other
    const Point along = unitVector(b - a);
    const auto local = [&](Point p) { return Point{dot(p - a, along), cross(along, p - a)}; };
    const bool forwards = local(c).x <= local(d).x;
    const Point low = local(forwards ? c : d);
    const Point high = local(forwards ? d : c);
    const double from = std::max(0.0, low.x);
    const double to = std::min(length(b - a), high.x);
    if (to <= from || std::abs(high.y - low.y) > steepest * (high.x - low.x))
        return 0;
    const auto apart = [&](double x) { return std::abs(between(low, high, (x - low.x) / (high.x - low.x)).y); };
    return std::max(apart(from), apart(to)) <= gap ? to - from : 0;
}

bool shareAWall(const Polygon& one, const Polygon& other, const Box& nearOther, double width, double gap) {
    double shared = 0;
    double facing = 0;
    for (std::size_t i = 0; i < one.size(); ++i) {
        const Point a = one[i];
        const Point b = cornerAfter(one, i);
        if (std::max(a.x, b.x) < nearOther.low.x || std::min(a.x, b.x) > nearOther.high.x ||
            std::max(a.y, b.y) < nearOther.low.y || std::min(a.y, b.y) > nearOther.high.y)
            continue;
        for (std::size_t j = 0; j < other.size(); ++j)
            if (const double run = lengthSideBySide(a, b, other[j], cornerAfter(other, j), gap); run > 0) {
                facing += run;
                shared += lengthSideBySide(a, b, other[j], cornerAfter(other, j), sameWall * width);
            }
        if (shared > sameWall * width || facing > leastFacing * width)
            return true;
    }
    return false;
}

std::vector<Link> linksAcrossWalls(const std::vector<Polygon>& outlines) {
    std::vector<double> widths;
    for (const Polygon& outline : outlines)
        widths.push_back(std::sqrt(std::abs(signedArea(outline))));
    const double width = median(widths);
    // Cellpose's outlines run through the centres of a cell's outermost pixels, so those of neighbours lie a pixel
    // apart.
    const bool pixels = std::ranges::all_of(outlines, [](const Polygon& outline) {
        return longestStep(outline) < pixelGap &&
               std::ranges::all_of(outline, [](Point p) { return p.x == std::trunc(p.x); });
    });
    const double gap = std::max(widestGap * width, pixels ? pixelGap : 0);
    std::vector<Boxed> boxes;
    for (const Polygon& outline : outlines)
        boxes.push_back({boxAround(outline).grown(gap), static_cast<Cell>(boxes.size())});
    const BoxIndex index(boxes);
    std::vector<Link> links;
    for (const Boxed& one : boxes)
        index.near(one.box, [&](const Boxed& other) {
            if (other.number > one.number &&
                shareAWall(outlines[one.number], outlines[other.number], other.box, width, gap))
                links.push_back({one.number, other.number});
        });
    std::ranges::sort(links, {}, [](Link link) { return std::pair(link.a, link.b); });
    return links;
}

/// The largest area of each shape or, where the file has one shape only, all areas.
std::vector<std::size_t> outerAreas(const Shapes& shapes) {
    const bool oneShape = shapes.shapeOfArea.front() == shapes.shapeOfArea.back();
    std::vector<std::size_t> outer;
    for (std::size_t at = 0; at < shapes.areas.size(); ++at)
        if (outer.empty() || oneShape || shapes.shapeOfArea[at] != shapes.shapeOfArea[outer.back()])
            outer.push_back(at);
        else if (std::abs(signedArea(shapes.areas[at])) > std::abs(signedArea(shapes.areas[outer.back()])))
            outer.back() = at;
    return outer;
}

/// QuPath exports the region in which it looked for cells along with them.
void dropRegions(std::vector<std::size_t>& areas, const Shapes& shapes) {
    std::vector<double> sizes;
    std::vector<Point> centres;
    for (const std::size_t at : areas) {
        sizes.push_back(std::abs(signedArea(shapes.areas[at])));
        centres.push_back(centroid(shapes.areas[at]));
    }
    const double usual = median(sizes);
    std::erase_if(areas, [&](std::size_t at) {
        const Polygon& area = shapes.areas[at];
        if (std::abs(signedArea(area)) < usual * fewestCells / 2)
            return false;
        const Box box = boxAround(area);
        const auto inside = [&](Point centre) { return box.holds(centre) && contains(area, centre); };
        return std::cmp_greater(std::ranges::count_if(centres, inside), fewestCells / 2);
    });
}

} // namespace

std::optional<LeafFile> leafOfCellShapes(const Shapes& shapes) {
    if (shapes.areas.size() < fewestCells || std::ssize(shapes.areas) > maxCells)
        return std::nullopt;
    std::vector<std::size_t> areas = outerAreas(shapes);
    dropRegions(areas, shapes);
    LeafFile file{.notes = shapes.notes, .warnings = shapes.warnings};
    Leaf& leaf = file.problem.leaf;
    for (const std::size_t at : areas) {
        Polygon& outline = leaf.outlines.emplace_back(shapes.areas[at]);
        for (Point& corner : outline)
            corner.y = 0 - corner.y;
        if (signedArea(outline) < 0)
            std::ranges::reverse(outline);
        leaf.positions.push_back(centroid(outline));
        leaf.ids.push_back(shapes.areaNames[at]);
    }
    leaf.links = linksAcrossWalls(leaf.outlines);
    if (areas.size() < fewestCells || 2 * leaf.links.size() < areas.size())
        return std::nullopt;

    if (std::ranges::count(leaf.ids, "") > 0 || IdIndex(leaf.ids).firstRepeat())
        for (Cell cell = 0; cell < leaf.size(); ++cell)
            leaf.ids[cell] = std::to_string(cell + 1);
    leaf.specimen.emplace();
    file.notes.push_back("Read as the outlines of " + counted(leaf.size(), "cell") + ", linked across their walls.");
    if (const auto others = std::ssize(shapes.areas) + std::ssize(shapes.lines) - leaf.size(); others > 0)
        file.warnings.push_back("Left out " + counted(others, "shape") +
                                ": lines, holes, loose parts of cells, or regions around them.");
    return file;
}

} // namespace midrib
