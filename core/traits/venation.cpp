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
        return {std::vector<LineSide>(), 0};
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
    const auto stretched = [&](std::vector<Polygon> edges) {
        for (Polygon& edge : edges)
            stretch(edge, factor);
        return edges;
    };
    Blade blade = specimen.blade.empty() ? tissueBlade(leaf, specimen, factor)
                                         : Blade(stretched(laminaOf(specimen)), specimen.field);
    blade.leaveOut(stretched(specimen.leftOut));
    return blade;
}

void rescale(NetworkMeasures& measures, double pixel) {
    measures.length *= pixel;
    for (Measure* value : {&measures.meanDistance, &measures.maxDistance, &measures.meanWay, &measures.longestWay,
                           &measures.intervein, &measures.bladeArea, &measures.bladeArea})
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
                    std::optional<Point> root, bool traced, bool quick) {
    const double factor = stretchOf(specimen);
    Venation venation{std::move(veins)};
    Network& network = venation.network;
    stretch(network, factor);
    root = specimen.field ? std::nullopt : root;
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
    // A field has no root, but its segments' orders and angles need a direction.
    if (const std::optional<Pixel> entry = specimen.field ? thickestEntry(network, blade) : std::nullopt)
        rootNear(network, *entry, 0);
    orient(network);
    std::vector<RankMark> marks = traced ? specimen.ranks : std::vector<RankMark>();
    for (RankMark& mark : marks)
        mark.pixel.y *= factor;
    venation.measures = measureNetwork(network, blade, marks);
    if (!quick)
        measureSupply(network, blade, venation.measures);
    venation.field = specimen.field;
    network.root = specimen.field ? std::nullopt : network.root;

    stretch(network, 1 / factor);
    for (Areole& areole : venation.measures.areoles) {
        areole.centre.y /= factor;
        stretch(areole.edge, 1 / factor);
    }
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
    std::vector<double> areas;
    for (const Areole& areole : measures.areoles)
        enclosed += areas.emplace_back(areole.area);
    struct Sums {
        double length = 0;
        double measured = 0; ///< the length that has a width
        double area = 0;
    };
    std::array<Sums, minorRank + 1> ranks{}; // all, and then each rank
    for (std::size_t at = 0; const SegmentMeasures& segment : measures.segments) {
        const double width = network.segments[at++].width * pixel;
        for (Sums* sums : {ranks.data(), &ranks.at(segment.rank)})
            *sums = {sums->length + segment.length, sums->measured + (width > 0 ? segment.length : 0),
                     sums->area + width * segment.length};
    }
    const auto widthOf = [&](int rank) { return over(ranks.at(rank).area, ranks.at(rank).measured); };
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
            count("highest_order", "Highest order", measures.highestOrder),
            count("cut_ends", "Cut ends", measures.cutEnds),
            {"free_endings_per_area", "Free endings per area", over(measures.freeEndings, measures.bladeArea),
             "1/" + one + "²"},
            {"mean_width", "Mean vein width", widthOf(0), unit},
            {"median_areole_area", "Median areole area", areas.empty() ? Measure() : trueMedian(areas), unit + "²"},
            {"interveinal_distance", "Interveinal distance", measures.intervein, unit},
            {"areole_elongation", "Areole elongation", measures.elongation, ""},
            {"areole_circularity", "Areole circularity", measures.circularity, ""},
            {"tree_share", "Tree share (MST ratio)", measures.treeShare, ""},
            {"rank_1_length", "Length of rank 1", ranks[1].length, unit},
            {"rank_1_width", "Width of rank 1", widthOf(1), unit},
            {"rank_2_length", "Length of rank 2", ranks[2].length, unit},
            {"rank_2_width", "Width of rank 2", widthOf(2), unit},
            {"rank_3_length", "Length of rank 3", ranks[3].length, unit},
            {"rank_3_width", "Width of rank 3", widthOf(3), unit},
            {"major_length_per_area", "Major vein length per area",
             over(ranks[1].length + ranks[2].length + ranks[3].length, measures.bladeArea), "1/" + one},
            {"minor_length_per_area", "Minor vein length per area", over(ranks[minorRank].length, measures.bladeArea),
             "1/" + one}};
}

std::vector<Trait> Venation::summary() const {
    std::vector<Trait> all = rows();
    const auto placeOf = [&](const Trait& row) { return std::ranges::find(firstKeys, row.key) - firstKeys.begin(); };
    std::ranges::stable_sort(all, {}, placeOf);
    std::erase_if(all, [&](const Trait& row) {
        return placeOf(row) == mostReported && (!row.value || (row.key.starts_with("rank") && row.value == 0));
    });
    return all;
}

Blade bladeOf(const Leaf& leaf, bool lessLeftOut) {
    Specimen specimen = specimenOf(leaf);
    if (!lessLeftOut)
        specimen.leftOut.clear();
    return stretchedBlade(leaf, specimen, 1);
}

double clipToBlade(Network& network, const Blade& blade, std::span<const Point> stalk) {
    const double whole = totalLength(network);
    const double onStalk = lengthOnStalk(network, stalk, blade);
    clip(network, blade);
    return std::max(0.0, 1 - (totalLength(network) + onStalk) / whole);
}

std::optional<Venation> tracedVenation(const Problem& problem, bool quick) {
    const Leaf& leaf = problem.leaf;
    if (!leaf.specimen || !leaf.specimen->traced())
        return std::nullopt;
    const Specimen& specimen = *leaf.specimen;
    Venation venation = venationOf(leaf, specimen, stretchedBlade(leaf, specimen, stretchOf(specimen)),
                                   tracedNetwork(specimen), footOfVeins(problem), true, quick);
    venation.draft = specimen.draft;
    return venation;
}

std::optional<Pixel> thickestEntry(const Network& network, const Blade& blade) {
    std::optional<std::tuple<double, double, double>> best;
    for (const Network::Segment& segment : network.segments)
        for (const Point end : {segment.line.front(), segment.line.back()})
            if (blade.margin().nearest(end).distance <= network_tuning::slackOfSize * blade.size())
                best = std::max(best, std::optional(std::tuple(segment.width, end.y, end.x)));
    return best ? std::optional(Pixel(std::get<2>(*best), std::get<1>(*best))) : std::nullopt;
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
                      root ? std::optional<Point>(centre(*root)) : std::nullopt, false, false);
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
