#include "network/measures.hpp"

#include "network/tuning.hpp"
#include "network/ways.hpp"

#include <future>
#include <numbers>

namespace midrib {
namespace {

using namespace network_tuning;

/// The root, and for each other piece its node nearest to the root. They are in the order of their pieces' numbers.
std::vector<int> startsOfPieces(const Network& network) {
    const std::vector<int> piece = pieceOfNodes(network);
    const Point root = network.nodes[network.root.value_or(0)];
    std::vector<int> start(piece.size(), -1);
    std::vector<double> lengths(piece.size(), 0);
    for (int node = 0; node < std::ssize(piece); ++node)
        if (int& best = start[piece[node]];
            best < 0 || node == network.root || length(network.nodes[node] - root) < length(network.nodes[best] - root))
            best = node;
    for (const Network::Segment& segment : network.segments)
        lengths[piece[segment.from]] += lineLength(segment.line);
    std::erase(start, -1);
    std::ranges::stable_sort(start, std::greater(),
                             [&](int node) { return std::pair(node == network.root, lengths[piece[node]]); });
    return start;
}

std::vector<int> pieceNumbers(const Network& network, std::span<const int> starts) {
    std::vector<int> piece = pieceOfNodes(network);
    std::vector<int> numbers(piece.size());
    for (int number = 0; const int start : starts)
        numbers[piece[start]] = ++number;
    for (int& lowest : piece)
        lowest = numbers[lowest];
    return piece;
}

/// On the tree of shortest ways. A segment that closes a loop is cut in two, and so has the order 1.
void addOrders(const Network& network, const Ways& ways, NetworkMeasures& measures) {
    const auto at = segmentsAtNodes(network);
    for (auto node = ways.outwards.rbegin(); node != ways.outwards.rend(); ++node) {
        int highest = 0;
        int order = 1;
        for (const int number : at[*node])
            if (const int child = measures.segments[number].order; number != ways.arrival[*node] && child >= highest) {
                order = child == highest ? child + 1 : child;
                highest = child;
            }
        if (ways.arrival[*node] >= 0)
            measures.segments[ways.arrival[*node]].order = order;
        measures.highestOrder = std::max(measures.highestOrder, order);
    }
}

/// The direction in which a line leaves its start, past the thick place where veins meet and their middles bend.
Point headingOf(std::span<const Point> line, double width, double span) {
    const double skipped = std::min(width, lineLength(line) / 3);
    return pointAlong(line, skipped + span) - pointAlong(line, skipped);
}

void addAngles(const Network& network, const Ways& ways, double span, NetworkMeasures& measures) {
    const auto at = segmentsAtNodes(network);
    for (std::size_t number = 0; number < network.segments.size(); ++number) {
        const Network::Segment& segment = network.segments[number];
        if (ways.arrival[segment.from] < 0 || at[segment.from].size() < 3)
            continue;
        const Network::Segment& feeder = network.segments[ways.arrival[segment.from]];
        const std::vector<Point> back(feeder.line.rbegin(), feeder.line.rend());
        const double width = std::max(feeder.width, segment.width);
        const Point in = headingOf(back, width, span) * -1;
        const Point out = headingOf(segment.line, width, span);
        measures.segments[number].angle = std::abs(std::atan2(cross(in, out), dot(in, out))) * 180 / std::numbers::pi;
    }
}

void addWays(const Network& network, const Ways& ways, const Blade& blade, NetworkMeasures& measures) {
    constexpr double samples = 4000;
    const BladeWays shortest(blade, network, network.nodes[network.root.value()]);
    double whole = 0;
    double along = 0;
    double direct = 0;
    double longest = 0;
    for (std::size_t number = 0; number < network.segments.size() && measures.segments[number].piece == 1; ++number) {
        const Network::Segment& segment = network.segments[number];
        const double own = measures.segments[number].length;
        const auto steps = static_cast<int>(std::ceil(samples * own / measures.length));
        for (int step = 0; step < steps; ++step) {
            const double ahead = own * (step + 0.5) / steps;
            const double way = std::min(ways.length[segment.from] + ahead, ways.length[segment.to] + own - ahead);
            along += way * own / steps;
            direct += std::min(way, shortest.to(pointAlong(segment.line, ahead))) * own / steps;
        }
        whole += own;
        longest = std::max(longest, (ways.length[segment.from] + ways.length[segment.to] + own) / 2);
    }
    measures.meanWay = along / whole;
    measures.longestWay = longest;
    measures.pathRatio = along / direct;
}

/// Climbs from a place on the blade to the farthest from the veins around it.
double farthestAround(Point place, double step, const SideIndex& veins, const Blade& blade) {
    constexpr int directions = 16;
    constexpr int mostRounds = 60;
    double farthest = veins.nearest(place).distance;
    for (int round = 0; round < mostRounds && step > 1e-4 * farthest; ++round) {
        const Point from = place;
        for (int direction = 0; direction < directions; ++direction) {
            Point next = from + polar(step, 2 * std::numbers::pi * (direction + 0.37 * round) / directions);
            next = blade.margin().contains(next) ? next : blade.margin().nearest(next).place;
            if (const double away = veins.nearest(next).distance; away > farthest && !blade.leftOut().contains(next)) {
                farthest = away;
                place = next;
            }
        }
        step /= place == from ? 2 : 1;
    }
    return farthest;
}

/// The points are Roberts's R2 sequence, which is even and, unlike a grid, never in step with parallel veins.
void addDistances(const Network& network, const SideIndex& veins, const Blade& blade, NetworkMeasures& measures) {
    constexpr double plastic = 1.324717957244746;
    constexpr double thinnest = 0.02; // the share of its box below which a blade gets fewer points
    constexpr std::ptrdiff_t climbs = 12;
    const Box box = blade.margin().box();
    const double wanted = std::clamp<double>(1.0 * samplesPerSegment * static_cast<double>(network.segments.size()),
                                             fewestSamples, mostSamples);
    const auto tries = static_cast<int>(wanted / std::max(thinnest, blade.area() / (box.width() * box.height())));
    std::vector<std::pair<double, Point>> found;
    double sum = 0;
    for (int step = 0; step < tries; ++step) {
        const Point share{0.5 + step / plastic, 0.5 + step / (plastic * plastic)};
        const Point place = box.low + Point{box.width() * (share.x - std::floor(share.x)),
                                            box.height() * (share.y - std::floor(share.y))};
        if (blade.contains(place))
            sum += found.emplace_back(veins.nearest(place).distance, place).first;
    }
    if (found.empty())
        return;
    const auto count = static_cast<double>(found.size());
    measures.meanDistance = sum / count;
    for (const LineSide& side : blade.margin().items())
        if (!blade.leftOut().contains(side.from))
            found.emplace_back(veins.nearest(side.from).distance, side.from);
    const auto last = found.begin() + std::min(climbs, std::ssize(found));
    std::ranges::partial_sort(found, last, std::greater(), &std::pair<double, Point>::first);
    for (auto start = found.begin(); start != last; ++start)
        measures.maxDistance = std::max(measures.maxDistance.value_or(0),
                                        farthestAround(start->second, std::sqrt(blade.area() / count), veins, blade));
}

void addAreoleShapes(const SideIndex& veins, NetworkMeasures& measures) {
    if (measures.areoles.empty())
        return;
    double diameters = 0;
    std::vector<double> elongations;
    std::vector<double> circularities;
    for (const Areole& areole : measures.areoles) {
        diameters += innerDiameterOf(areole, veins);
        elongations.push_back(elongationOf(areole));
        circularities.push_back(4 * std::numbers::pi * areole.area / (areole.perimeter * areole.perimeter));
    }
    measures.intervein = diameters / static_cast<double>(measures.areoles.size());
    measures.elongation = trueMedian(std::move(elongations));
    measures.circularity = trueMedian(std::move(circularities));
}

/// By Kruskal's algorithm. The root is no node of its own, or it would shorten a loop's segment.
double treeShareOf(Network network) {
    network.root.reset();
    tidy(network);
    std::vector<std::tuple<double, int, int>> links;
    for (const Network::Segment& segment : network.segments)
        links.emplace_back(lineLength(segment.line), segment.from, segment.to);
    std::ranges::sort(links);
    Unions pieces(network.nodes.size());
    double all = 0;
    double tree = 0;
    for (const auto& [own, from, to] : links) {
        all += own;
        tree += pieces.unite(from, to) ? own : 0;
    }
    return tree / all;
}

} // namespace

void orient(Network& network) {
    if (network.segments.empty())
        return;
    const std::vector<int> starts = startsOfPieces(network);
    const std::vector<int> piece = pieceNumbers(network, starts);
    const std::vector<double> way = WayFinder(network).from(starts).length;
    for (Network::Segment& segment : network.segments)
        startAt(segment, way[segment.to] < way[segment.from] ? segment.to : segment.from);
    std::ranges::stable_sort(network.segments, {}, [&](const Network::Segment& segment) {
        return std::pair(piece[segment.from], way[segment.from]);
    });
}

NetworkMeasures measureNetwork(const Network& network, const Blade& blade, std::span<const RankMark> marks) {
    NetworkMeasures measures{.length = totalLength(network)};
    if (blade.area() > 0)
        measures.bladeArea = blade.area();
    if (!(measures.length > 0))
        return measures;
    const std::vector<int> starts = startsOfPieces(network);
    const std::vector<int> piece = pieceNumbers(network, starts);
    const Ways ways = WayFinder(network).from(starts);
    measures.pieces = static_cast<int>(starts.size());
    const Box box = boxAround(network);
    const double size = measures.bladeArea ? blade.size() : std::max(box.width(), box.height());
    const Ranking ranking = rankVeins(network, size, blade.isField(), marks);
    for (std::size_t at = 0; const Network::Segment& segment : network.segments) {
        measures.segments.push_back({.length = lineLength(segment.line),
                                     .piece = piece[segment.from],
                                     .rank = ranking.ranks[at],
                                     .vein = ranking.veinOf[at]});
        ++at;
    }
    for (int node = 0; const std::vector<int>& segments : segmentsAtNodes(network)) {
        if (segments.size() == 1 && blade.cuts(network.nodes[node], network.segments[segments[0]].width))
            ++measures.cutEnds;
        else if (segments.size() == 1 && (network.root != node || blade.isField()))
            ++measures.freeEndings;
        measures.branchPoints += segments.size() > 2 ? 1 : 0;
        ++node;
    }
    addOrders(network, ways, measures);
    addAngles(network, ways, headingSpan * size, measures);
    measures.treeShare = treeShareOf(network);
    measures.areoles = areolesOf(network);
    std::erase_if(measures.areoles, [&](const Areole& areole) {
        bool holdsPart = false;
        blade.leftOut().near(boxAround(areole.edge),
                             [&](const LineSide& side) { holdsPart = holdsPart || contains(areole.edge, side.from); });
        return holdsPart;
    });
    return measures;
}

void measureSupply(const Network& network, const Blade& blade, NetworkMeasures& measures) {
    if (!(measures.length > 0))
        return;
    const SideIndex veins(sidesOf(network));
    auto shapes = std::async(std::launch::async, [&] { addAreoleShapes(veins, measures); });
    if (measures.bladeArea)
        addDistances(network, veins, blade, measures);
    if (measures.bladeArea && network.root && !blade.isField())
        addWays(network, WayFinder(network).from({{*network.root}}), blade, measures);
    shapes.get();
}

} // namespace midrib
