#include "solve/ilp/thesis/thesis_rows.hpp"

#include "solve/ilp/thesis/separators.hpp"

#include <algorithm>

namespace midrib::ilp {
namespace {

std::vector<int> distancesFromRoot(const Instance& instance) {
    return distancesFrom(instance.graph, {&*instance.root, 1});
}

// A column for the vein's size keeps the rows that use it short.
int addSizeColumn(LinearModel& model) {
    const int size = model.addColumn({Domain::Real, 0, model.cells});
    Row sum{{{size, -1}}, 0, true};
    for (Cell cell = 0; cell < model.cells; ++cell)
        sum.terms.push_back({cell, 1});
    model.addRow(std::move(sum));
    return size;
}

} // namespace

void addSupplyRows(LinearModel& model, const Cover& cover) {
    for (int ball = 0; ball < cover.ballCount(); ++ball)
        model.addRow(anyOf(cover.cellsOf[ball]));
}

void addNeighbourRows(LinearModel& model, const Instance& instance, int neighbours) {
    for (Cell cell = 0; cell < instance.size(); ++cell)
        if (cell != instance.root)
            model.addRow(Row{{{cell, -neighbours}}}.add(instance.graph.neighbours(cell)));
}

// Node n + 1 is the parent of the cells outside the vein, and of node n + 2, which is the parent of the vein's first
// cell. Rows 12 and 13 fix y(n + 1, n + 2) and u(n + 1), so these are constants here.
void addMtzRows(LinearModel& model, const Instance& instance) {
    const Graph& graph = instance.graph;
    const int n = instance.size();
    const auto addColumns = [&](int count, Column column) {
        const int first = static_cast<int>(model.columns.size());
        for (int index = 0; index < count; ++index)
            model.addColumn(column);
        return first;
    };
    const int outside = addColumns(n, {Domain::Implied});
    const int start = addColumns(n, {Domain::Binary, 0, instance.root ? 0 : 1});
    const int firstArc = addColumns(graph.arcCount(), {Domain::Binary});
    const int step = addColumns(n + 1, {Domain::Real, 1, n + 1}); // 14; the last is u(n + 2)
    const auto arc = [&](Cell from, Cell to) {
        const auto next = graph.neighbours(from);
        return firstArc + graph.firstArc(from) +
               static_cast<int>(std::lower_bound(next.begin(), next.end(), to) - next.begin());
    };
    if (instance.root)
        model.columns[start + *instance.root] = {Domain::Binary, 1, 1};

    Row oneStart{{}, 1, true};
    for (Cell i = 0; i < n; ++i) {
        oneStart.terms.push_back({start + i, 1});
        Row oneParent{{{outside + i, 1}, {start + i, 1}}, 1, true};
        for (const Cell j : graph.neighbours(i)) {
            oneParent.terms.push_back({arc(j, i), 1});
            model.addRow({{{outside + i, -1}, {arc(i, j), -1}}, -1});                                     // 9
            model.addRow({{{arc(i, j), -n - 1}, {step + i, -1}, {step + j, 1}, {arc(j, i), 1 - n}}, -n}); // 10
        }
        model.addRow(std::move(oneParent));                                       // 8
        model.addRow({{{outside + i, -n - 1}, {step + i, 1}}, -n});               // 11
        model.addRow({{{start + i, -n - 1}, {step + n, -1}, {step + i, 1}}, -n}); // 11
        model.addRow({{{i, 1}, {outside + i, 1}}, 1, true});                      // 15
    }
    model.addRow(std::move(oneStart)); // 7
}

void addPathLengthRows(LinearModel& model, const Instance& instance) {
    const std::vector<int> distance = distancesFromRoot(instance);
    const int size = addSizeColumn(model);
    for (Cell cell = 0; cell < instance.size(); ++cell)
        if (cell != instance.root)
            model.addRow({{{size, 1}, {cell, -distance[cell] - 1}}});
}

// One binary for each size s makes s (s − 1) / 2 linear. Past the sum of all distances the row says nothing, and the
// factors stop there.
void addGaussianRow(LinearModel& model, const Instance& instance) {
    const std::vector<int> distance = distancesFromRoot(instance);
    Row oneSize{{}, 1, true};
    Row isSize{{{addSizeColumn(model), -1}}, 0, true};
    Row gaussian;
    std::int64_t allDistances = 0;
    for (Cell cell = 0; cell < instance.size(); ++cell)
        if (distance[cell] > 0) {
            gaussian.terms.push_back({cell, -distance[cell]});
            allDistances += distance[cell];
        }
    if (allDistances > INT32_MAX)
        throw Halt{StopReason::TooWide};
    for (int size = 1; size <= instance.size(); ++size) {
        const int column = model.addColumn({Domain::Binary});
        oneSize.terms.push_back({column, 1});
        isSize.terms.push_back({column, size});
        if (size > 1)
            gaussian.terms.push_back(
                {column, static_cast<int>(std::min(std::int64_t{size} * (size - 1) / 2, allDistances))});
    }
    for (Row* row : {&oneSize, &isSize, &gaussian})
        model.addRow(std::move(*row));
}

void addSeparatorsInAdvance(LinearModel& model, const Instance& instance, const Budget& budget) {
    const std::vector<int> distance = distancesFromRoot(instance);
    const Separators separators(instance, budget);
    BallFinder balls(instance.graph);
    for (Cell cell = 0; cell < instance.size(); ++cell)
        for (int radius = 0; radius <= instance.reach && radius + 1 < distance[cell]; ++radius)
            model.addRow(
                separatorRow(separators.between(balls.around(cell, radius), *instance.root), cell, *instance.root));
}

} // namespace midrib::ilp
