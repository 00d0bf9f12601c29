#include "shapes/generate.hpp"

#include "geometry/polygon.hpp"
#include "model/graph.hpp"
#include "model/limits.hpp"
#include "model/random.hpp"
#include "shapes/blades.hpp"
#include "shapes/fill.hpp"

#include <numeric>
#include <unordered_set>

namespace midrib {
namespace {

struct Sketch {
    Polygon outline;
    Point root;
};

/// Replaces the start of a half blade with half a stalk, which is at least a cell wide.
void addPetiole(std::vector<Point>& half, const LeafRecipe& recipe) {
    const double spacing = std::sqrt(2 * signedArea(half) / recipe.cells);
    const Box box = boxAround(half);
    const double halfWidth = std::max(0.58 * spacing, 0.012 * box.height());
    const auto clear = std::ranges::find_if(half, [&](Point p) { return p.x > halfWidth; });
    if (clear == half.end())
        return;
    const Point last = *(clear - 1);
    const Point joint = between(last, *clear, (halfWidth - last.x) / (clear->x - last.x));
    const double end = box.low.y - (recipe.shape == LeafShape::Ginkgo ? 0.3 : 0.16) * box.height();
    half.insert(half.erase(half.begin(), clear), {{0, end}, {halfWidth, end}, joint});
}

Sketch sketchOf(const LeafRecipe& recipe, double aspect) {
    std::vector<Point> edge = halfBlade(recipe.shape);
    const double widening = naturalAspect(recipe.shape) / aspect;
    for (Point& corner : edge)
        corner.x *= widening;
    // A peltate leaf's petiole joins it from below, near the middle, where it can't be seen.
    const bool peltate = recipe.shape == LeafShape::Peltate;
    if (recipe.petiole && !peltate)
        addPetiole(edge, recipe);
    const Point root = peltate ? Point{0, 0.42} : edge.front();
    for (std::size_t at = edge.size() - 2; at > 0; --at)
        edge.push_back({-edge[at].x, edge[at].y});
    return {edge, root};
}

/// Whole rows of whole columns, which a filled outline would not always give.
Problem rectangle(Lattice lattice, int columns, int rows, int stalk) {
    const Point step{centreOf(lattice, {1, 0}).x, centreOf(lattice, {0, 1}).y};
    const auto siteIn = [&](int column, int row) {
        return siteAt(lattice, {column * step.x + 0.01, row * step.y + 0.01});
    };
    std::vector<Site> sites;
    for (int row = -stalk; row < 0; ++row)
        sites.push_back(siteIn(0, row));
    for (int row = 0; row < rows; ++row)
        for (int column = 0; column < columns; ++column)
            sites.push_back(siteIn(column - columns / 2, row));
    return {.leaf = leafOnSites(lattice, sites), .root = stalk > 0 ? 0 : columns / 2};
}

Problem rectangleOf(const LeafRecipe& recipe, double aspect) {
    const double cellAspect = centreOf(recipe.lattice, {0, 1}).y / centreOf(recipe.lattice, {1, 0}).x;
    const double height = std::sqrt(recipe.cells * aspect / cellAspect);
    const int stalk = recipe.petiole ? std::min(static_cast<int>(height / 6) + 1, recipe.cells - 1) : 0;
    const int blade = recipe.cells - stalk;
    const auto nearest = [&](double value) { return std::clamp(static_cast<int>(std::lround(value)), 1, blade); };
    const int columns = nearest(blade / height);
    const int rows = std::min<int>(nearest(static_cast<double>(blade) / columns), (maxCells - stalk) / columns);
    return rectangle(recipe.lattice, columns, rows, stalk);
}

/// Adds links that are drawn uniformly from those not yet there, until there are `count`.
void addRandomLinks(std::vector<Link>& links, int cells, std::int64_t count, Random& random) {
    const auto keyOf = [&](Cell a, Cell b) { return std::int64_t{std::min(a, b)} * cells + std::max(a, b); };
    std::unordered_set<std::int64_t> taken;
    for (const Link link : links)
        taken.insert(keyOf(link.a, link.b));
    std::int64_t free = std::int64_t{cells} * (cells - 1) / 2 - std::ssize(links);
    if (count * 8 < free) {
        taken.reserve(count);
        while (std::ssize(links) < count)
            if (const Link link{random.below(cells), random.below(cells)};
                link.a != link.b && taken.insert(keyOf(link.a, link.b)).second)
                links.push_back(link);
        return;
    }
    // Drawing would often hit a link twice, so each pair is offered its chance in turn.
    for (Cell a = 0; a < cells; ++a)
        for (Cell b = a + 1; b < cells; ++b)
            if (!taken.contains(keyOf(a, b)) && random.below(free--) < count - std::ssize(links))
                links.push_back({a, b});
}

std::vector<Link> randomTree(int cells, Random& random) {
    std::vector<Cell> order(cells);
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    std::vector<Link> links;
    for (int at = 1; at < cells; ++at)
        links.push_back({order[random.below(at)], order[at]});
    return links;
}

std::vector<Link> connectedRandomLinks(int cells, std::int64_t count, Random& random) {
    std::vector<Link> links;
    for (std::int64_t draws = std::min<std::int64_t>(100, 1 + 500'000 / (count + 1)); draws > 0; --draws) {
        links.clear();
        addRandomLinks(links, cells, count, random);
        if (findPieces(Graph(cells, links)).count() == 1)
            return links;
    }
    links = randomTree(cells, random);
    addRandomLinks(links, cells, count, random);
    return links;
}

} // namespace

double naturalAspect(LeafShape shape) {
    const Box half = boxAround(halfBlade(shape));
    return half.height() / (2 * half.width());
}

Problem generateLeaf(const LeafRecipe& recipe, const std::stop_token& stop) {
    requireCellCount(recipe.cells);
    const double aspect = recipe.aspect.value_or(naturalAspect(recipe.shape));
    if (!(aspect >= leastAspect && aspect <= greatestAspect))
        throw InvalidProblem("A leaf's length must be from 0.1 to 10 times its width.");
    if (recipe.shape == LeafShape::Rectangle && recipe.lattice != Lattice::None)
        return rectangleOf(recipe, aspect);

    const Sketch sketch = sketchOf(recipe, aspect);
    auto [leaf, zoom] = fillOutline(sketch.outline, recipe.cells, recipe.lattice, recipe.seed, stop);
    if (leaf.size() == 0)
        return {};
    const Cell root = nearestTo(leaf.positions, sketch.root * zoom);
    return {.leaf = std::move(leaf), .root = root};
}

Problem generateGrid(int columns, int rows) {
    if (columns < 1 || rows < 1)
        throw InvalidProblem("A grid needs at least one column and one row.");
    requireCellCount(std::int64_t{columns} * rows);
    Problem grid = rectangle(Lattice::Square4, columns, rows, 0);
    grid.root = 0;
    return grid;
}

Problem generateGnm(int cells, std::int64_t links, std::uint64_t seed) {
    requireCellCount(cells);
    const auto most = std::min<std::int64_t>(std::int64_t{cells} * (cells - 1) / 2, maxLinks);
    if (links < cells - 1 || links > most)
        throw InvalidProblem("A connected graph of " + std::to_string(cells) + " cells needs from " +
                             std::to_string(cells - 1) + " to " + std::to_string(most) + " links, not " +
                             std::to_string(links) + ".");
    Random random(seed);
    Problem problem{.root = 0};
    for (Cell cell = 0; cell < cells; ++cell)
        problem.leaf.ids.push_back(std::to_string(cell));
    problem.leaf.links = connectedRandomLinks(cells, links, random);
    return problem;
}

} // namespace midrib
