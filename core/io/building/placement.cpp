#include "io/building/placement.hpp"

#include "geometry/polygon.hpp"
#include "io/text/text.hpp"
#include "model/graph.hpp"
#include "model/lattice.hpp"

namespace midrib {
namespace {

constexpr double goldenAngle = 2.399963229728653;

bool isPlaced(Point point) {
    return !std::isnan(point.x) && !std::isnan(point.y);
}

Point amidPlacedNeighbours(const Graph& graph, const std::vector<Point>& positions, Cell cell) {
    Point sum;
    int count = 0;
    for (const Cell next : graph.neighbours(cell))
        if (isPlaced(positions[next])) {
            sum = sum + positions[next];
            ++count;
        }
    return sum * (1.0 / count);
}

void placeTheRest(Leaf& leaf, const std::vector<Cell>& placed, const Box& box) {
    const Graph graph(leaf);
    const std::vector<int> distance = distancesFrom(graph, placed);
    std::vector<Cell> rest;
    for (Cell cell = 0; cell < leaf.size(); ++cell)
        if (distance[cell] != 0)
            rest.push_back(cell);
    std::stable_sort(rest.begin(), rest.end(), [&](Cell a, Cell b) { return distance[a] < distance[b]; });

    // Islands are lined up below the leaf. The others are nudged, so that no two share a place.
    const double spacing = std::max(box.width(), box.height()) / std::sqrt(static_cast<double>(placed.size()));
    int islands = 0;
    for (const Cell cell : rest)
        leaf.positions[cell] = distance[cell] == unreachable ? box.low + Point{spacing * islands++, -2 * spacing}
                                                             : amidPlacedNeighbours(graph, leaf.positions, cell) +
                                                                   polar(spacing / 4, goldenAngle * cell);
}

} // namespace

void completePositions(Leaf& leaf, std::vector<std::string>& notes) {
    std::vector<Cell> placed;
    Box box;
    for (Cell cell = 0; cell < std::ssize(leaf.positions); ++cell)
        if (isPlaced(leaf.positions[cell])) {
            placed.push_back(cell);
            box.add(leaf.positions[cell]);
        }
    const auto missing = leaf.size() - std::ssize(placed);
    if (placed.empty() || (leaf.size() > 1 && box.low == box.high)) {
        leaf.positions.clear();
    } else if (missing > std::ssize(placed)) {
        notes.push_back("The positions were ignored, because they cover only " + counted(std::ssize(placed), "cell") +
                        ".");
        leaf.positions.clear();
    } else if (missing > 0) {
        notes.push_back("Positions were estimated from the neighbours for " + counted(missing, "cell") +
                        " without one.");
        placeTheRest(leaf, placed, box);
    }
}

void viewFlatSide(std::vector<Point>& positions, std::span<const double> heights, Source& source) {
    Box above;
    Box aside;
    for (std::size_t cell = 0; cell < positions.size(); ++cell)
        if (isPlaced(positions[cell])) {
            above.add(positions[cell]);
            aside.add({0, heights[cell]});
        }
    if (aside.height() <= 2 * std::min(above.width(), above.height()))
        return;
    const bool alongX = above.width() < above.height();
    for (std::size_t cell = 0; cell < positions.size(); ++cell)
        if (isPlaced(positions[cell]))
            (alongX ? positions[cell].x : positions[cell].y) = heights[cell];
    source.note(std::string("The tissue stands on edge, so z was taken for ") + (alongX ? "x." : "y."));
}

bool snapToLattice(Leaf& leaf, Lattice lattice) {
    constexpr double farthest = 1e8;
    constexpr double tolerance = 0.01;
    if (leaf.positions.size() != leaf.ids.size())
        return false;
    std::vector<Site> sites;
    sites.reserve(leaf.positions.size());
    for (const Point position : leaf.positions) {
        if (!(length(position) < farthest))
            return false;
        if (length(centreOf(lattice, sites.emplace_back(siteAt(lattice, position))) - position) > tolerance)
            return false;
    }
    std::sort(sites.begin(), sites.end());
    if (std::adjacent_find(sites.begin(), sites.end()) != sites.end())
        return false;
    for (Point& position : leaf.positions)
        position = centreOf(lattice, siteAt(lattice, position));
    leaf.lattice = lattice;
    return true;
}

} // namespace midrib
