#include "traits/graph_statistics.hpp"

#include <algorithm>

namespace midrib {

GraphStatistics graphStatistics(const Graph& graph) {
    const int cells = graph.size();
    if (cells == 0)
        return {};
    std::vector<int> degrees(cells);
    for (Cell cell = 0; cell < cells; ++cell)
        degrees[cell] = graph.degree(cell);
    std::ranges::sort(degrees);
    const int upperMiddle = degrees[cells / 2];
    const int lowerMiddle = degrees[(cells - 1) / 2];
    const double meanDegree = static_cast<double>(graph.arcCount()) / cells;
    return {.cells = cells,
            .links = graph.arcCount() / 2,
            .components = findPieces(graph).count(),
            .density = cells > 1 ? meanDegree / (cells - 1) : 0,
            .maxDegree = degrees.back(),
            .meanDegree = meanDegree,
            .medianDegree = (lowerMiddle + upperMiddle) / 2.0,
            .minDegree = degrees.front()};
}

} // namespace midrib
