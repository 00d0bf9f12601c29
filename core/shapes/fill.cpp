#include "shapes/fill.hpp"

#include "geometry/side_index.hpp"
#include "midrib/problem.hpp"
#include "model/graph.hpp"
#include "model/limits.hpp"
#include "model/random.hpp"
#include "shapes/tissue.hpp"

namespace midrib {
namespace {

Polygon zoomed(Polygon outline, double zoom) {
    for (Point& corner : outline)
        corner = corner * zoom;
    return outline;
}

/// The items of the cells in the largest piece.
template <typename Item>
std::vector<Item> inLargestPiece(std::vector<Item> items, std::span<const Link> links) {
    const Pieces pieces = findPieces(Graph(static_cast<Cell>(items.size()), links));
    const auto largest = std::ranges::max_element(pieces.sizes) - pieces.sizes.begin();
    std::vector<Item> kept;
    for (std::size_t cell = 0; cell < items.size(); ++cell)
        if (pieces.of[cell] == largest)
            kept.push_back(std::move(items[cell]));
    return kept;
}

std::vector<Site> connectedSitesInside(Lattice lattice, const Polygon& outline) {
    const std::vector<Site> sites = sitesInside(lattice, outline);
    return inLargestPiece(sites, leafOnSites(lattice, sites).links);
}

/// The zooms just below and at which the outline holds `cells` sites.
std::pair<double, double> zoomsAround(const Polygon& outline, int cells, Lattice lattice) {
    // Only in a small leaf do the sites that are cut off in thin tips make a difference.
    const auto enough = [&](double zoom) {
        const Polygon scaled = zoomed(outline, zoom);
        return std::ssize(cells <= 2000 ? connectedSitesInside(lattice, scaled) : sitesInside(lattice, scaled)) >=
               cells;
    };
    double high = std::sqrt(cells / signedArea(outline));
    while (!enough(high))
        high *= 1.2;
    double low = high / 2;
    for (int round = 0; round < 18; ++round) {
        const double middle = (low + high) / 2;
        (enough(middle) ? high : low) = middle;
    }
    return {low, high};
}

/// The `cells` connected sites that are the fewest links from the middle.
std::vector<Site> innermost(Lattice lattice, const std::vector<Site>& sites, int cells) {
    const Leaf leaf = leafOnSites(lattice, sites);
    const Graph graph(leaf);
    BallFinder finder(graph);
    std::vector<Site> kept;
    for (const Cell cell : finder.nearest(nearestTo(leaf.positions, boxAround(leaf.positions).centre()), cells))
        kept.push_back(sites[cell]);
    return kept;
}

FilledOutline fillWithLattice(const Polygon& outline, int cells, Lattice lattice) {
    const auto [low, high] = zoomsAround(outline, cells, lattice);
    const auto countAt = [&](double zoom) { return std::ssize(sitesInside(lattice, zoomed(outline, zoom))); };
    const auto fewer = countAt(low);
    const auto more = countAt(high);
    const double zoom = more > maxCells || (fewer > 0 && fewer < cells && cells - fewer < more - cells) ? low : high;
    std::vector<Site> sites = connectedSitesInside(lattice, zoomed(outline, zoom));
    // The count jumps where a thin neck first joins a whole lobe on.
    if (std::ssize(sites) > 2 + cells + cells / 25)
        sites = innermost(lattice, sites, cells);
    return {leafOnSites(lattice, sites), zoom};
}

std::vector<Point> scatter(const Polygon& margin, int cells, Random& random) {
    const SideIndex index(margin);
    const std::vector<Site> sites = sitesInside(Lattice::HexColumns, margin);
    std::vector<Point> points;
    for (std::size_t at = 0; at < sites.size(); ++at) {
        if (random.below(sites.size() - at) >= cells - std::ssize(points))
            continue;
        const Point centre = centreOf(Lattice::HexColumns, sites[at]);
        const Point moved = shaken(centre, random);
        points.push_back(index.contains(moved) ? moved : centre);
    }
    return points;
}

Leaf tissueLeaf(std::vector<Point> points, std::vector<Polygon> outlines) {
    Leaf leaf;
    leaf.links = linksAcrossWalls(outlines, cellsAcrossWalls(outlines));
    leaf.positions = inLargestPiece(std::move(points), leaf.links);
    const bool whole = leaf.positions.size() == outlines.size();
    leaf.outlines = inLargestPiece(std::move(outlines), leaf.links);
    if (!whole)
        leaf.links = linksAcrossWalls(leaf.outlines, cellsAcrossWalls(leaf.outlines));
    for (std::size_t cell = 0; cell < leaf.positions.size(); ++cell)
        leaf.ids.push_back(std::to_string(cell));
    return leaf;
}

FilledOutline fillWithTissue(const Polygon& outline, int cells, std::uint64_t seed, const std::stop_token& stop) {
    const double zoom = zoomsAround(outline, cells, Lattice::HexColumns).second;
    const Polygon margin = zoomed(outline, zoom);
    Random random(seed);
    return {relaxedTissue(scatter(margin, cells, random), margin, {}, stop), zoom};
}

} // namespace

std::vector<Site> sitesInside(Lattice lattice, std::span<const Point> outline) {
    if (outline.size() < 3)
        return {};
    // Sites lie one unit apart along straight lines: columns for HexColumns, which is scanned on its side, else rows.
    const bool byColumn = lattice == Lattice::HexColumns;
    const auto turned = [&](Point p) { return byColumn ? Point{p.y, p.x} : p; };
    const auto siteOn = [&](int line, int along) { return byColumn ? Site{line, along} : Site{along, line}; };
    const Point lineStep = turned(centreOf(lattice, siteOn(1, 0)));
    const Box box = boxAround(outline);

    std::vector<Site> sites;
    std::vector<double> crossings;
    const auto first = static_cast<int>(std::floor(turned(box.low).y / lineStep.y));
    for (int line = first; line * lineStep.y <= turned(box.high).y; ++line) {
        const Point start = lineStep * line;
        crossings.clear();
        for (std::size_t at = 0; at < outline.size(); ++at) {
            const Point from = turned(outline[at]);
            const Point to = turned(cornerAfter(outline, at));
            if ((from.y > start.y) != (to.y > start.y))
                crossings.push_back(xAtHeight(start.y, from, to) - start.x);
        }
        std::ranges::sort(crossings);
        for (std::size_t at = 0; at + 1 < crossings.size(); at += 2)
            for (auto along = static_cast<int>(std::ceil(crossings[at])); along < crossings[at + 1]; ++along)
                sites.push_back(siteOn(line, along));
    }
    return sites;
}

Point shaken(Point centre, Random& random) {
    return centre + Point{random.fraction() - 0.5, random.fraction() - 0.5} * 1.4;
}

Leaf relaxedTissue(std::vector<Point> points, const Polygon& margin, const std::function<bool(Point)>& allowed,
                   const std::stop_token& stop) {
    std::vector<Polygon> outlines = voronoiWithin(points, margin);
    // Lloyd's relaxation: each point moves to the middle of its cell.
    const int rounds = points.size() <= 20'000 ? 4 : points.size() <= 200'000 ? 2 : 1;
    for (int round = 0; round < rounds && !stop.stop_requested(); ++round) {
        for (std::size_t cell = 0; cell < points.size(); ++cell)
            if (const Point middle = centroid(outlines[cell]);
                contains(outlines[cell], middle) && (!allowed || allowed(middle)))
                points[cell] = middle;
        outlines = voronoiWithin(points, margin);
    }
    if (stop.stop_requested() || points.empty())
        return {};
    Leaf leaf = tissueLeaf(std::move(points), std::move(outlines));
    leaf.margin = margin;
    return leaf;
}

void requireArea(const Polygon& outline) {
    const Box box = boxAround(outline);
    if (!(std::abs(signedArea(outline)) > 1e-5 * std::pow(box.width() + box.height(), 2)))
        throw InvalidProblem("The outline encloses no area.");
}

void requireCellCount(std::int64_t cells) {
    if (cells < 1 || cells > maxCells)
        throw InvalidProblem("A leaf needs from 1 to " + std::to_string(maxCells) + " cells, not " +
                             std::to_string(cells) + ".");
}

FilledOutline fillOutline(const Polygon& outline, int cells, Lattice lattice, std::uint64_t seed,
                          const std::stop_token& stop) {
    requireCellCount(cells);
    requireArea(outline);
    const Polygon anticlockwise = signedArea(outline) > 0 ? outline : Polygon(outline.rbegin(), outline.rend());
    FilledOutline filled = lattice == Lattice::None ? fillWithTissue(anticlockwise, cells, seed, stop)
                                                    : fillWithLattice(anticlockwise, cells, lattice);
    return stop.stop_requested() ? FilledOutline{} : std::move(filled);
}

} // namespace midrib
