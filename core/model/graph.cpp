#include "model/graph.hpp"

#include "model/boost_graph.hpp"

#include <algorithm>
#include <numeric>

namespace midrib {
namespace {

std::vector<boost::default_color_type> whiteWithin(const Graph& graph, std::span<const char> within) {
    std::vector colours(graph.size(), boost::white_color);
    for (std::size_t cell = 0; cell < within.size(); ++cell)
        if (within[cell] == 0)
            colours[cell] = boost::black_color;
    return colours;
}

} // namespace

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

std::vector<int> distancesFrom(const Graph& graph, std::span<const Cell> sources, std::span<const char> within) {
    std::vector<int> distance(graph.size(), unreachable);
    for (const Cell source : sources)
        distance[source] = 0;
    auto colours = whiteWithin(graph, within);
    searchBreadthFirst(graph, sources, colours, boost::on_tree_edge(),
                       [&](Link link) { distance[link.b] = distance[link.a] + 1; });
    return distance;
}

Pieces findPieces(const Graph& graph, std::span<const char> within) {
    Pieces pieces{std::vector<int>(graph.size(), Pieces::none), {}};
    auto colours = whiteWithin(graph, within);
    for (Cell first = 0; first < graph.size(); ++first)
        if (colours[first] == boost::white_color) {
            pieces.of[first] = pieces.count();
            pieces.sizes.push_back(1);
            searchBreadthFirst(graph, {&first, 1}, colours, boost::on_tree_edge(), [&](Link link) {
                pieces.of[link.b] = pieces.of[first];
                ++pieces.sizes.back();
            });
        }
    return pieces;
}

std::span<const Cell> BallFinder::around(Cell centre, int reach, std::size_t enough) {
    for (const Cell cell : ball_)
        seen_[cell] = 0;
    ball_.assign(1, centre);
    seen_[centre] = 1;
    std::size_t at = 0;
    for (int step = 0; step < reach && at < ball_.size() && ball_.size() < enough; ++step)
        for (const std::size_t rimEnd = ball_.size(); at < rimEnd && ball_.size() < enough; ++at)
            for (const Cell next : graph_->neighbours(ball_[at]))
                if (seen_[next] == 0) {
                    seen_[next] = 1;
                    ball_.push_back(next);
                }
    return ball_;
}

} // namespace midrib
