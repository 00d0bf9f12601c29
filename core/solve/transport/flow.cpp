#include "solve/transport/flow.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace midrib::transport {
namespace {

constexpr Cell notDue = -2;
constexpr int cutOff = INT32_MAX / 2; // the depth of a vein cell while it has lost its way to the root

} // namespace

Flow::Flow(const Instance& instance, std::span<const Cell> vein)
    : graph_(instance.graph), reach_(instance.reach), nodes_(instance.size()), saved_(instance.size() + 1),
      carried_(instance.size(), 0), nextDue_(instance.size(), notDue), firstDue_(instance.size(), none) {
    for (int load = 0; load <= instance.size(); ++load)
        power_.push_back(std::pow(load, instance.goal.value));
    begin(INT32_MAX);
    for (const Cell cell : vein)
        changing(cell).depth = cutOff;
    changing(*instance.root).depth = 0;
    queue_.assign(1, *instance.root);
    spreadDepths(0);
    settle();
}

void Flow::begin(int mostDepths) {
    if (++change_ == 0) {
        for (Node& node : nodes_)
            node.savedIn = 0;
        change_ = 1;
    }
    savedCount_ = 0;
    savedCost_ = cost_;
    savedShortfall_ = shortfall_;
    depthsLeft_ = mostDepths;
}

void Flow::undo() {
    for (const auto& [cell, node] : saved())
        nodes_[cell] = node;
    cost_ = savedCost_;
    shortfall_ = savedShortfall_;
}

// This and the next take no branch, which the processor would often guess wrong.
[[gnu::always_inline]] inline Flow::Node& Flow::changing(Cell cell) {
    Node& node = nodes_[cell];
    saved_[savedCount_] = {cell, node};
    savedCount_ += std::exchange(node.savedIn, change_) != change_ ? 1 : 0;
    return node;
}

// Of several, the first in the leaf. None if no neighbour is vein.
[[gnu::always_inline]] inline Cell Flow::nearestToRootBeside(Cell cell) const {
    // Depths rank before cells, and as unsigned, `none` is the highest of both.
    const auto rank = [](unsigned depth, unsigned next) { return std::uint64_t{depth} << 32 | next; };
    std::uint64_t least = rank(cutOff - 1, none);
    for (const Cell next : graph_.neighbours(cell))
        least = std::min(least, rank(nodes_[next].depth, next));
    return static_cast<Cell>(least);
}

// Passes on the depths of the cells in the queue, from a place in it.
bool Flow::spreadDepths(std::size_t from) {
    for (std::size_t at = from; at < queue_.size(); ++at) {
        const int depth = nodes_[queue_[at]].depth + 1;
        for (const Cell next : graph_.neighbours(queue_[at]))
            if (nodes_[next].depth > depth) {
                if (nodes_[next].depth != cutOff && --depthsLeft_ < 0)
                    return false;
                changing(next).depth = depth;
                queue_.push_back(next);
            }
    }
    return true;
}

bool Flow::add(Cell cell) {
    const Cell parent = nearestToRootBeside(cell);
    if (parent == none)
        return false;
    changing(cell).depth = nodes_[parent].depth + 1;
    queue_.clear();
    queue_.push_back(cell);
    return spreadDepths(0);
}

// The cells that have lost all their parents are found in the order of their depths. Then they take new depths from the
// rest of the vein.
bool Flow::remove(Cell cell) {
    queue_.clear();
    queue_.push_back(cell);
    int depth = std::exchange(changing(cell).depth, none);
    for (std::size_t at = 0; at < queue_.size(); ++depth)
        for (const std::size_t end = queue_.size(); at < end; ++at)
            for (const Cell next : graph_.neighbours(queue_[at]))
                if (nodes_[next].depth == depth + 1) {
                    if (const Cell other = nearestToRootBeside(next); other != none && nodes_[other].depth == depth)
                        continue;
                    if (--depthsLeft_ < 0)
                        return false;
                    changing(next).depth = cutOff;
                    queue_.push_back(next);
                }

    const std::size_t orphans = queue_.size();
    for (std::size_t at = 1; at < orphans; ++at)
        if (const Cell orphan = queue_[at], parent = nearestToRootBeside(orphan); parent != none) {
            nodes_[orphan].depth = nodes_[parent].depth + 1;
            queue_.push_back(orphan);
        }
    return spreadDepths(orphans) && std::none_of(queue_.begin(), queue_.begin() + static_cast<std::ptrdiff_t>(orphans),
                                                 [&](Cell orphan) { return nodes_[orphan].depth == cutOff; });
}

