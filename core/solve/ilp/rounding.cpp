#include "solve/ilp/rounding.hpp"

#include "solve/heuristic/greedy.hpp"

namespace midrib::ilp {

std::vector<Cell> roundToVein(const Instance& instance, std::span<const double> values, Random& random) {
    const double threshold = 0.1 + 0.45 * random.fraction();
    std::vector<Cell> cells;
    for (Cell cell = 0; cell < instance.size(); ++cell)
        if (values[cell] > threshold + 0.1 * random.fraction())
            cells.push_back(cell);
    return greedyVein(instance, cells);
}

} // namespace midrib::ilp
