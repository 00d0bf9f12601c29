#include "solve/ground/mirror.hpp"

#include "geometry/polygon.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace midrib {

std::vector<Cell> mirrorTwins(const Instance& instance) {
    constexpr double stepsAcross = 9973; // positions that round to the same step are the same place
    if (!instance.root || instance.positions.empty())
        return {};
    const Box box = boxAround(instance.positions);
    const double step = std::max(box.width(), box.height()) / stepsAcross;
    if (!std::isnormal(step))
        return {};
    const auto placeOf = [&](Cell cell, double side) {
        const Point offset = instance.positions[cell] - instance.positions[*instance.root];
        return std::pair(std::llround(side * offset.x / step), std::llround(offset.y / step));
    };
    std::map<std::pair<long long, long long>, Cell> cellAt;
    for (Cell cell = 0; cell < instance.size(); ++cell)
        cellAt.emplace(placeOf(cell, 1), cell);
    std::vector<Cell> twins;
    for (Cell cell = 0; cell < instance.size(); ++cell) {
        const auto twin = cellAt.find(placeOf(cell, -1));
        if (twin == cellAt.end())
            return {};
        twins.push_back(twin->second);
    }
    return twins;
}

std::vector<Cell> exactTwins(const Instance& instance) {
    std::vector<Cell> twins = mirrorTwins(instance);
    for (Cell cell = 0; cell < std::ssize(twins); ++cell) {
        const Cell twin = twins[cell];
        const auto mirrored = [&](Cell next) { return instance.graph.linked(twin, twins[next]); };
        if (twins[twin] != cell || instance.pins[twin] != instance.pins[cell] ||
            (cell == instance.root && twin != cell) || !std::ranges::all_of(instance.graph.neighbours(cell), mirrored))
            return {};
    }
    return twins;
}

} // namespace midrib
