#include "model/pieces.hpp"

#include "model/graph.hpp"

#include <algorithm>

namespace midrib {
namespace {

constexpr Cell gone = -1;

template <typename Value>
void keepValues(std::vector<Value>& perCell, std::span<const Cell> kept) {
    if (perCell.empty())
        return;
    std::vector<Value> values;
    values.reserve(kept.size());
    for (const Cell cell : kept)
        values.push_back(std::move(perCell[cell]));
    perCell = std::move(values);
}

void renumber(std::vector<Cell>& cells, const std::vector<Cell>& newCell) {
    for (Cell& cell : cells)
        cell = newCell[cell];
    std::erase(cells, gone);
}

} // namespace

Problem keepCells(Problem problem, std::span<const Cell> kept) {
    Leaf& leaf = problem.leaf;
    std::vector<Cell> newCell(leaf.size(), gone);
    for (Cell cell = 0; cell < std::ssize(kept); ++cell)
        newCell[kept[cell]] = cell;

    keepValues(leaf.ids, kept);
    keepValues(leaf.positions, kept);
    keepValues(leaf.outlines, kept);
    for (Link& link : leaf.links)
        link = {newCell[link.a], newCell[link.b]};
    std::erase_if(leaf.links, [](Link link) { return link.a == gone || link.b == gone; });

    renumber(problem.required, newCell);
    renumber(problem.forbidden, newCell);
    if (problem.root)
        problem.root = newCell[*problem.root];
    if (problem.root == gone)
        problem.root.reset();
    return problem;
}

std::vector<Cell> rootPiece(const Problem& problem) {
    const Pieces pieces = findPieces(Graph(problem.leaf));
    const auto largest = std::max_element(pieces.sizes.begin(), pieces.sizes.end()) - pieces.sizes.begin();
    const auto piece = problem.root ? pieces.of.at(*problem.root) : largest;
    std::vector<Cell> cells;
    for (Cell cell = 0; cell < problem.leaf.size(); ++cell)
        if (pieces.of[cell] == piece)
            cells.push_back(cell);
    return cells;
}

Problem keepRootPiece(Problem problem) {
    const std::vector<Cell> kept = rootPiece(problem);
    return keepCells(std::move(problem), kept);
}

} // namespace midrib
