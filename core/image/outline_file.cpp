#include "image/outline_file.hpp"

#include "image/files/image_file.hpp"
#include "io/text/source.hpp"
#include "io/text/text.hpp"
#include "raster/morphology.hpp"
#include "shapes/fit.hpp"

namespace midrib {
namespace {

constexpr int outlineSide = 1500;      ///< of the pixels in which an outline's crossings are undone
constexpr std::size_t mostHoles = 100; ///< each costs a pass over those pixels

double enclosed(const Polygon& ring) {
    return std::abs(signedArea(ring));
}

double opening(const Polygon& line) {
    return length(line.back() - line.front());
}

/// People trace the two sides of a leaf apart, and either way round. Gives the edge that all lines make, end to end.
std::optional<Polygon> joinedEndToEnd(std::vector<Polygon> lines) {
    constexpr std::size_t mostParts = 100;
    constexpr double widestJoint = 0.1; // of the whole's size; more would make an edge of veins that end near others
    if (lines.size() < 2 || lines.size() > mostParts)
        return std::nullopt;
    Polygon edge = std::move(lines.front());
    lines.erase(lines.begin());
    double widest = 0;
    while (!lines.empty()) {
        const auto gapTo = [&](const Polygon& line) {
            return std::min(length(line.front() - edge.back()), length(line.back() - edge.back()));
        };
        const auto next = std::ranges::min_element(lines, {}, gapTo);
        widest = std::max(widest, gapTo(*next));
        if (length(next->front() - edge.back()) > gapTo(*next))
            std::ranges::reverse(*next);
        edge.insert(edge.end(), next->begin(), next->end());
        lines.erase(next);
    }
    const Box box = boxAround(edge);
    return std::max(widest, opening(edge)) <= widestJoint * length(box.high - box.low) ? std::optional(edge)
                                                                                       : std::nullopt;
}

/// The edge and the holes of the shape that encloses most.
OutlineFile largestOutline(Shapes shapes) {
    OutlineFile file{.notes = std::move(shapes.notes), .warnings = std::move(shapes.warnings)};
    if (const auto joined = joinedEndToEnd(shapes.lines)) {
        file.notes.push_back("Joined " + counted(std::ssize(shapes.lines), "line") + " end to end.");
        shapes.lines = {*joined};
    }
    const auto area = std::ranges::max_element(shapes.areas, {}, enclosed);
    const auto line = std::ranges::max_element(shapes.lines, {}, enclosed);
    const bool open = shapes.areas.empty() || (!shapes.lines.empty() && enclosed(*line) > enclosed(*area));
    const Polygon& edge = open ? *line : *area;
    file.blade = {edge};
    constexpr double longSteps = 3; // an opening of this many is no last side
    const Box box = boxAround(edge);
    if (opening(edge) > longSteps * longestStep(edge) && opening(edge) > length(box.high - box.low) / 4)
        file.warnings.emplace_back("The outline ends far from its start, and was closed with a straight line.");

    for (std::size_t at = 0; !open && at < shapes.areas.size() && file.blade.size() <= mostHoles; ++at) {
        const Polygon& ring = shapes.areas[at];
        if (&ring != &edge && shapes.shapeOfArea[at] == shapes.shapeOfArea[area - shapes.areas.begin()] &&
            std::ranges::all_of(ring, [&](Point corner) { return contains(edge, corner); }))
            file.blade.push_back(ring);
    }
    if (const auto others = std::ssize(shapes.areas) + std::ssize(shapes.lines) - std::ssize(file.blade); others > 0)
        file.warnings.push_back("Took the largest outline as the blade, and left out " +
                                counted(others, "other shape") + ".");
    return file;
}

} // namespace

OutlineFile outlineAmong(Shapes shapes) {
    OutlineFile file = largestOutline(std::move(shapes));
    const std::vector<Polygon>& rings = file.blade;
    if (rings.front().size() < 3)
        throw InvalidProblem("An outline needs three points or more, and this one has two.");
    const Box box = boxAround(rings.front());
    const double zoom = outlineSide / std::max({box.width(), box.height(), 1e-100});
    Mask mask(1 + static_cast<int>(box.width() * zoom), 1 + static_cast<int>(box.height() * zoom));
    for (Polygon& ring : file.blade) {
        for (Point& corner : ring)
            corner = (corner - box.low) * zoom;
        fillInside(mask, ring, &ring == rings.data() ? 1 : 0);
    }
    std::vector<Polygon> edges = edgesOf(mask);
    if (edges.empty() || signedArea(edges.front()) < outlineSide)
        throw InvalidProblem("The outline encloses no area.");
    file.blade = withoutSlightHoles(std::move(edges));
    for (Polygon& edge : file.blade)
        for (Point& corner : edge)
            corner = box.low + corner * (1 / zoom);
    return file;
}

OutlineFile readOutlineFile(const std::filesystem::path& path, const ReadOptions& options) {
    return aboutSource(path, [&] { return outlineAmong(parseShapes(loadBytes(path, options.stop), path, options)); });
}

} // namespace midrib
