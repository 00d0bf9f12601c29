// Makes Graph a graph of the Boost Graph Library (VertexListGraph and IncidenceGraph), with no copy.
#pragma once

#include "model/graph.hpp"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/transform_iterator.hpp>

namespace midrib {

struct LinkFrom {
    Cell from = 0;
    Link operator()(Cell to) const { return {from, to}; }
};

} // namespace midrib

template <>
struct boost::graph_traits<midrib::Graph> {
    using vertex_descriptor = midrib::Cell;
    using edge_descriptor = midrib::Link;
    using directed_category = directed_tag;
    using edge_parallel_category = disallow_parallel_edge_tag;
    struct traversal_category : vertex_list_graph_tag, incidence_graph_tag {};
    using vertex_iterator = counting_iterator<midrib::Cell>;
    using out_edge_iterator = transform_iterator<midrib::LinkFrom, const midrib::Cell*>;
    using vertices_size_type = int;
    using degree_size_type = int;
    static vertex_descriptor null_vertex() { return -1; }
};

namespace midrib {

inline auto vertices(const Graph& graph) {
    return std::pair(boost::counting_iterator<Cell>(0), boost::counting_iterator<Cell>(graph.size()));
}
inline int num_vertices(const Graph& graph) {
    return graph.size();
}
inline auto out_edges(Cell cell, const Graph& graph) {
    const Cell* first = graph.neighbours(cell).data();
    return std::pair(boost::make_transform_iterator(first, LinkFrom{cell}),
                     boost::make_transform_iterator(first + graph.degree(cell), LinkFrom{cell}));
}
inline int out_degree(Cell cell, const Graph& graph) {
    return graph.degree(cell);
}
inline Cell source(Link link, const Graph&) {
    return link.a;
}
inline Cell target(Link link, const Graph&) {
    return link.b;
}

/// Searches from the sources through the white cells, and calls `visit` at each Event, such as boost::on_tree_edge. A
/// black cell is a wall, and the cells that are reached turn black.
template <typename Event, typename Visit>
void searchBreadthFirst(const Graph& graph, std::span<const Cell> sources,
                        std::vector<boost::default_color_type>& colours, Event, const Visit& visit) {
    struct Visitor {
        using event_filter [[maybe_unused]] = Event;
        const Visit* visit;
        void operator()(Link link, const Graph&) const { (*visit)(link); }
    };
    boost::queue<Cell> queue;
    boost::breadth_first_visit(graph, sources.begin(), sources.end(), queue, boost::make_bfs_visitor(Visitor{&visit}),
                               colours.data());
}

} // namespace midrib
