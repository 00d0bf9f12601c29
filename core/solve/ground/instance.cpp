#include "solve/ground/instance.hpp"

#include "model/limits.hpp"
#include "model/names.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace midrib {
namespace {

void validate(const Problem& problem) {
    const Leaf& leaf = problem.leaf;
    const auto known = [&](Cell cell) { return cell >= 0 && cell < leaf.size(); };
    if (leaf.size() == 0)
        throw InvalidProblem("The leaf has no cells.");
    if (problem.reach < 1)
        throw InvalidProblem("The reach k must be at least 1, not " + std::to_string(problem.reach) + ".");
    if (problem.variant == Variant::Rooted && !problem.root)
        throw InvalidProblem("The leaf has no root. Choose the cell where the vein starts.");
    if (problem.variant == Variant::Rooted && !known(*problem.root))
        throw InvalidProblem("The root is not a cell of the leaf.");
    if (!std::all_of(leaf.links.begin(), leaf.links.end(), [&](Link link) { return known(link.a) && known(link.b); }))
        throw InvalidProblem("A link ends at a cell that the leaf does not have.");
    const auto placed = [](Point at) { return std::abs(at.x) <= maxCoordinate && std::abs(at.y) <= maxCoordinate; };
    if (!std::ranges::all_of(leaf.positions, placed))
        throw InvalidProblem("A cell's position is too large, or is no number.");
    if (const std::string fault = goalFault(problem); !fault.empty())
        throw InvalidProblem(fault);
    if (!goalOf(problem).fewestCells() && problem.variant != Variant::Rooted)
        throw InvalidProblem("The goal of " + std::string(goalOf(problem).info().name) +
                             (problem.areole ? "" : " is measured from the root, so it") +
                             " needs the rooted variant, not " + nameOf(problem.variant) + ".");
    for (const auto* cells : {&problem.required, &problem.forbidden})
        if (!std::all_of(cells->begin(), cells->end(), known))
            throw InvalidProblem("A required or forbidden cell is not a cell of the leaf.");
}

template <typename Predicate>
std::vector<Cell> cellsWhere(const Instance& instance, Predicate holds) {
    std::vector<Cell> cells;
    for (Cell cell = 0; cell < instance.size(); ++cell)
        if (holds(cell))
            cells.push_back(cell);
    return cells;
}

std::optional<Obstacle> pinCells(const Problem& problem, Instance& instance) {
    for (const Cell cell : problem.required)
        instance.pins[cell] = Pin::Required;
    if (instance.root)
        instance.pins[*instance.root] = Pin::Required;
    for (const Cell cell : problem.forbidden) {
        if (instance.required(cell)) {
            const bool isRoot = problem.variant == Variant::Rooted && cell == problem.root;
            return Obstacle{
                "Cell " + problem.leaf.ids[cell] +
                    (isRoot ? " is the root, so it can't be forbidden." : " is both required and forbidden."),
                {cell}};
        }
        instance.pins[cell] = Pin::Forbidden;
    }
    return std::nullopt;
}

std::optional<Obstacle> findIslands(const Leaf& leaf, const Instance& instance) {
    const Pieces pieces = findPieces(instance.graph);
    if (pieces.count() == 1)
        return std::nullopt;
    const auto largest = std::max_element(pieces.sizes.begin(), pieces.sizes.end()) - pieces.sizes.begin();
    const auto main = instance.root ? pieces.of[*instance.root] : largest;
    const auto cutOff = cellsWhere(instance, [&](Cell cell) { return pieces.of[cell] != main; });
    return Obstacle{"The leaf is in " + std::to_string(pieces.count()) +
                        " pieces, so no vein can supply it all: cell " + leaf.ids[cutOff.front()] + " is cut off.",
                    cutOff};
}

std::vector<Cell> unsuppliedBy(const Instance& instance, const std::vector<Cell>& cells) {
    const std::vector<int> distance = distancesFrom(instance.graph, cells);
    return cellsWhere(instance,
                      [&](Cell cell) { return distance[cell] == unreachable || distance[cell] > instance.reach; });
}

std::vector<char> allowedCells(const Instance& instance) {
    std::vector<char> allowed(instance.size());
    for (Cell cell = 0; cell < instance.size(); ++cell)
        allowed[cell] = static_cast<char>(instance.allowed(cell));
    return allowed;
}

// A cell that forbidden ones push past the detour becomes forbidden too. That moves no other, as a detour never shrinks
// along a path. So the allowed cells together keep to it.
void limitDepths(Instance& instance) {
    instance.earliest = distancesFrom(instance.graph, {{*instance.root}}, allowedCells(instance));
    instance.latest = distancesFrom(instance.graph, {{*instance.root}});
    for (Cell cell = 0; cell < instance.size(); ++cell) {
        instance.latest[cell] += cell == instance.root ? 0 : std::min(*instance.goal.detour(), instance.size());
        if (instance.earliest[cell] > instance.latest[cell])
            instance.pins[cell] = Pin::Forbidden;
    }
}

// A connected vein lies within one piece of the allowed cells. The pieces that can't hold one become forbidden; if
// none can, the largest stays, to name the cells that it fails.
void forbidUselessPieces(Instance& instance) {
    const Pieces pieces = findPieces(instance.graph, allowedCells(instance));
    if (pieces.count() <= 1)
        return;

    std::vector<char> useful(pieces.count(), 0);
    if (instance.root) {
        useful[pieces.of[*instance.root]] = 1;
    } else {
        std::vector<char> tried(pieces.count(), 0);
        BallFinder balls(instance.graph);
        for (const Cell supplier : balls.around(0, instance.reach))
            if (const int piece = pieces.of[supplier]; piece != Pieces::none && tried[piece] == 0) {
                tried[piece] = 1;
                const auto cells = cellsWhere(instance, [&](Cell cell) { return pieces.of[cell] == piece; });
                useful[piece] = static_cast<char>(unsuppliedBy(instance, cells).empty());
            }
        if (std::find(useful.begin(), useful.end(), 1) == useful.end())
            useful[std::max_element(pieces.sizes.begin(), pieces.sizes.end()) - pieces.sizes.begin()] = 1;
    }
    for (Cell cell = 0; cell < instance.size(); ++cell)
        if (instance.allowed(cell) && useful[pieces.of[cell]] == 0)
            instance.pins[cell] = Pin::Forbidden;
}

std::optional<Obstacle> findBarrenPatch(const Problem& problem, const Instance& instance) {
    std::vector<char> barren = allowedCells(instance);
    std::ranges::transform(barren, barren.begin(), std::logical_not());
    const Pieces patches = findPieces(instance.graph, barren);
    const auto cells = cellsWhere(
        instance, [&](Cell cell) { return barren[cell] != 0 && patches.sizes[patches.of[cell]] > *problem.areole; });
    if (cells.empty())
        return std::nullopt;
    return Obstacle{"Cell " + problem.leaf.ids[cells.front()] + " is in a patch of " +
                        std::to_string(patches.sizes[patches.of[cells.front()]]) +
                        " cells that are forbidden, or walled off by forbidden cells. An areole may have only " +
                        std::to_string(*problem.areole) + ".",
                    cells};
}

std::optional<Obstacle> findObstacle(const Problem& problem, Instance& instance) {
    const Leaf& leaf = problem.leaf;
    if (auto clash = pinCells(problem, instance))
        return clash;
    const std::string within = problem.detour ? " within a detour of " + std::to_string(*problem.detour) : "";
    if (instance.connected) {
        if (auto islands = findIslands(leaf, instance))
            return islands;
        forbidUselessPieces(instance);
        if (problem.detour)
            limitDepths(instance);
        std::vector<Cell> walledOff = problem.required;
        std::erase_if(walledOff, [&](Cell cell) { return instance.allowed(cell); });
        if (!walledOff.empty())
            return Obstacle{"The required cell " + leaf.ids[walledOff.front()] + " can't be connected to cell " +
                                leaf.ids[*instance.root] + within + ": forbidden cells wall it off.",
                            walledOff};
    }
    const auto dry = unsuppliedBy(instance, cellsWhere(instance, [&](Cell cell) { return instance.allowed(cell); }));
    if (!dry.empty())
        return Obstacle{"Cell " + leaf.ids[dry.front()] + " can't be supplied: every cell within reach " +
                            std::to_string(problem.reach) + " of it is forbidden, or walled off by forbidden cells" +
                            within + ".",
                        dry};
    return problem.areole ? findBarrenPatch(problem, instance) : std::nullopt;
}

} // namespace

