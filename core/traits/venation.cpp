#include "traits/venation.hpp"

#include "model/hierarchy.hpp"
#include "model/lattice.hpp"
#include "network/crossing.hpp"
#include "network/tracing.hpp"
#include "network/tuning.hpp"
#include "shapes/lamina.hpp"
#include "shapes/specimen.hpp"
#include "shapes/tissue.hpp"
#include "traits/loops.hpp"

#include <unordered_set>

namespace midrib {
namespace {

using Measure = std::optional<double>;

Measure over(Measure part, Measure whole) {
    return part && whole && *whole > 0 ? Measure(*part / *whole) : std::nullopt;
}

/// The height of a pixel over its width. Veins are measured on pixels that are stretched by it, and so are square.
double stretchOf(const Specimen& specimen) {
    constexpr double digits = 1e9; // so that the zoom of the cells leaves no trace
    return std::round(digits * length(specimen.down) / length(specimen.right)) / digits;
}

void stretch(std::span<Point> points, double factor) {
    for (Point& point : points)
        point.y *= factor;
}

void stretch(Network& network, double factor) {
    stretch(network.nodes, factor);
    for (Network::Segment& segment : network.segments)
        stretch(segment.line, factor);
}

Blade tissueBlade(const Leaf& leaf, const Specimen& specimen, double factor) {
    if (leaf.positions.empty())
        return {{}, 0};
    std::vector<LineSide> sides;
    double area = 0;
    const auto add = [&](Polygon outline, const auto& isOuter) {
        for (Point& corner : outline)
            corner = pixelOf(specimen, corner);
        stretch(outline, factor);
        area += std::abs(signedArea(outline));
        for (std::size_t at = 0; at < outline.size(); ++at)
            if (isOuter(at))
                sides.push_back({outline[at], cornerAfter(outline, at)});
    };
    if (leaf.lattice == Lattice::None) {
        const Tissue tissue = tissueOf(leaf);
        for (std::size_t first = 0; const Polygon& outline : tissue.outlines) {
            add(outline, [&](std::size_t at) { return tissue.across[first + at] == outside; });
            first += outline.size();
        }
        return {std::move(sides), area};
    }
    std::unordered_set<Site> sites;
    for (const Point position : leaf.positions)
        sites.insert(siteAt(leaf.lattice, position));
    const std::span<const Point> corners = cellCorners(leaf.lattice);
    for (const Point position : leaf.positions) {
        Polygon outline(corners.begin(), corners.end());
        for (Point& corner : outline)
            corner = corner + position;
        add(outline, [&](std::size_t at) {
            return !sites.contains(siteAt(leaf.lattice, position + corners[at] + cornerAfter(corners, at)));
        });
    }
    return {std::move(sides), area};
}

Blade stretchedBlade(const Leaf& leaf, const Specimen& specimen, double factor) {
    if (specimen.blade.empty())
        return tissueBlade(leaf, specimen, factor);
    std::vector<Polygon> edges = laminaOf(specimen);
    for (Polygon& edge : edges)
        stretch(edge, factor);
    return Blade(edges);
}

void rescale(NetworkMeasures& measures, double pixel) {
    measures.length *= pixel;
    for (Measure* value : {&measures.meanDistance, &measures.maxDistance, &measures.meanWay, &measures.longestWay,
                           &measures.bladeArea, &measures.bladeArea})
        if (*value)
            **value *= pixel;
    for (SegmentMeasures& segment : measures.segments)
        segment.length *= pixel;
    for (Areole& areole : measures.areoles) {
        areole.area *= pixel * pixel;
        areole.perimeter *= pixel;
    }
}

double lengthOnStalk(const Network& network, std::span<const Point> stalk, const Blade& blade) {
    const double step = network_tuning::grazing * blade.size();
    double sum = 0;
    for (const Point place : evenlySpaced(stalk, step, false))
        if (!blade.contains(place) && std::ranges::any_of(network.segments, [&](const Network::Segment& segment) {
                return distanceToLine(place, segment.line) < step;
            }))
            sum += step;
    return sum;
}

/// The network and the root are in pixels.
Venation venationOf(const Leaf& leaf, const Specimen& specimen, const Blade& blade, Network veins,
                    std::optional<Point> root) {
    const double factor = stretchOf(specimen);
    Venation venation{std::move(veins)};
    Network& network = venation.network;
    stretch(network, factor);
    if (root)
        rootNear(network, {root->x, root->y * factor}, 0);
    if (blade.area() > 0)
        clip(network, blade);
    if (root) {
        const Point place = venation.root().value_or(Point{root->x, root->y * factor});
        network.root.reset();
        tidy(network);
        rootNear(network, place, network_tuning::rootSlack * blade.size());
    }
    orient(network);
    venation.measures = measureNetwork(network, blade);

    stretch(network, 1 / factor);
    for (Areole& areole : venation.measures.areoles)
        areole.centre.y /= factor;
    venation.unit = !leaf.unit.empty() ? leaf.unit : leaf.specimen ? "pixels" : "cell widths";
    venation.pixel = !leaf.unit.empty() ? leaf.scale * length(specimen.right) : leaf.specimen ? 1 : 1 / cellWidth(leaf);
    venation.pixelHeight = factor;
    rescale(venation.measures, venation.pixel);
    return venation;
}

} // namespace

std::optional<Point> Venation::root() const {
    return network.root ? std::optional(network.nodes[*network.root]) : std::nullopt;
}

Measure Venation::lengthPerArea() const {
    return over(measures.length, measures.bladeArea);
}

Measure Venation::evenness() const {
    return over(measures.bladeArea, 4 * measures.length * measures.meanDistance.value_or(0));
}

std::vector<Trait> Venation::rows() const {
    const auto count = [](const char* key, const char* label, auto value) {
        return Trait{key, label, static_cast<double>(value), "", true};
    };
    double enclosed = 0;
    for (const Areole& areole : measures.areoles)
        enclosed += areole.area;
    const std::string one = unit.ends_with('s') ? unit.substr(0, unit.size() - 1) : unit;
    return {{"length", "Vein length", measures.length, unit},
            {"blade_area", "Blade area", measures.bladeArea, unit + "²"},
            {"length_per_area", "Vein length per area", lengthPerArea(), "1/" + one},
            count("free_endings", "Free endings", measures.freeEndings),
            count("branch_points", "Branch points", measures.branchPoints),
            count("pieces", "Pieces", measures.pieces),
            count("areoles", "Areoles", measures.areoles.size()),
            {"mean_areole_area", "Mean areole area", over(enclosed, std::ssize(measures.areoles)), unit + "²"},
            {"mean_distance", "Mean distance to a vein", measures.meanDistance, unit},
            {"max_distance", "Greatest distance to a vein", measures.maxDistance, unit},
            {"path_ratio", "Path ratio", measures.pathRatio, ""},
            {"evenness", "Evenness", evenness(), ""},
            count("highest_order", "Highest order", measures.highestOrder)};
}

Blade bladeOf(const Leaf& leaf) {
    return stretchedBlade(leaf, specimenOf(leaf), 1);
}

double clipToBlade(Network& network, const Blade& blade, std::span<const Point> stalk) {
    const double whole = totalLength(network);
    const double onStalk = lengthOnStalk(network, stalk, blade);
    clip(network, blade);
    return std::max(0.0, 1 - (totalLength(network) + onStalk) / whole);
}

std::optional<Venation> tracedVenation(const Problem& problem) {
    const Leaf& leaf = problem.leaf;
    if (!leaf.specimen || !leaf.specimen->traced())
        return std::nullopt;
    const Specimen& specimen = *leaf.specimen;
    Venation venation = venationOf(leaf, specimen, stretchedBlade(leaf, specimen, stretchOf(specimen)),
                                   tracedNetwork(specimen), footOfVeins(problem));
    venation.draft = specimen.draft;
    return venation;
}

std::optional<Venation> solvedVenation(const Problem& problem, std::span<const Cell> vein) {
    const Leaf& leaf = problem.leaf;
    if (vein.empty() || leaf.positions.empty())
        return std::nullopt;
    const Specimen specimen = specimenOf(leaf);
    const Blade blade = stretchedBlade(leaf, specimen, stretchOf(specimen));
    if (!(blade.area() > 0))
        return std::nullopt;
    const Graph graph(leaf);
    const std::optional<Cell> root = rootOf(problem);
    const Hierarchy tree = findHierarchy(graph, vein, root, problem.reach);
    std::vector<Link> links = loopLinks(graph, tree.outwards, tree.parent);
    for (const Cell cell : tree.outwards)
        if (tree.parent[cell] != noValue)
            links.push_back({tree.parent[cell], cell});
    const auto centre = [&](Cell cell) { return pixelOf(specimen, leaf.positions[cell]); };
    std::vector<CentreLine> lines;
    lines.reserve(links.size());
    for (const Link link : links)
        lines.push_back({{centre(link.a), centre(link.b)}});
    return venationOf(leaf, specimen, blade, crossedLines(lines),
                      root ? std::optional<Point>(centre(*root)) : std::nullopt);
}

std::optional<double> meanDistance(const Venation& from, const Venation& to) {
    const auto squareSides = [](const Venation& venation) {
        std::vector<LineSide> sides = sidesOf(venation.network);
        for (LineSide& side : sides) {
            side.from.y *= venation.pixelHeight;
            side.to.y *= venation.pixelHeight;
        }
        return sides;
    };
    if (from.network.segments.empty() || to.network.segments.empty())
        return std::nullopt;
    const SideIndex targets(squareSides(to));
    const double whole = from.measures.length / from.pixel;
    double sum = 0;
    for (const LineSide& side : squareSides(from)) {
        const double share = length(side.to - side.from) / whole;
        const int steps = 1 + static_cast<int>(share * network_tuning::fewestSamples);
        for (int step = 0; step < steps; ++step)
            sum += share / steps * targets.nearest(side.from + (side.to - side.from) * ((step + 0.5) / steps)).distance;
    }
    return sum * from.pixel;
}

} // namespace midrib
