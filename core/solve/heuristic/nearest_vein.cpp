#include "solve/heuristic/nearest_vein.hpp"

#include <algorithm>

namespace midrib {

void NearestVein::assign(Cell cell, Nearest nearest) {
    if (nearest.distance == 0)
        vein_.add(cell);
    else if (distance(cell) == 0)
        vein_.remove(cell);
    nearest_[cell] = nearest;
}

void NearestVein::set(Cell cell, Nearest nearest) {
    log_.emplace_back(cell, nearest_[cell]);
    assign(cell, nearest);
    work_ += 20;
}

// A breadth-first search, which each start joins at its own distance. They come in rising order.
void NearestVein::spreadFrom(std::span<const Cell> starts) {
    queue_.clear();
    for (std::size_t start = 0, at = 0; start < starts.size() || at < queue_.size();) {
        const bool joins =
            start < starts.size() && (at == queue_.size() || distance(starts[start]) <= distance(queue_[at]));
        const Cell cell = joins ? starts[start++] : queue_[at++];
        const Nearest further{distance(cell) + 1, source(cell)};
        for (const Cell next : graph_.neighbours(cell))
            if (further.distance < distance(next)) {
                set(next, further);
                queue_.push_back(next);
            }
    }
}

void NearestVein::add(std::span<const Cell> cells) {
    for (const Cell cell : cells)
        if (!vein_.has(cell))
            set(cell, {0, cell});
    spreadFrom(cells);
}

std::vector<Cell> NearestVein::remove(std::span<const Cell> cells) {
    std::vector<Cell> lost(cells.begin(), cells.end());
    for (const Cell cell : cells)
        set(cell, {});
    std::vector<Cell> around;
    for (std::size_t at = 0; at < lost.size(); ++at)
        for (const Cell next : graph_.neighbours(lost[at])) {
            if (distance(next) == far)
                continue;
            if (vein_.has(source(next))) {
                around.push_back(next);
            } else {
                set(next, {});
                lost.push_back(next);
            }
        }
    std::ranges::sort(around, {}, [&](Cell cell) { return distance(cell); });
    spreadFrom(around);
    return lost;
}

void NearestVein::undo() {
    for (; !log_.empty(); log_.pop_back())
        assign(log_.back().first, log_.back().second);
}

} // namespace midrib
