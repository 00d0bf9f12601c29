#include "network/ways.hpp"

#include "network/tuning.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>

#include <array>
#include <queue>

namespace midrib {
namespace {

using Waiting = std::pair<double, std::pair<int, int>>;

constexpr std::array<std::pair<int, int>, 8> stepsAround{
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

} // namespace

struct WayFinder::Steps {
    struct Step {
        double length = 0;
        int segment = 0;
    };
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Step, boost::no_property, int, int> graph;
};

WayFinder::WayFinder(const Network& network) {
    std::vector<std::pair<int, int>> ends;
    std::vector<Steps::Step> steps;
    for (int number = 0; const Network::Segment& segment : network.segments) {
        ends.insert(ends.end(), {{segment.from, segment.to}, {segment.to, segment.from}});
        steps.insert(steps.end(), 2, {lineLength(segment.line), number++});
    }
    steps_ = std::make_shared<Steps>(Steps{{boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(),
                                            steps.begin(), static_cast<int>(network.nodes.size())}});
}

Ways WayFinder::from(std::span<const int> starts) const {
    const auto& graph = steps_->graph;
    using Graph = std::remove_cvref_t<decltype(graph)>;
    struct Recorder : boost::default_dijkstra_visitor {
        Ways* ways;
        void examine_vertex(int node, const Graph&) const { ways->outwards.push_back(node); }
        void edge_relaxed(Graph::edge_descriptor step, const Graph& steps) const {
            ways->arrival[target(step, steps)] = steps[step].segment;
        }
    };
    const int nodes = num_vertices(graph);
    Ways ways{std::vector<double>(nodes), std::vector(nodes, -1), {}};
    boost::dijkstra_shortest_paths(
        graph, starts.begin(), starts.end(), boost::dummy_property_map(),
        boost::make_iterator_property_map(ways.length.begin(), get(boost::vertex_index, graph)),
        get(&Steps::Step::length, graph), get(boost::vertex_index, graph), std::less(), std::plus(), HUGE_VAL, 0.0,
        Recorder{{}, &ways});
    return ways;
}

BladeWays::BladeWays(const Blade& blade, const Network& network, Point start) {
    Box box = boxAround(network);
    for (const Point corner : {blade.margin().box().low, blade.margin().box().high, start})
        box.add(corner);
    constexpr double leastBreadth = 0.01; // of its length, which bounds the picture of a blade as thin as a line
    const double longer = std::max(box.width(), box.height());
    zoom_ = std::sqrt(network_tuning::wayPixels / std::max(box.width() * box.height(), leastBreadth * longer * longer));
    corner_ = box.low - Point{1.5, 1.5} * (1 / zoom_);
    open_ = Mask(static_cast<int>(box.width() * zoom_) + 4, static_cast<int>(box.height() * zoom_) + 4);
    for (int y = 0; y < open_.height; ++y)
        for (int x = 0; x < open_.width; ++x)
            open_(x, y) = blade.contains(corner_ + Point{x + 0.5, y + 0.5} * (1 / zoom_)) ? 1 : 0;
    for (const std::vector<LineSide>& sides : {sidesOf(network), blade.margin().items()})
        for (const LineSide& side : sides)
            drawLine(open_, {{inPixels(side.from), inPixels(side.to)}});
    spread(inPixels(start));
}

bool BladeWays::sees(Point from, Point to) const {
    const auto steps = static_cast<int>(std::ceil(std::max(std::abs(to.x - from.x), std::abs(to.y - from.y))));
    for (int step = 1; step < steps; ++step)
        if (const Point place = between(from, to, 1.0 * step / steps);
            open_(static_cast<int>(place.x), static_cast<int>(place.y)) == 0)
            return false;
    return true;
}

void BladeWays::spread(Point start) {
    const auto centre = [](int x, int y) { return Point{x + 0.5, y + 0.5}; };
    bends_ = Grid<Bend>(open_.width, open_.height);
    Mask done(open_.width, open_.height);
    std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> waiting;
    waiting.push({0, {static_cast<int>(start.x), static_cast<int>(start.y)}});
    bends_(static_cast<int>(start.x), static_cast<int>(start.y)) = {start, 0};
    while (!waiting.empty()) {
        const auto [x, y] = waiting.top().second;
        waiting.pop();
        if (done(x, y) != 0)
            continue;
        Bend& bend = bends_(x, y);
        if (!sees(bend.place, centre(x, y))) {
            bend = {};
            for (const auto& [right, down] : stepsAround)
                if (done.atOr(x + right, y + down, 0) != 0) {
                    const Point beside = centre(x + right, y + down);
                    const Bend turn{beside, bends_(x + right, y + down).onTo(beside)};
                    bend = turn.onTo(centre(x, y)) < bend.onTo(centre(x, y)) ? turn : bend;
                }
        }
        done(x, y) = 1;
        for (const auto& [right, down] : stepsAround) {
            const Point next = centre(x + right, y + down);
            if (open_.atOr(x + right, y + down, 0) != 0 && done(x + right, y + down) == 0 &&
                bend.onTo(next) < bends_(x + right, y + down).onTo(next)) {
                bends_(x + right, y + down) = bend;
                waiting.push({bend.onTo(next), {x + right, y + down}});
            }
        }
    }
}

double BladeWays::to(Point place) const {
    const Point end = inPixels(place);
    const auto x = static_cast<int>(end.x);
    const auto y = static_cast<int>(end.y);
    double way = bends_.atOr(x, y, {}).onTo(end);
    for (const auto& [right, down] : stepsAround) // as a drawn line misses the pixels whose corners it cuts
        way = std::min(way, bends_.atOr(x + right, y + down, {}).onTo(end));
    return way / zoom_;
}

} // namespace midrib
