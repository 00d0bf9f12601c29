#include "model/hierarchy.hpp"

#include <algorithm>
#include <cmath>

namespace midrib {
namespace {

/// The vein cells in the order in which they may start a tree.
std::vector<Cell> nearestRootFirst(const Graph& graph, std::span<const Cell> vein, std::optional<Cell> root) {
    const std::vector<int> away = root ? distancesFrom(graph, {{*root}}) : std::vector<int>(graph.size());
    std::vector<Cell> cells(vein.begin(), vein.end());
    // As unsigned, `unreachable` sorts last.
    std::ranges::sort(cells, {}, [&](Cell cell) { return std::pair(static_cast<unsigned>(away[cell]), cell); });
    return cells;
}

void adoptNeighbours(const Graph& graph, Cell cell, std::vector<char>& waiting, Hierarchy& tree) {
    for (const Cell next : graph.neighbours(cell))
        if (waiting[next] != 0) {
            waiting[next] = 0;
            tree.parent[next] = cell;
            tree.outwards.push_back(next);
        }
}

// Each level is sorted before it is searched, so a cell's parent is the first in the leaf of those that could be.
void growOn(const Graph& graph, std::size_t at, std::vector<char>& waiting, Hierarchy& tree) {
    std::vector<Cell>& queue = tree.outwards;
    while (at < queue.size()) {
        std::sort(queue.begin() + static_cast<std::ptrdiff_t>(at), queue.end());
        for (const std::size_t levelEnd = queue.size(); at < levelEnd; ++at)
            adoptNeighbours(graph, queue[at], waiting, tree);
    }
}

void growTree(const Graph& graph, Cell base, std::vector<char>& waiting, Hierarchy& tree) {
    tree.outwards.push_back(base);
    waiting[base] = 0;
    growOn(graph, tree.outwards.size() - 1, waiting, tree);
}

void growFromTrunks(const Graph& graph, Cell root, std::span<const Cell> trunks, std::vector<char>& waiting,
                    Hierarchy& tree) {
    std::vector<char> first(graph.size(), 0);
    for (const Cell cell : trunks)
        first[cell] = waiting[cell];
    growTree(graph, root, first, tree);
    const std::size_t reached = tree.outwards.size();
    for (const Cell cell : tree.outwards)
        waiting[cell] = 0;
    for (std::size_t at = 0; at < reached; ++at)
        adoptNeighbours(graph, tree.outwards[at], waiting, tree);
    growOn(graph, reached, waiting, tree);
}

// The search starts from the vein in the order of `outwards`, so a tie goes to the vein cell nearest to the root.
void supplyMesophyll(const Graph& graph, int reach, Hierarchy& tree) {
    std::vector<Cell> supplier(graph.size(), noValue);
    std::vector<Cell> queue = tree.outwards;
    for (const Cell cell : queue) {
        supplier[cell] = cell;
        tree.distance[cell] = 0;
        tree.load[cell] = 1;
    }
    for (std::size_t at = 0; at < queue.size(); ++at) {
        const Cell cell = queue[at];
        for (const Cell next : graph.neighbours(cell)) {
            if (supplier[next] != noValue)
                continue;
            supplier[next] = supplier[cell];
            tree.distance[next] = tree.distance[cell] + 1;
            if (tree.path[cell] != noValue)
                tree.path[next] = tree.path[cell] + 1;
            if (tree.distance[next] <= reach)
                ++tree.load[supplier[next]];
            queue.push_back(next);
        }
    }
}

void sumTowardsRoot(Hierarchy& tree) {
    std::vector<int> highestChild(tree.order.size(), 0);
    for (const Cell cell : tree.outwards)
        tree.order[cell] = 1;
    for (auto cell = tree.outwards.rbegin(); cell != tree.outwards.rend(); ++cell) {
        const Cell parent = tree.parent[*cell];
        if (parent == noValue)
            continue;
        const int order = tree.order[*cell];
        tree.load[parent] += tree.load[*cell];
        tree.order[parent] = std::max(tree.order[parent], order == highestChild[parent] ? order + 1 : order);
        highestChild[parent] = std::max(highestChild[parent], order);
    }
}

} // namespace

Hierarchy findHierarchy(const Graph& graph, std::span<const Cell> vein, std::optional<Cell> root, int reach,
                        std::span<const Cell> trunks) {
    const std::vector<int> unset(graph.size(), noValue);
    Hierarchy tree{{}, unset, unset, unset, unset, unset};
    std::vector<char> waiting(graph.size(), 0);
    for (const Cell cell : vein)
        waiting[cell] = 1;

    if (root && waiting[*root] != 0) {
        growFromTrunks(graph, *root, trunks, waiting, tree);
        for (const Cell cell : tree.outwards)
            tree.path[cell] = cell == *root ? 0 : tree.path[tree.parent[cell]] + 1;
    }
    if (tree.outwards.size() < vein.size())
        for (const Cell base : nearestRootFirst(graph, vein, root))
            if (waiting[base] != 0)
                growTree(graph, base, waiting, tree);

    supplyMesophyll(graph, reach, tree);
    sumTowardsRoot(tree);
    return tree;
}

double transportCost(const Hierarchy& hierarchy, double exponent) {
    double cost = 0;
    for (const Cell cell : hierarchy.outwards)
        cost += std::pow(hierarchy.load[cell], exponent);
    return cost;
}

VeinSample::VeinSample(Cell cells, std::span<const std::vector<Cell>> sampled)
    : veins(static_cast<int>(sampled.size())), uses(cells, noValue) {
    for (const std::vector<Cell>& vein : sampled)
        for (const Cell cell : vein)
            uses[cell] = std::max(uses[cell], 0) + 1;
}

std::vector<int> cellValues(const Graph& graph, const Hierarchy& hierarchy, CellValue value) {
    switch (value) {
    case CellValue::Distance:
        return hierarchy.distance;
    case CellValue::Path:
        return hierarchy.path;
    case CellValue::Order:
        return hierarchy.order;
    case CellValue::Load:
        return hierarchy.load;
    case CellValue::Frequency:
        return {};
    case CellValue::Degree:
        break;
    }
    std::vector<int> degrees(graph.size());
    for (Cell cell = 0; cell < graph.size(); ++cell)
        degrees[cell] = graph.degree(cell);
    return degrees;
}

} // namespace midrib
