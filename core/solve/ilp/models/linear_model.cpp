#include "solve/ilp/models/linear_model.hpp"

#include "solve/ilp/tuning.hpp"

namespace midrib::ilp {

std::size_t Cut::bytesHeld() const {
    std::size_t bytes = terms.capacity() * sizeof(Term) + side.capacity() * sizeof(int);
    for (const Cut& member : members)
        bytes += sizeof(Cut) + member.bytesHeld();
    return bytes;
}

// Each patch grows breadth-first among the cells that are left, from one that lies beside an early patch.
std::vector<Cell> byPatches(const Graph& graph) {
    std::vector<Cell> cells;
    std::vector<char> taken(graph.size(), 0);
    BallFinder balls(graph);
    for (const Cell seed : balls.nearest(0, graph.size())) {
        if (std::exchange(taken[seed], 1) != 0)
            continue;
        const std::size_t end = (cells.size() / tuning::cellsPerRegion + 1) * tuning::cellsPerRegion;
        cells.push_back(seed);
        for (std::size_t at = cells.size() - 1; at < cells.size(); ++at)
            for (const Cell next : graph.neighbours(cells[at]))
                if (cells.size() < end && std::exchange(taken[next], 1) == 0)
                    cells.push_back(next);
    }
    return cells;
}

} // namespace midrib::ilp
