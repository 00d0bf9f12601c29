#include "network/areoles.hpp"

#include <numbers>
#include <queue>

namespace midrib {
namespace {

/// A walk along the veins that always takes the sharpest turn to one side. Segment n is walked forwards as step 2n, and
/// backwards as step 2n + 1.
struct Walk {
    std::vector<int> steps;
    Polygon edge;
    double area = 0; ///< below 0 around the outside of a piece
    int piece = 0;
};

/// For each step, the one that follows it.
std::vector<int> nextSteps(const Network& network) {
    std::vector<std::vector<std::pair<double, int>>> leaving(network.nodes.size());
    for (int step = 0; const Network::Segment& segment : network.segments) {
        const std::vector<Point>& line = segment.line;
        const Point out = line[1] - line.front();
        const Point back = line[line.size() - 2] - line.back();
        leaving[segment.from].emplace_back(std::atan2(out.y, out.x), step++);
        leaving[segment.to].emplace_back(std::atan2(back.y, back.x), step++);
    }
    std::vector<int> next(2 * network.segments.size());
    for (auto& around : leaving) {
        std::ranges::sort(around);
        for (std::size_t at = 0; at < around.size(); ++at)
            next[around[(at + 1) % around.size()].second ^ 1] = around[at].second;
    }
    return next;
}

} // namespace

std::vector<Areole> areolesOf(const Network& network) {
    const std::vector<int> next = nextSteps(network);
    const std::vector<int> piece = pieceOfNodes(network);
    std::vector<int> walkOf(next.size(), -1);
    std::vector<Walk> walks;
    std::vector<int> outside(piece.size(), -1); // of each piece, the walk around it
    for (int first = 0; first < std::ssize(next); ++first) {
        if (walkOf[first] >= 0)
            continue;
        Walk walk{.piece = piece[network.segments[first / 2].from]};
        for (int step = first; walkOf[step] < 0; step = next[step]) {
            walkOf[step] = static_cast<int>(walks.size());
            walk.steps.push_back(step);
            const std::vector<Point>& line = network.segments[step / 2].line;
            if (step % 2 == 0)
                walk.edge.insert(walk.edge.end(), line.begin() + 1, line.end());
            else
                walk.edge.insert(walk.edge.end(), line.rbegin() + 1, line.rend());
        }
        walk.area = signedArea(walk.edge);
        if (int& least = outside[walk.piece]; least < 0 || walk.area < walks[least].area)
            least = walkOf[first];
        walks.push_back(std::move(walk));
    }

    std::vector<Areole> areoles;
    std::vector<const Walk*> walked;
    std::vector<char> hasAreole(piece.size(), 0);
    for (int number = 0; number < std::ssize(walks); ++number) {
        const Walk& walk = walks[number];
        if (outside[walk.piece] == number)
            continue;
        hasAreole[walk.piece] = 1;
        walked.push_back(&walk);
        Areole& areole =
            areoles.emplace_back(Areole{.area = std::abs(walk.area), .centre = centroid(walk.edge), .edge = walk.edge});
        for (const int step : walk.steps)
            if (walkOf[step ^ 1] != number) {
                areole.segments.push_back(step / 2);
                areole.perimeter += lineLength(network.segments[step / 2].line);
            }
    }
    for (int island = 0; island < std::ssize(piece); ++island) {
        if (hasAreole[island] == 0)
            continue;
        const Walk& around = walks[outside[island]];
        std::optional<std::size_t> host;
        for (std::size_t at = 0; at < walked.size(); ++at)
            if (const Walk& walk = *walked[at]; walk.piece != island && walk.area > -around.area &&
                                                (!host || walk.area < walked[*host]->area) &&
                                                contains(walk.edge, around.edge.front()))
                host = at;
        if (host)
            areoles[*host].area += around.area;
    }
    return areoles;
}

double elongationOf(const Areole& areole) {
    double xx = 0;
    double yy = 0;
    double xy = 0;
    for (std::size_t at = 0; at < areole.edge.size(); ++at) {
        const Point a = areole.edge[at] - areole.centre;
        const Point b = cornerAfter(areole.edge, at) - areole.centre;
        xx += cross(a, b) * (a.x * a.x + a.x * b.x + b.x * b.x);
        yy += cross(a, b) * (a.y * a.y + a.y * b.y + b.y * b.y);
        xy += cross(a, b) * (a.x * a.y + b.x * b.y + (a.x * b.y + b.x * a.y) / 2);
    }
    const double mean = std::abs(xx + yy) / 2;
    const double spread = std::hypot((xx - yy) / 2, xy);
    return std::sqrt((mean + spread) / std::max(mean - spread, 1e-12 * mean));
}

// Branch and bound on squares, as in Agafonkin's search for the pole of inaccessibility.
double innerDiameterOf(const Areole& areole, const SideIndex& veins) {
    constexpr double precision = 0.01;
    constexpr int mostSquares = 400; // a band has a best place all along it
    using Square =
        std::tuple<double, double, double, double>; // the most that it may hold, half its side, and its centre
    std::priority_queue<Square> open;
    double best = 0;
    const auto add = [&](Point centre, double half) {
        const double away = veins.nearest(centre).distance;
        const double depth = contains(areole.edge, centre) ? away : -away;
        best = std::max(best, depth);
        open.emplace(depth + std::numbers::sqrt2 * half, half, centre.x, centre.y);
    };
    const Box box = boxAround(areole.edge);
    add(areole.centre, 0);
    add(box.centre(), std::max(box.width(), box.height()) / 2);
    for (int count = 0; count < mostSquares && std::get<0>(open.top()) > (1 + precision) * best; ++count) {
        const auto [most, half, x, y] = open.top();
        open.pop();
        for (const Point corner : cornersOf({{-0.5, -0.5}, {0.5, 0.5}}))
            add(Point{x, y} + corner * half, half / 2);
    }
    return 2 * best;
}

bool openLoops(Network& network, double width, const std::function<double(const Network::Segment&)>& worthOpening) {
    const auto worth = [&](int number) { return worthOpening(network.segments[number]); };
    for (bool any = false;; any = true) {
        std::vector<char> dropped(network.segments.size(), 0);
        for (const Areole& areole : areolesOf(network))
            if (!areole.segments.empty() && 2 * areole.area < width * areole.perimeter &&
                std::ranges::none_of(areole.segments, [&](int number) { return dropped[number] != 0; }))
                if (const int best = std::ranges::max(areole.segments, {}, worth); worth(best) > 0)
                    dropped[best] = 1;
        if (std::ranges::count(dropped, 1) == 0)
            return any;
        dropSegments(network, dropped);
    }
}

} // namespace midrib
