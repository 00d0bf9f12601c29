#include "network/centre_lines.hpp"

#include "network/areoles.hpp"
#include "network/blade.hpp"
#include "network/crossing.hpp"
#include "network/thinning.hpp"
#include "network/tuning.hpp"
#include "raster/distances.hpp"
#include "raster/morphology.hpp"

#include <map>
#include <numeric>

namespace midrib {
namespace {

using namespace network_tuning;

/// A mask's veins, with an unset frame around them.
struct VeinPixels {
    Mask mask;
    Point corner; ///< of the mask, in the picture
    Grid<float> depth = {};

    [[nodiscard]] bool setAt(Point place) const {
        return place.x >= 0 && place.y >= 0 && mask.atOr(static_cast<int>(place.x), static_cast<int>(place.y), 0) != 0;
    }
    /// Of the largest disc around the place that lies within the veins.
    [[nodiscard]] double radiusAt(Point place) const {
        return std::max(0.5, depth(static_cast<int>(place.x), static_cast<int>(place.y)) - 0.5);
    }
};

VeinPixels framed(const Mask& mask) {
    Box box;
    for (int y = 0; y < mask.height; ++y)
        for (int x = 0; x < mask.width; ++x)
            if (mask(x, y) != 0)
                box.add({1.0 * x, 1.0 * y});
    if (box.empty())
        return {};
    box = box.grown(1);
    const auto whole = [](double value) { return static_cast<int>(value); };
    return {cropped(mask, whole(box.low.x), whole(box.low.y), whole(box.width()) + 1, whole(box.height()) + 1),
            box.low};
}

/// With a rim into which the veins run on that cross the mask's edge. One that lies along the edge stays as it is seen.
Mask continued(const Mask& mask, int rim) {
    Mask wide = cropped(mask, -rim, -rim, mask.width + 2 * rim, mask.height + 2 * rim);
    const auto continueSide = [&](int count, const auto& pixelAt) {
        for (int begin = 0, end = 0; begin < count; begin = end + 1) {
            for (end = begin; end < count && pixelAt(end, 0) != 0;)
                ++end;
            const auto reaches = [&](int along) {
                int depth = 0;
                while (depth * alongEdge < end - begin && depth < std::min(mask.width, mask.height) &&
                       pixelAt(along, depth) != 0)
                    ++depth;
                return depth * alongEdge >= end - begin;
            };
            if (end == begin || !(reaches(begin) || reaches((begin + end) / 2) || reaches(end - 1)))
                continue;
            for (int along = begin; along < end; ++along)
                for (int out = 1; out <= rim; ++out)
                    pixelAt(along, -out) = 1;
        }
    };
    continueSide(
        mask.width, [&](int along, int depth) -> auto& { return wide(rim + along, rim + depth); });
    continueSide(
        mask.width, [&](int along, int depth) -> auto& { return wide(rim + along, rim + mask.height - 1 - depth); });
    continueSide(
        mask.height, [&](int along, int depth) -> auto& { return wide(rim + depth, rim + along); });
    continueSide(
        mask.height, [&](int along, int depth) -> auto& { return wide(rim + mask.width - 1 - depth, rim + along); });
    return wide;
}

/// How far a twig stands out from its vein, over how far it must. Its line starts at the branch point.
double twigStanding(const VeinPixels& veins, const std::vector<Point>& line) {
    const double radius = veins.radiusAt(line.front());
    const Point farthest = std::ranges::max(line, {}, [&](Point place) { return length(place - line.front()); });
    const double standsOut = length(farthest - line.front()) + veins.radiusAt(farthest) - radius;
    const double ownWidth = 2 * veins.radiusAt(pointAlong(line, radius));
    return standsOut / std::max({twigWidths * ownWidth, twigShareOfRadius * radius, twigPixels});
}

/// One spur goes from each branch point in a round, so that of the two at a blunt end one stays as the end.
void dropSpurs(Network& network, const VeinPixels& veins) {
    for (bool changed = true; changed;) {
        changed = false;
        const auto at = segmentsAtNodes(network);
        std::vector<char> dropped(network.segments.size(), 0);
        for (int node = 0; node < std::ssize(at); ++node) {
            std::optional<int> weakest;
            double least = 1;
            for (const int number : at[node]) {
                Network::Segment& segment = network.segments[number];
                if (at[node].size() < 3 || at[segment.other(node)].size() != 1)
                    continue;
                startAt(segment, node);
                if (const double standing = twigStanding(veins, segment.line); standing < least) {
                    least = standing;
                    weakest = number;
                }
            }
            if (weakest) {
                dropped[*weakest] = 1;
                changed = true;
            }
        }
        dropSegments(network, dropped);
    }
}

/// Where veins meet, thinning leaves several branch points within one disc. The thinnest vein there sets its size, or
/// all that join a midrib would be drawn into one point. A loop stays, as it runs around a hole.
void mergeWithinDiscs(Network& network, const VeinPixels& veins) {
    std::vector<double> reach;
    for (const Point node : network.nodes)
        reach.push_back(veins.radiusAt(node));
    for (const Network::Segment& segment : network.segments) {
        const double whole = lineLength(segment.line);
        for (const int node : {segment.from, segment.to}) {
            const double way = std::min(whole, veins.radiusAt(network.nodes[node]) + 1);
            const Point beyond = pointAlong(segment.line, node == segment.from ? way : whole - way);
            reach[node] = std::min(reach[node], discRadii * veins.radiusAt(beyond));
        }
    }
    Unions merged(reach.size());
    mergeBranchPoints(network, [&](const Network::Segment& segment) {
        return lineLength(segment.line) <= 1 + std::max(reach[segment.from], reach[segment.to]) &&
               merged.unite(segment.from, segment.to);
    });
}

/// Ends each free line at the centre of its cap.
void trimTips(Network& network, const VeinPixels& veins) {
    const auto at = segmentsAtNodes(network);
    for (int node = 0; node < std::ssize(at); ++node) {
        if (at[node].size() != 1)
            continue;
        Network::Segment& segment = network.segments[at[node][0]];
        startAt(segment, node);
        std::vector<Point>& line = segment.line;
        const auto gainAt = [&](Point place) {
            return capSteepness * veins.radiusAt(place) - length(place - line.front());
        };
        line.erase(line.begin(),
                   std::ranges::max_element(line.begin(), line.begin() + std::ssize(line) / 2, {}, gainAt));
        network.nodes[node] = line.front();
    }
}

void dropSpecks(Network& network, const VeinPixels& veins, double width) {
    const std::vector<int> piece = pieceOfNodes(network);
    std::vector<double> lengths(piece.size(), 0);
    for (const Network::Segment& segment : network.segments)
        lengths[piece[segment.from]] += lineLength(segment.line);
    std::vector<char> dropped;
    for (const Network::Segment& segment : network.segments) {
        const double own = 2 * veins.radiusAt(segment.line[segment.line.size() / 2]);
        dropped.push_back(
            static_cast<char>(lengths[piece[segment.from]] < std::max(speckWidths * std::max(width, own), twigPixels)));
    }
    dropSegments(network, dropped);
}

/// The ends stay where they are.
std::vector<Point> smoothed(const std::vector<Point>& line, const VeinPixels& veins) {
    std::vector<Point> sums{{}};
    for (const Point place : line)
        sums.push_back(sums.back() + place);
    std::vector<Point> result = line;
    const auto last = static_cast<int>(line.size()) - 1;
    for (int at = 1; at < last; ++at) {
        const int reach =
            std::min({std::max(smoothingPixels, static_cast<int>(veins.radiusAt(line[at]))), at, last - at});
        result[at] = (sums[at + reach + 1] - sums[at - reach]) * (1.0 / (2 * reach + 1));
    }
    return result;
}

/// The mean of the middle half of the chords across the line. The others run into branches, or through a notch.
double widthOf(const std::vector<Point>& line, const VeinPixels& veins) {
    constexpr int chords = 24;
    constexpr double step = 0.125;
    const double whole = lineLength(line);
    const double start = std::min(veins.radiusAt(line.front()), 0.45 * whole);
    const double end = whole - std::min(veins.radiusAt(line.back()), 0.45 * whole);
    std::vector<double> widths;
    for (int chord = 0; chord < chords; ++chord) {
        const double way = std::lerp(start, end, (chord + 0.5) / chords);
        const Point middle = pointAlong(line, way);
        const double radius = veins.radiusAt(middle);
        const Point across =
            turnedLeft(unitVector(pointAlong(line, way + radius + 2) - pointAlong(line, way - radius - 2)));
        double width = 0;
        for (const double sense : {-1, 1})
            for (int steps = 0;
                 steps * step < radius + 2 && veins.setAt(middle + across * (sense * step * (steps + 0.5))); ++steps)
                width += step;
        widths.push_back(std::max(width, 1.0));
    }
    std::ranges::sort(widths);
    return 2 * std::accumulate(widths.begin() + chords / 4, widths.end() - chords / 4, 0.0) / chords;
}

double toHundredths(double value) {
    return std::round(100 * value) / 100;
}

/// Lines that meet at a sharp angle within a thick vein may cross once they are smoothed. No hole is as narrow as the
/// loop that this makes, so it is opened at its shortest line.
std::vector<CentreLine> withoutFalseLoops(const std::vector<CentreLine>& lines) {
    Network network = crossedLines(lines);
    if (network.segments.size() <= lines.size())
        return lines;
    openLoops(network, narrowestHole, [](const Network::Segment& segment) { return 1 / lineLength(segment.line); });
    return linesOf(network);
}

/// Sets the pixels of a shape with holes, and returns its area. `scratch` is unset before and after.
double addShape(Mask& mask, Mask& scratch, std::vector<Polygon> edges) {
    const auto areaOf = [](const Polygon& edge) { return std::abs(signedArea(edge)); };
    std::ranges::stable_sort(edges, std::greater(), areaOf);
    double area = 0;
    std::vector<PixelRun> touched;
    for (const Polygon& edge : edges) {
        const std::vector<PixelRun> runs = pixelsInside(edge, mask.width, mask.height);
        std::ptrdiff_t unsetOverSet = 0;
        for (const PixelRun& run : runs)
            unsetOverSet += run.end - run.begin - 2 * std::ranges::count(run.in(scratch), 1);
        for (const PixelRun& run : runs)
            std::ranges::fill(run.in(scratch), unsetOverSet >= 0 ? 1 : 0);
        area += (unsetOverSet >= 0 ? 1 : -1) * areaOf(edge);
        touched.insert(touched.end(), runs.begin(), runs.end());
        drawLine(mask, edge); // so that a vein thinner than a pixel has no gap
    }
    for (const PixelRun& run : touched) {
        std::ranges::transform(run.in(mask), run.in(scratch), run.in(mask).begin(), std::bit_or());
        std::ranges::fill(run.in(scratch), 0);
    }
    return area;
}

} // namespace

std::vector<CentreLine> centreLinesOf(Mask mask, const Phase& phase, bool cut) {
    if (cut) {
        const int rim = 4 + static_cast<int>(rimWidths * meanWidth(mask));
        const Box frame{{}, {1.0 * mask.width, 1.0 * mask.height}};
        Network network = networkByEnds(centreLinesOf(continued(std::exchange(mask, {}), rim), phase));
        for (Point& node : network.nodes)
            node = node - Point{1.0 * rim, 1.0 * rim};
        for (Network::Segment& segment : network.segments)
            for (Point& point : segment.line)
                point = point - Point{1.0 * rim, 1.0 * rim};
        clip(network, Blade(std::vector<Polygon>{cornersOf(frame)}, true));
        return linesOf(network);
    }
    VeinPixels veins = framed(mask);
    mask = {};
    const double width = meanWidth(veins.mask);
    if (width == 0)
        return {};
    fillHoles(veins.mask, std::max(pinholePixels, std::pow(pinholeWidth * width, 2)));
    veins.depth = distancesTo(veins.mask, 0);
    Network network = skeletonOf(veins.mask, veins.depth, phase.part(0.3, 0.9));
    dropSpurs(network, veins);
    mergeWithinDiscs(network, veins);
    trimTips(network, veins);
    dropSpecks(network, veins, width);

    std::vector<CentreLine> lines;
    for (const Network::Segment& segment : network.segments) {
        const std::vector<Point> line = smoothed(segment.line, veins);
        CentreLine& centre =
            lines.emplace_back(CentreLine{simplified(line, straightening), toHundredths(widthOf(line, veins))});
        for (Point& place : centre.points)
            place = {toHundredths(place.x + veins.corner.x), toHundredths(place.y + veins.corner.y)};
    }
    return withoutFalseLoops(lines);
}

std::vector<CentreLine> centreLinesOf(const std::vector<Polygon>& edges, std::span<const int> shapes,
                                      const Phase& phase) {
    Box box;
    double area = 0;
    double perimeter = 0;
    std::map<int, std::vector<Polygon>> edgesByShape;
    for (std::size_t at = 0; at < edges.size(); ++at) {
        Polygon& edge = edgesByShape[shapes.empty() ? 0 : shapes[at]].emplace_back(edges[at]);
        edge.push_back(edge.front());
        perimeter += lineLength(edge);
        for (const Point corner : edge)
            box.add(corner);
    }
    if (!(perimeter > 0))
        return {};
    const auto maskAt = [&](double zoom) {
        Mask mask(2 + static_cast<int>(box.width() * zoom), 2 + static_cast<int>(box.height() * zoom));
        Mask scratch(mask.width, mask.height);
        area = 0;
        for (auto [shape, zoomed] : edgesByShape) {
            for (Polygon& edge : zoomed)
                for (Point& corner : edge)
                    corner = (corner - box.low) * zoom;
            area += addShape(mask, scratch, std::move(zoomed)) / (zoom * zoom);
        }
        return mask;
    };
    // A coarse picture tells the holes, and so the area.
    constexpr double coarseSide = 500;
    const double side = std::max(box.width(), box.height());
    maskAt(coarseSide / side);
    const double mostZoom = std::sqrt(mostOutlinePixels / std::max(box.width() * box.height(), side * side / 100));
    const double zoom = std::min(mostZoom, outlinePixels * perimeter / (2 * std::max(area, 1e-9 * side * side)));

    constexpr double drawnEdges = 0.9; // the pixels of width that drawing the edges adds, on average
    std::vector<CentreLine> lines = centreLinesOf(maskAt(zoom), phase);
    for (CentreLine& line : lines) {
        line.width = std::max(line.width - drawnEdges, 1 - drawnEdges) / zoom;
        for (Point& place : line.points)
            place = box.low + place * (1 / zoom);
    }
    return lines;
}

} // namespace midrib
