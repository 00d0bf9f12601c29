#include "solve/ilp/models/arborescence.hpp"

#include <algorithm>

namespace midrib::ilp {

Arborescence::Arborescence(const Instance& instance, const std::vector<Target>& targets, Budget& budget)
    : model(instance, budget), into(instance.size()), inside_(instance.size() + 1, 0) {
    const Target starts = instance.root ? Target{*instance.root} : targets.front();
    addArcs(instance, starts);
    addStartRows(starts);
    for (Cell cell = 0; cell < instance.size(); ++cell) {
        Row oneParent{{{cell, -1}}, 0, true};
        for (const Arc& arc : into[cell])
            oneParent.terms.push_back({arc.column, 1});
        model.addRow(std::move(oneParent));
    }
    for (const Target& target : targets)
        model.addRow(entering(target));
    addParentRows(instance.graph);
}

Row Arborescence::entering(std::span<const Cell> cells) const {
    Row row{.least = 1};
    for (const Cell cell : cells)
        inside_[cell] = 1;
    for (const Cell cell : cells)
        for (const Arc& arc : into[cell])
            if (inside_[arc.from] == 0)
                row.terms.push_back({arc.column, 1});
    for (const Cell cell : cells)
        inside_[cell] = 0;
    return row;
}

void Arborescence::addArc(Cell from, Cell to, Domain domain) {
    arcs.push_back({from, to, model.addColumn({domain})});
    into[to].push_back(arcs.back());
}

// The tree is taken breadth-first. So the root is the parent of all vein cells beside it, and no cell is linked to its
// grandparent.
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

// An arc needs an arc before it, from a cell that is not linked to its head. As the arcs into a cell add up to x, the
// row can list either the arcs that will do or those that won't, and takes the shorter form.
void Arborescence::addParentRows(const Graph& graph) {
    for (const Arc& arc : arcs) {
        if (arc.from == source())
            continue;
        Row byFit{{{arc.column, -1}}};
        Row byUnfit{{{arc.column, -1}, {arc.from, 1}}};
        for (const Arc& before : into[arc.from])
            if (before.from == source() || (before.from != arc.to && !graph.linked(before.from, arc.to)))
                byFit.terms.push_back({before.column, 1});
            else
                byUnfit.terms.push_back({before.column, -1});
        model.addSpareRow(std::move(byFit.terms.size() <= byUnfit.terms.size() ? byFit : byUnfit));
    }
}

} // namespace midrib::ilp
