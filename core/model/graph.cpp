#include "model/graph.hpp"

#include <algorithm>
#include <numeric>

namespace midrib {

Graph::Graph(Cell cells, std::span<const Link> links) : first_(cells + 1, 0), heads_(2 * links.size()) {
    for (const Link& link : links) {
        ++first_[link.a + 1];
        ++first_[link.b + 1];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    std::vector<int> end(first_.begin(), first_.end() - 1);
    for (const Link& link : links) {
        heads_[end[link.a]++] = link.b;
        heads_[end[link.b]++] = link.a;
    }

    int kept = 0;
    for (Cell cell = 0; cell < cells; ++cell) {
        const int from = first_[cell];
        std::sort(heads_.begin() + from, heads_.begin() + end[cell]);
        first_[cell] = kept;
        for (int arc = from; arc < end[cell]; ++arc)
            if (heads_[arc] != cell && (kept == first_[cell] || heads_[kept - 1] != heads_[arc]))
                heads_[kept++] = heads_[arc];
    }
    first_[cells] = kept;
    heads_.resize(kept);
}

bool Graph::linked(Cell a, Cell b) const {
    const auto around = neighbours(a);
    return std::binary_search(around.begin(), around.end(), b);
}

std::vector<int> distancesFrom(const Graph& graph, std::span<const Cell> sources) {
    std::vector<int> distance(graph.size(), unreachable);
    std::vector<Cell> queue(sources.begin(), sources.end());
    for (const Cell source : sources)
        distance[source] = 0;
    for (std::size_t at = 0; at < queue.size(); ++at)
        for (const Cell next : graph.neighbours(queue[at]))
            if (distance[next] == unreachable) {
                distance[next] = distance[queue[at]] + 1;
                queue.push_back(next);
            }
    return distance;
}

Pieces findPieces(const Graph& graph, std::span<const char> within) {
    Pieces pieces{std::vector<int>(graph.size(), Pieces::none), {}};
    std::vector<Cell> piece;
    const auto enter = [&](Cell cell) {
        if (pieces.of[cell] == Pieces::none && (within.empty() || within[cell] != 0)) {
            pieces.of[cell] = pieces.count();
            piece.push_back(cell);
        }
    };
    for (Cell first = 0; first < graph.size(); ++first) {
        piece.clear();
        enter(first);
        for (std::size_t at = 0; at < piece.size(); ++at)
            for (const Cell next : graph.neighbours(piece[at]))
                enter(next);
        if (!piece.empty())
            pieces.sizes.push_back(static_cast<int>(piece.size()));
    }
    return pieces;
}

std::span<const Cell> BallFinder::around(Cell centre, int reach) {
    for (const Cell cell : ball_)
        seen_[cell] = 0;
    ball_.assign(1, centre);
    seen_[centre] = 1;
    std::size_t at = 0;
    for (int step = 0; step < reach && at < ball_.size() && ball_.size() < seen_.size(); ++step)
        for (const std::size_t rimEnd = ball_.size(); at < rimEnd && ball_.size() < seen_.size(); ++at)
            for (const Cell next : graph_->neighbours(ball_[at]))
                if (seen_[next] == 0) {
                    seen_[next] = 1;
                    ball_.push_back(next);
                }
    return ball_;
}

} // namespace midrib