bool isVeinOf(const Instance& instance, std::span<const Cell> cells) {
    std::vector<char> inVein(instance.size(), 0);
    for (const Cell cell : cells)
        if (std::exchange(inVein[cell], 1) != 0 || !instance.allowed(cell))
            return false;
    if (cells.empty() || !unsuppliedBy(instance, {cells.begin(), cells.end()}).empty() ||
        !cellsWhere(instance, [&](Cell cell) { return instance.required(cell) && inVein[cell] == 0; }).empty())
        return false;
    const std::vector<int> depth = distancesFrom(instance.graph, {{instance.root.value_or(cells.front())}}, inVein);
    return !instance.connected || std::ranges::all_of(cells, [&](Cell cell) {
        return depth[cell] != unreachable && (!instance.goal.detour() || depth[cell] <= instance.latest[cell]);
    });
}

std::vector<Cell> nearestRequired(const Instance& instance) {
    std::vector<Cell> nearest(instance.size(), outside);
    std::vector<Cell> queue = cellsWhere(instance, [&](Cell cell) { return instance.required(cell); });
    for (const Cell cell : queue)
        nearest[cell] = cell;
    std::size_t at = 0;
    for (int step = 0; step < instance.reach && at < queue.size(); ++step)
        for (const std::size_t end = queue.size(); at < end; ++at)
            for (const Cell next : instance.graph.neighbours(queue[at]))
                if (nearest[next] == outside) {
                    nearest[next] = nearest[queue[at]];
                    queue.push_back(next);
                }
    return nearest;
}

