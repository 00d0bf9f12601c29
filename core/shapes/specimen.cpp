#include "shapes/specimen.hpp"

#include "model/goal.hpp"
#include "shapes/fit.hpp"
#include "shapes/lamina.hpp"
#include "shapes/stalk.hpp"

namespace midrib {

Polygon placed(const Specimen& specimen, Polygon pixels) {
    for (Point& pixel : pixels)
        pixel = placeOf(specimen, Pixel(pixel));
    return pixels;
}

Pixel pixelOf(const Specimen& specimen, Point place) {
    const Point from = place - specimen.origin;
    return Pixel(Point{cross(from, specimen.down), cross(specimen.right, from)} *
                 (1 / cross(specimen.right, specimen.down)));
}

void transform(Specimen& specimen, Point factor, Point shift) {
    for (Point* vector : {&specimen.origin, &specimen.right, &specimen.down})
        *vector = {vector->x * factor.x, vector->y * factor.y};
    specimen.origin = specimen.origin + shift;
}

Specimen specimenOf(const Leaf& leaf) {
    return leaf.specimen.value_or(Specimen{.down = {0, 1}});
}

bool onStalk(const Specimen& specimen, Pixel pixel) {
    if (specimen.stalk.empty() || specimen.blade.empty())
        return false;
    const Polygon lamina = laminaOf(specimen).front();
    return !contains(lamina, pixel) && distanceToLine(pixel, specimen.stalk) < distanceToLine(pixel, lamina, true);
}

std::optional<Pixel> rootPixel(const Problem& problem) {
    constexpr double cellsFromBase = 1.5; // as the cell that holds the base may be missing at the margin
    const Leaf& leaf = problem.leaf;
    const Specimen plain = specimenOf({});
    const Specimen& specimen = leaf.specimen ? *leaf.specimen : plain;
    const std::optional<Pixel> base(specimen.base);
    if (!problem.root || leaf.positions.empty())
        return base;
    const Point root = leaf.positions[*problem.root];
    const Pixel pixel = pixelOf(specimen, root);
    const bool atBase =
        base && !onStalk(specimen, pixel) &&
        length(placeOf(specimen, *base) - root) <= cellsFromBase * typicalSpacing(leaf.positions, leaf.links);
    return atBase ? base : pixel;
}

std::optional<Pixel> footOfVeins(const Problem& problem) {
    const std::optional<Pixel> root = rootPixel(problem);
    const std::optional<Specimen>& specimen = problem.leaf.specimen;
    return root && specimen && onStalk(*specimen, *root) ? Pixel(specimen->stalk.back()) : root;
}

std::string specimenFault(const Specimen& specimen) {
    constexpr double largest = 1e15;
    bool finite = true;
    const auto check = [&](const std::vector<Point>& points) {
        for (const Point point : points)
            finite = finite && std::abs(point.x) <= largest && std::abs(point.y) <= largest;
    };
    check({specimen.origin, specimen.right, specimen.down, specimen.size, specimen.base.value_or(Point())});
    forEachShape(specimen, check);
    for (const RankMark& mark : specimen.ranks) {
        check({mark.pixel});
        if (mark.rank < 1 || mark.rank > 4)
            return "a vein's rank must be from 1 to 4";
    }
    const auto tooShort = [](const std::vector<Polygon>& shapes, std::size_t least) {
        return std::ranges::any_of(shapes, [&](const Polygon& shape) { return shape.size() < least; });
    };
    if (!finite || !(std::abs(cross(specimen.right, specimen.down)) > 1e-60))
        return "the specimen's coordinates are too large, or its pixels have no area";
    if (!(specimen.opacity >= 0 && specimen.opacity <= 1))
        return "the underlay's opacity must be from 0 to 1";
    if (specimen.detail && !(*specimen.detail >= 0 && *specimen.detail <= 1))
        return "the draft's detail must be from 0 to 1";
    if (specimen.orientation < 1 || specimen.orientation > 8)
        return "the picture's orientation must be from 1 to 8";
    if (!specimen.underlay.empty() && !(specimen.size.x >= 1 && specimen.size.y >= 1))
        return "the underlay has no size";
    if (tooShort(specimen.blade, 3) || tooShort(specimen.tracedAreas, 3) || tooShort(specimen.leftOut, 3) ||
        tooShort(specimen.tracedLines, 1))
        return "a shape of the specimen has too few points";
    const std::vector<double>& widths = specimen.tracedWidths;
    if ((!widths.empty() && widths.size() != specimen.tracedLines.size()) ||
        !std::ranges::all_of(widths, [](double width) { return width >= 0 && width <= largest; }))
        return "the traced lines need one width each, of 0 or more";
    return {};
}

Problem fillSpecimen(Specimen specimen, Pixel root, const FillOptions& options, const std::stop_token& stop) {
    transform(specimen, {1, 1}, placeOf(specimen, root) * -1);
    std::vector<Polygon> edges;
    for (const Polygon& edge : onStalk(specimen, root) ? specimen.blade : laminaOf(specimen))
        edges.push_back(placed(specimen, edge));
    auto [leaf, zoom] = fitCells(std::move(edges), options.cells, options.lattice, options.seed, stop);
    if (leaf.size() == 0)
        return {};
    transform(specimen, {zoom, zoom}, {});
    leaf.specimen = std::move(specimen);
    leaf.scale = 1 / zoom;
    const Cell nearest = nearestTo(leaf.positions, {});
    return {.leaf = std::move(leaf), .root = nearest};
}

Problem filledAgain(const Problem& problem, const FillOptions& options, const std::stop_token& stop) {
    const Leaf& old = problem.leaf;
    const Specimen& specimen = old.specimen.value();
    const std::optional<Pixel> root = rootPixel(problem);
    Problem filled = fillSpecimen(specimen, root ? *root : clueOfOutline(specimen.blade.at(0)).place, options, stop);
    filled.leaf.scale = old.unit.empty() ? 1 : filled.leaf.scale * old.scale;
    filled.leaf.unit = old.unit;
    filled.root = specimen.field && !problem.root ? std::nullopt : filled.root;
    filled.reach = problem.reach;
    filled.variant = problem.variant;
    setGoal(filled, goalOf(problem));
    return filled;
}

} // namespace midrib
