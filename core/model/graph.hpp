// A leaf's links as compact, immutable neighbour lists, and the searches that everything else builds on.
#pragma once

#include "midrib/leaf.hpp"

#include <algorithm>
#include <span>

namespace midrib {

class Graph {
public:
    Graph() = default;
    /// Self links and repeated links are dropped.
    Graph(Cell cells, std::span<const Link> links);
    explicit Graph(const Leaf& leaf) : Graph(leaf.size(), leaf.links) {}

    [[nodiscard]] Cell size() const { return static_cast<Cell>(first_.size()) - 1; }
    /// Each link is two arcs. Those out of `cell` are numbered from firstArc(cell), in the order of neighbours(cell).
    [[nodiscard]] int arcCount() const { return first_.back(); }
    [[nodiscard]] int firstArc(Cell cell) const { return first_[cell]; }
    [[nodiscard]] int degree(Cell cell) const { return first_[cell + 1] - first_[cell]; }
    /// Sorted.
    [[nodiscard]] std::span<const Cell> neighbours(Cell cell) const {
        return {heads_.data() + first_[cell], static_cast<std::size_t>(degree(cell))};
    }
    [[nodiscard]] bool linked(Cell a, Cell b) const;

private:
    std::vector<int> first_{0};
    std::vector<Cell> heads_;
};

/// Stands for the cell beyond a wall on the leaf's edge.
constexpr Cell outside = -1;

constexpr int unreachable = -1;

/// The number of links from each cell to the nearest source, or `unreachable`. With `within`, a path runs only through
/// cells that are non-zero in it.
std::vector<int> distancesFrom(const Graph& graph, std::span<const Cell> sources, std::span<const char> within = {});

struct Pieces {
    static constexpr int none = -1;
    std::vector<int> of;    ///< each cell's piece, numbered in the order of their first cells
    std::vector<int> sizes; ///< each piece's number of cells
    [[nodiscard]] int count() const { return static_cast<int>(sizes.size()); }
};

/// The connected pieces. With `within`, only cells that are non-zero in it count; the rest belong to Pieces::none.
Pieces findPieces(const Graph& graph, std::span<const char> within = {});

/// Finds balls one at a time, in time that depends on the ball and not on the leaf.
class BallFinder {
public:
    explicit BallFinder(const Graph& graph) : graph_(&graph), seen_(graph.size(), 0) {}

    /// The cells within `reach` links of `centre`, nearest first. It may stop once it has `enough`. Valid until the
    /// next call.
    std::span<const Cell> around(Cell centre, int reach, std::size_t enough = SIZE_MAX);
    /// The `count` nearest cells, or all that can be reached.
    std::span<const Cell> nearest(Cell centre, std::size_t count) {
        const auto ball = around(centre, graph_->size(), count);
        return ball.first(std::min(count, ball.size()));
    }
    /// Whether the last ball holds the cell.
    [[nodiscard]] bool holds(Cell cell) const { return seen_[cell] != 0; }

private:
    const Graph* graph_;
    std::vector<char> seen_;
    std::vector<Cell> ball_;
};

} // namespace midrib
