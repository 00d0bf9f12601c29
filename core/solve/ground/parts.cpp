#include "solve/ground/parts.hpp"

#include "geometry/polygon.hpp"
#include "model/unions.hpp"

namespace midrib {
namespace {

/// The leaf in which each hub is its lowest cell, and its other cells have no link.
Graph withHubs(const Instance& instance, Unions& hubs) {
    const Graph& graph = instance.graph;
    Cell anyRequired = outside;
    for (Cell cell = 0; cell < graph.size(); ++cell) {
        if (!instance.required(cell))
            continue;
        if (!instance.connected && anyRequired != outside)
            hubs.unite(cell, anyRequired);
        anyRequired = cell;
        for (const Cell next : graph.neighbours(cell))
            if (instance.required(next))
                hubs.unite(cell, next);
    }
    // The hub does all that a link between two of its neighbours does, but for joining patches.
    std::vector<Cell> hubBeside(graph.size(), outside);
    for (Cell cell = 0; cell < graph.size() && instance.goal.fewestCells(); ++cell)
        for (const Cell next : graph.neighbours(cell))
            if (instance.required(next) && !instance.required(cell))
                hubBeside[cell] = hubs.find(next);
    std::vector<Link> links;
    for (Cell cell = 0; cell < graph.size(); ++cell)
        for (const Cell next : graph.neighbours(cell))
            if (cell < next && (hubBeside[cell] == outside || hubBeside[cell] != hubBeside[next]))
                links.push_back({hubs.find(cell), hubs.find(next)});
    return {graph.size(), links};
}

/// A depth-first walk that finds the cells at which a side of the leaf hangs (Hopcroft and Tarjan, 1973).
class Sides {
public:
    Sides(const Instance& instance, const Graph& graph)
        : parent(graph.size(), outside), startsPart(graph.size(), 0), instance_(instance), graph_(graph),
          visit_(graph.size(), 0), low_(graph.size(), 0) {
        for (const Pin pin : instance.pins)
            settled.push_back(static_cast<char>(pin == Pin::Required));
    }

    /// `depth` is from `first`. It is taken over for the greatest depth on each cell's side.
    void walk(Cell first, std::vector<int>& depth) {
        if (visit_[first] != 0)
            return;
        struct Step {
            Cell cell;
            int depth;
            int next = 0;
        };
        std::vector<Step> path;
        const auto enter = [&](Cell cell) {
            order.push_back(cell);
            visit_[cell] = low_[cell] = static_cast<int>(order.size());
            path.push_back({cell, depth[cell]});
            if (instance_.required(cell))
                depth[cell] = INT32_MAX;
        };
        startsPart[first] = 1;
        for (enter(first); path.size() > 1 || path.back().next < graph_.degree(first);) {
            const Cell cell = path.back().cell;
            if (path.back().next < graph_.degree(cell)) {
                const Cell next = graph_.neighbours(cell)[path.back().next++];
                if (visit_[next] == 0) {
                    parent[next] = cell;
                    enter(next);
                } else {
                    low_[cell] = std::min(low_[cell], visit_[next]);
                }
                continue;
            }
            path.pop_back();
            const Step& above = path.back();
            low_[above.cell] = std::min(low_[above.cell], low_[cell]);
            depth[above.cell] = std::max(depth[above.cell], depth[cell]);
            if (low_[cell] >= visit_[above.cell] &&
                (instance_.required(above.cell) || mustPass(above.depth, depth[cell])))
                startsPart[cell] = settled[above.cell] = 1;
        }
    }

    std::vector<Cell> order;
    std::vector<Cell> parent;
    std::vector<char> startsPart;
    std::vector<char> settled;

private:
    // Each side needs a vein cell of its own, or the joining one. The near side has the root, or a cell as far away.
    [[nodiscard]] bool mustPass(int depth, int deepest) const {
        return instance_.connected && deepest - depth >= instance_.reach &&
               (instance_.root || depth >= instance_.reach);
    }

    const Instance& instance_;
    const Graph& graph_;
    std::vector<int> visit_;
    std::vector<int> low_;
};

/// The question for the `cells`, of which the settled ones come last.
Part partOf(const Instance& instance, const Graph& graph, std::vector<Cell> cells, const std::vector<char>& settled,
            std::vector<Cell>& place) {
    Problem problem{.reach = instance.reach};
    setGoal(problem, instance.goal);
    Leaf& leaf = problem.leaf;
    for (const Cell cell : cells) {
        place[cell] = leaf.size();
        if (settled[cell] != 0 || !instance.allowed(cell))
            (settled[cell] != 0 ? problem.required : problem.forbidden).push_back(leaf.size());
        leaf.ids.emplace_back();
    }
    const auto inPart = [&](Cell cell) { return place[cell] < leaf.size() && cells[place[cell]] == cell; };
    Point middle;
    const std::size_t own = cells.size() - problem.required.size();
    for (const Cell cell : cells) {
        // A hub has links into many parts, and is asked for those to other hubs only.
        const std::span<const Cell> others =
            settled[cell] != 0 ? std::span(cells).subspan(own) : graph.neighbours(cell);
        for (const Cell next : others)
            if (inPart(next) && place[cell] < place[next] && graph.linked(cell, next))
                leaf.links.push_back({place[cell], place[next]});
        if (!instance.positions.empty()) {
            leaf.positions.push_back(settled[cell] == 0 ? instance.positions[cell] : middle);
            middle = middle + (settled[cell] == 0 ? instance.positions[cell] * (1.0 / own) : Point());
        }
    }
    if (!problem.required.empty())
        problem.root = problem.required.front();
    problem.variant = !instance.connected ? Variant::Plain : problem.root ? Variant::Rooted : Variant::Connected;
    cells.resize(own);
    return {std::move(problem), std::move(cells)};
}

} // namespace

Parts partsOf(const Instance& instance) {
    Unions hubs(instance.size());
    const Graph graph = withHubs(instance, hubs);
    // With no root, a cell at one end of the leaf shows the most joining cells.
    std::vector<int> depth = distancesFrom(instance.graph, {{0}});
    const Cell first =
        hubs.find(instance.root.value_or(static_cast<Cell>(std::ranges::max_element(depth) - depth.begin())));
    depth = distancesFrom(graph, {{first}});
    Sides sides(instance, graph);
    sides.walk(first, depth);
    for (Cell cell = 0; cell < graph.size(); ++cell)
        sides.walk(hubs.find(cell), depth);

    std::vector<std::vector<Cell>> members;
    std::vector<int> partOfCell(graph.size());
    for (const Cell cell : sides.order) {
        const Cell above = sides.parent[cell];
        partOfCell[cell] = sides.startsPart[cell] != 0 ? static_cast<int>(members.size()) : partOfCell[above];
        if (sides.startsPart[cell] != 0)
            members.push_back(above == outside ? std::vector<Cell>() : std::vector{above});
        members[partOfCell[cell]].push_back(cell);
    }
    Parts parts;
    for (Cell cell = 0; cell < graph.size(); ++cell)
        if (sides.settled[cell] != 0)
            parts.settled.push_back(cell);
    std::vector<Cell> place(graph.size(), 0);
    for (std::vector<Cell>& cells : members) {
        std::ranges::sort(cells, {}, [&](Cell cell) { return std::pair(sides.settled[cell], cell); });
        if (sides.settled[cells.front()] == 0)
            parts.parts.push_back(partOf(instance, graph, std::move(cells), sides.settled, place));
    }
    return parts;
}

} // namespace midrib
