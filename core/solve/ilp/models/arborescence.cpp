#include "solve/ilp/models/arborescence.hpp"

#include "solve/support/marks.hpp"

#include <algorithm>
#include <numeric>

namespace midrib::ilp {

Arborescence::Arborescence(const Instance& instance, const std::vector<Target>& targets, Budget& budget)
    : model(instance, budget), into(instance.size() + 1), cellOf_(instance.size() + 1), laterNodes_(instance.size()) {
    std::iota(cellOf_.begin(), cellOf_.end(), 0);
    const Target starts = instance.root ? Target{*instance.root} : targets.front();
    instance.goal.detour() ? addArcsByDepth(instance) : addArcs(instance, starts);
    addStartRows(starts);
    for (Cell cell = 0; cell < instance.size(); ++cell) {
        Row oneParent{{{cell, -1}}, 0, true};
        for (const Node node : nodesOf({&cell, 1}))
            for (const Arc& arc : into[node])
                oneParent.terms.push_back({arc.column, 1});
        model.addRow(std::move(oneParent));
    }
    for (const Target& target : targets)
        model.addRow(entering(nodesOf(target)));
    addParentRows(instance.graph);
    model.columns.shrink_to_fit();
    model.rows.shrink_to_fit();
    model.spareRows.shrink_to_fit();
    arcs.shrink_to_fit();
}

std::vector<Node> Arborescence::nodesOf(std::span<const Cell> cells) const {
    std::vector<Node> nodes(cells.begin(), cells.end());
    for (const Cell cell : cells)
        nodes.insert(nodes.end(), laterNodes_[cell].begin(), laterNodes_[cell].end());
    return nodes;
}

Row Arborescence::entering(std::span<const Node> nodes) const {
    Row row{.least = 1};
    BorrowedMarks inside(nodeCount());
    std::size_t most = 0;
    for (const Node node : nodes) {
        inside[node] = 1;
        most += into[node].size();
    }
    row.terms.resize(most + 1);
    std::size_t count = 0;
    for (const Node node : nodes)
        for (const Arc& arc : into[node]) {
            row.terms[count].column = arc.column;
            count += 1 - inside[arc.from];
        }
    row.terms.resize(count);
    for (const Node node : nodes)
        inside[node] = 0;
    return row;
}

void Arborescence::addArc(Node from, Node to, Domain domain) {
    arcs.push_back({from, to, model.addColumn({.domain = domain, .place = model.columns[cellOf_[to]].place})});
    into[to].push_back(arcs.back());
}

// In a breadth-first tree, no cell is its own grandparent, or linked to it.
bool Arborescence::leadsOnTo(const Graph& graph, const Arc& before, Cell next) const {
    return before.from == source() || (cellOf_[before.from] != next && !graph.linked(cellOf_[before.from], next));
}

// The tree is taken breadth-first. So the root is the parent of all vein cells beside it.
void Arborescence::addArcs(const Instance& instance, const Target& starts) {
    const Graph& graph = instance.graph;
    for (const Cell start : starts)
        addArc(source(), start, Domain::Binary);
    for (Cell from = 0; from < instance.size(); ++from) {
        if (!instance.allowed(from))
            continue;
        const auto around = graph.neighbours(from);
        const bool mayStart = std::binary_search(starts.begin(), starts.end(), from);
        for (const Cell to : around) {
            const bool nearRoot = starts.size() == 1 && (to == starts[0] || graph.linked(starts[0], to));
            const auto mayPrecede = [&](Cell cell) {
                return cell != to && instance.allowed(cell) && !graph.linked(cell, to);
            };
            if (instance.allowed(to) &&
                (mayStart || (!nearRoot && std::any_of(around.begin(), around.end(), mayPrecede))))
                addArc(from, to, Domain::Implied);
        }
    }
}

// A vein's breadth-first tree gives each cell its least depth, so it keeps to the detour if any tree does.
void Arborescence::addArcsByDepth(const Instance& instance) {
    addArc(source(), *instance.root, Domain::Binary);
    std::vector<Node> tails{*instance.root};
    std::vector<Node> headOf(instance.size(), -1); // a cell's node at the depth in hand
    for (int depth = 1; !tails.empty() && depth < instance.size(); ++depth) {
        std::vector<Node> heads;
        for (const Node from : tails)
            for (const Cell to : instance.graph.neighbours(cellOf_[from])) {
                const bool nearRoot = depth > 1 && instance.graph.linked(*instance.root, to);
                const auto leadsHere = [&](const Arc& before) { return leadsOnTo(instance.graph, before, to); };
                if (!instance.allowed(to) || depth > instance.latest[to] || nearRoot ||
                    std::ranges::none_of(into[from], leadsHere))
                    continue;
                if (headOf[to] < 0) {
                    heads.push_back(headOf[to] = into[to].empty() ? to : nodeCount());
                    if (headOf[to] != to) {
                        laterNodes_[to].push_back(headOf[to]);
                        cellOf_.push_back(to);
                        into.emplace_back();
                    }
                }
                addArc(from, headOf[to], Domain::Implied);
            }
        for (const Node head : heads)
            headOf[cellOf_[head]] = -1;
        tails = std::move(heads);
    }
}

// The tree starts at the first of the `starts` that is in the vein. Their arcs are the first.
void Arborescence::addStartRows(const Target& starts) {
    Row oneStart{{}, 1, true};
    for (std::size_t index = 0; index < starts.size(); ++index) {
        oneStart.terms.push_back({arcs[index].column, 1});
        if (index + 1 < starts.size()) {
            Row startedByNow{oneStart.terms};
            startedByNow.terms.push_back({starts[index], -1});
            model.addRow(std::move(startedByNow));
        }
    }
    model.addRow(std::move(oneStart));
}

// An arc needs an arc before it, from a cell that is not linked to its head. Where the arcs into a node add up to x,
// the row can list either the arcs that will do or those that won't, and takes the shorter form.
void Arborescence::addParentRows(const Graph& graph) {
    for (const Arc& arc : arcs) {
        if (arc.from == source())
            continue;
        Row byFit{{{arc.column, -1}}};
        Row byUnfit{{{arc.column, -1}, {arc.from, 1}}};
        for (const Arc& before : into[arc.from])
            if (leadsOnTo(graph, before, cellOf_[arc.to]))
                byFit.terms.push_back({before.column, 1});
            else
                byUnfit.terms.push_back({before.column, -1});
        const bool onlyNode = laterNodes_[cellOf_[arc.from]].empty();
        model.addSpareRow(std::move(onlyNode && byUnfit.terms.size() < byFit.terms.size() ? byUnfit : byFit));
    }
}

} // namespace midrib::ilp
