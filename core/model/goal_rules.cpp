#include "model/goal_rules.hpp"

#include "model/hierarchy.hpp"

#include <utility>

namespace midrib {
namespace {

// −1 for a cell that no path reaches.
std::vector<int> linksFrom(Cell root, const LinkedCells& linkedTo, const std::vector<bool>& through) {
    std::vector<int> links(linkedTo.size(), -1);
    std::vector<Cell> reached{root};
    links[root] = 0;
    for (std::size_t at = 0; at < reached.size(); ++at)
        for (const Cell next : linkedTo[reached[at]])
            if (through[next] && links[next] < 0) {
                links[next] = links[reached[at]] + 1;
                reached.push_back(next);
            }
    return links;
}

} // namespace

std::vector<Cell> cellsPastTheDetour(const Problem& problem, const LinkedCells& linkedTo,
                                     const std::vector<bool>& isVein) {
    if (problem.variant != Variant::Rooted || !problem.root)
        return {};
    const std::vector<int> shortest = linksFrom(*problem.root, linkedTo, std::vector(linkedTo.size(), true));
    const std::vector<int> along = linksFrom(*problem.root, linkedTo, isVein);
    std::vector<Cell> cells;
    for (Cell cell = 0; cell < problem.leaf.size(); ++cell)
        if (along[cell] >= 0 && along[cell] - shortest[cell] > problem.detour.value())
            cells.push_back(cell);
    return cells;
}

std::vector<Cell> cellsOfLargePatches(const Problem& problem, const LinkedCells& linkedTo,
                                      const std::vector<bool>& isVein) {
    std::vector<bool> seen = isVein;
    std::vector<Cell> cells;
    for (Cell first = 0; first < problem.leaf.size(); ++first) {
        if (seen[first])
            continue;
        const std::size_t start = cells.size();
        seen[first] = true;
        cells.push_back(first);
        for (std::size_t at = start; at < cells.size(); ++at)
            for (const Cell next : linkedTo[cells[at]])
                if (!seen[next]) {
                    seen[next] = true;
                    cells.push_back(next);
                }
        if (std::cmp_less_equal(cells.size() - start, problem.areole.value()))
            cells.resize(start);
    }
    std::ranges::sort(cells);
    return cells;
}

double costOfTransport(const Problem& problem, std::span<const Cell> vein) {
    return transportCost(findHierarchy(Graph(problem.leaf), vein, problem.root, problem.reach),
                         problem.transport.value());
}

} // namespace midrib