int Flow::excess(Supply supply) const {
    return supply == noSupply ? 0 : std::max(0, static_cast<int>(supply / oneLink) - reach_);
}

// A supplier's cells hang together, since each has its supply from a neighbour.
void Flow::releaseCellsOf(Cell supplier) {
    std::size_t at = queue_.size();
    queue_.push_back(supplier);
    nodes_[supplier].supply = noSupply;
    for (; at < queue_.size(); ++at)
        for (const Cell next : graph_.neighbours(queue_[at]))
            if (nodes_[next].supply != noSupply && supplierIn(nodes_[next].supply) == supplier) {
                changing(next).supply = noSupply;
                queue_.push_back(next);
            }
}

void Flow::settleSupply() {
    const std::size_t moved = savedCount_;
    queue_.clear();
    for (std::size_t at = 0; at < moved; ++at)
        if (const Cell cell = saved_[at].first;
            static_cast<unsigned>(nodes_[cell].depth) > static_cast<unsigned>(saved_[at].second.depth))
            releaseCellsOf(cell);
    for (std::size_t at = 0; at < moved; ++at)
        if (const Cell cell = saved_[at].first; isVein(cell)) {
            if (nodes_[cell].supply != noSupply || saved_[at].second.supply == noSupply)
                queue_.push_back(cell);
            nodes_[cell].supply = static_cast<Supply>(nodes_[cell].depth) << cellBits | static_cast<Supply>(cell);
        }
    for (const Cell cell : queue_)
        for (const Cell next : graph_.neighbours(cell))
            nodes_[cell].supply = std::min(nodes_[cell].supply, nodes_[next].supply + oneLink);
    for (std::size_t at = 0; at < queue_.size(); ++at) {
        const Supply offer = nodes_[queue_[at]].supply + oneLink;
        for (const Cell next : graph_.neighbours(queue_[at]))
            if (offer < nodes_[next].supply) {
                changing(next).supply = offer;
                queue_.push_back(next);
            }
    }
    for (const auto& [cell, old] : saved())
        shortfall_ += excess(nodes_[cell].supply) - excess(old.supply);
}

[[gnu::always_inline]] inline void Flow::carry(Cell cell, int cells) {
    if (cell == none || !isVein(cell))
        return;
    carried_[cell] += cells;
    if (nextDue_[cell] == notDue) {
        const int depth = nodes_[cell].depth;
        nextDue_[cell] = std::exchange(firstDue_[depth], cell);
        deepestDue_ = std::max(deepestDue_, depth);
        ++due_;
    }
}

// A cell that changes its parent takes its old load with it. All other changes are passed towards the root, deepest
// first, until they cancel out.
void Flow::settleLoads() {
    const auto reparent = [&](Cell cell) {
        const Cell parent = nodes_[cell].depth > 0 ? nearestToRootBeside(cell) : none;
        if (parent == nodes_[cell].parent)
            return;
        Node& node = changing(cell);
        carry(std::exchange(node.parent, parent), -node.load);
        carry(parent, node.load);
    };
    deepestDue_ = 0;
    for (std::size_t at = 0, count = savedCount_; at < count; ++at) {
        const auto [cell, old] = saved_[at];
        const Cell supplier = supplierIn(nodes_[cell].supply);
        const Cell oldSupplier = old.supply == noSupply ? none : supplierIn(old.supply);
        if (supplier != oldSupplier) {
            carry(oldSupplier, -1);
            carry(supplier, 1);
        }
        if (nodes_[cell].depth == old.depth)
            continue;
        reparent(cell);
        for (const Cell next : graph_.neighbours(cell))
            if (isVein(next))
                reparent(next);
        if (!isVein(cell))
            cost_ -= power_[std::exchange(nodes_[cell].load, 0)];
    }
    for (int depth = deepestDue_; due_ > 0; --depth)
        while (firstDue_[depth] != none) {
            const Cell cell = firstDue_[depth];
            firstDue_[depth] = std::exchange(nextDue_[cell], notDue);
            --due_;
            if (const int cells = std::exchange(carried_[cell], 0); cells != 0) {
                Node& node = changing(cell);
                cost_ += power_[node.load + cells] - power_[node.load];
                node.load += cells;
                carry(node.parent, cells);
            }
        }
}

} // namespace midrib::transport
