#include "shapes/tissue.hpp"

#include "geometry/side_index.hpp"

#include <iterator>

namespace midrib {
namespace {

constexpr auto linkOrder = [](Link x, Link y) { return std::pair(x.a, x.b) < std::pair(y.a, y.b); };

void sortLinks(std::vector<Link>& links) {
    for (Link& link : links)
        if (link.a > link.b)
            std::swap(link.a, link.b);
    std::ranges::sort(links, linkOrder);
    links.erase(std::unique(links.begin(), links.end()), links.end());
}

std::vector<Link> without(const std::vector<Link>& links, const std::vector<Link>& others) {
    std::vector<Link> rest;
    std::ranges::set_difference(links, others, std::back_inserter(rest), linkOrder);
    return rest;
}

Polygon anticlockwise(Polygon polygon) {
    if (signedArea(polygon) < 0)
        std::ranges::reverse(polygon);
    return polygon;
}

std::vector<Polygon> voronoiOf(const Leaf& leaf) {
    const SideIndex margin(leaf.margin);
    const auto inside = [&](Point point) { return margin.contains(point); };
    if (leaf.margin.size() >= 3 && std::ranges::all_of(leaf.positions, inside))
        return voronoiWithin(leaf.positions, anticlockwise(leaf.margin));
    return voronoiRounded(leaf.positions, leaf.links);
}

} // namespace

// The two sides of a wall have the same midpoint, up to rounding, so sorting by it brings them together.
std::vector<Cell> cellsAcrossWalls(std::span<const Polygon> outlines) {
    struct Side {
        std::pair<std::int64_t, std::int64_t> middle;
        Cell cell;
        int index;
    };
    Box box;
    for (const Polygon& outline : outlines)
        for (const Point corner : outline)
            box.add(corner);
    // An odd number of steps keeps regular tilings off the points where rounding could go either way.
    const double steps = 3331.7 * std::sqrt(outlines.size()) / std::max({box.width(), box.height(), 1e-100});
    std::vector<Side> sides;
    for (Cell cell = 0; cell < std::ssize(outlines); ++cell)
        for (std::size_t at = 0; at < outlines[cell].size(); ++at) {
            const Point middle = (between(outlines[cell][at], cornerAfter(outlines[cell], at)) - box.low) * steps;
            sides.push_back({{std::llround(middle.x), std::llround(middle.y)}, cell, static_cast<int>(sides.size())});
        }
    std::ranges::sort(sides, {}, &Side::middle);

    std::vector<Cell> across(sides.size(), outside);
    for (std::size_t at = 1; at < sides.size(); ++at)
        if (sides[at].middle == sides[at - 1].middle && sides[at].cell != sides[at - 1].cell) {
            across[sides[at].index] = sides[at - 1].cell;
            across[sides[at - 1].index] = sides[at].cell;
            ++at;
        }
    return across;
}

std::vector<Link> linksAcrossWalls(std::span<const Polygon> outlines, std::span<const Cell> across) {
    std::vector<Link> links;
    std::size_t wall = 0;
    for (Cell cell = 0; cell < std::ssize(outlines); ++cell)
        for (const std::size_t end = wall + outlines[cell].size(); wall < end; ++wall)
            if (across[wall] > cell)
                links.push_back({cell, across[wall]});
    sortLinks(links);
    return links;
}

Tissue tissueOf(const Leaf& leaf) {
    const bool ownOutlines = std::ranges::any_of(leaf.outlines, [](const Polygon& p) { return p.size() >= 3; });
    // Cells in a plane have fewer than three links each, and four if they touch at corners too.
    const bool mayBeFlat = leaf.links.size() <= 4 * leaf.ids.size();
    if (leaf.positions.empty() || !(ownOutlines || mayBeFlat))
        return {};

    Tissue tissue;
    tissue.outlines = ownOutlines ? leaf.outlines : voronoiOf(leaf);
    const double spacing = typicalSpacing(leaf.positions, leaf.links);
    for (Cell cell = 0; cell < leaf.size(); ++cell) {
        Polygon& outline = tissue.outlines[cell];
        outline = outline.size() >= 3 ? anticlockwise(std::move(outline))
                                      : regularPolygon(leaf.positions[cell], 0.4 * spacing, 16);
    }
    tissue.across = cellsAcrossWalls(tissue.outlines);

    const std::vector<Link> walls = linksAcrossWalls(tissue.outlines, tissue.across);
    std::vector<Link> links = leaf.links;
    sortLinks(links);
    tissue.cut = without(walls, links);
    tissue.added = without(links, walls);

    const std::size_t agreed = walls.size() - tissue.cut.size();
    const bool sideBySide =
        agreed > leaf.ids.size() && agreed * 10 >= links.size() * 7 && agreed * 10 >= walls.size() * 6;
    if (!ownOutlines && !sideBySide)
        return {};
    const std::size_t differences = tissue.cut.size() + tissue.added.size();
    if (differences > (ownOutlines ? 20 + agreed : 3 + agreed / 30)) {
        tissue.cut.clear();
        std::erase_if(tissue.added,
                      [&](Link link) { return length(leaf.positions[link.a] - leaf.positions[link.b]) < 4 * spacing; });
    }
    return tissue;
}

} // namespace midrib