Instance restricted(Instance instance, std::span<const char> kept) {
    for (Cell cell = 0; cell < instance.size(); ++cell)
        if (kept[cell] == 0)
            instance.pins[cell] = Pin::Forbidden;
    instance.standIn.clear();
    if (instance.connected)
        forbidUselessPieces(instance);
    if (instance.goal.detour())
        limitDepths(instance);
    return instance;
}

Prepared prepare(const Problem& problem) {
    validate(problem);
    Prepared prepared;
    Instance& instance = prepared.instance;
    instance.graph = Graph(problem.leaf);
    if (problem.leaf.positions.size() == problem.leaf.ids.size())
        instance.positions = problem.leaf.positions;
    instance.reach = std::min(problem.reach, problem.leaf.size());
    instance.connected = problem.variant != Variant::Plain;
    if (problem.variant == Variant::Rooted)
        instance.root = problem.root;
    else if (instance.connected && !problem.required.empty())
        instance.root = problem.required.front();
    // The root is vein, so no patch can be larger than that.
    instance.goal = problem.areole >= instance.size() - 1 ? Goal() : goalOf(problem);
    instance.pins.assign(instance.size(), Pin::Free);
    prepared.obstacle = findObstacle(problem, instance);
    // With a root or with no connection to keep, the allowed cells together are a vein.
    assert(prepared.obstacle || (instance.connected && !instance.root) ||
           isVeinOf(instance, cellsWhere(instance, [&](Cell cell) { return instance.allowed(cell); })));
    return prepared;
}

} // namespace midrib
