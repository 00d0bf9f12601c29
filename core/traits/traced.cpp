#include "traits/traced.hpp"

#include "model/hierarchy.hpp"
#include "network/measures.hpp"
#include "network/tracing.hpp"
#include "shapes/specimen.hpp"
#include "traits/venation.hpp"

#include <map>
#include <numeric>

namespace midrib {
namespace {

/// Finds the cell at a place: by the lattice, by the cells' outlines, or else by the nearest centre.
class CellLocator {
public:
    explicit CellLocator(const Leaf& leaf) : leaf_(&leaf), spacing_(typicalSpacing(leaf.positions, leaf.links)) {
        std::vector<Boxed> boxes;
        for (Cell cell = 0; cell < leaf.size(); ++cell) {
            const Point centre = leaf.positions[cell];
            boxes.push_back(
                {hasOutline(cell) ? boxAround(leaf.outlines[cell]) : Box{centre, centre}.grown(reach * spacing_),
                 cell});
        }
        cells_ = BoxIndex(std::move(boxes));
    }

    [[nodiscard]] double spacing() const { return spacing_; }

    [[nodiscard]] std::optional<Cell> at(Point place) const {
        std::optional<Cell> found;
        const auto away = [&](Cell cell) { return std::pair(length(leaf_->positions[cell] - place), cell); };
        cells_.near({place, place}, [&](const Boxed& boxed) {
            if (const Cell cell = boxed.number;
                (!found || away(cell) < away(*found)) &&
                (hasOutline(cell) ? contains(leaf_->outlines[cell], place) : away(cell).first <= reach * spacing_))
                found = cell;
        });
        return found;
    }

private:
    static constexpr double reach = 0.75; // of a cell with no outline, just past the corners of a square

    [[nodiscard]] bool hasOutline(Cell cell) const {
        return !leaf_->outlines.empty() && leaf_->outlines[cell].size() >= 3;
    }

    const Leaf* leaf_;
    double spacing_;
    BoxIndex<Boxed> cells_;
};

enum class Crossing : char { None, ByBranch, ByLoop };

class Tracer {
public:
    explicit Tracer(const Leaf& leaf)
        : centres_(&leaf.positions), graph_(leaf), locator_(leaf), crossed_(leaf.size(), Crossing::None) {}

    void follow(const Polygon& line, Crossing by) {
        constexpr double mostSamples = 1e6;
        std::optional<Cell> last;
        for (const Point place :
             evenlySpaced(line, std::max(locator_.spacing() / 5, lineLength(line) / mostSamples), false)) {
            std::optional<Cell> cell = locator_.at(place);
            ++samples_;
            if (cell) {
                ++hits_;
                cell = standingFor(*cell, place);
                if (last && cell != last && !graph_.linked(*last, *cell))
                    turnCorner(*last, *cell, by);
                crossed_[*cell] = std::max(crossed_[*cell], by);
            }
            last = cell;
        }
    }

    [[nodiscard]] double shareOnLeaf() const { return hits_ / std::max(samples_, 1.0); }
    [[nodiscard]] std::vector<Cell> cells(Crossing least) const {
        std::vector<Cell> cells;
        for (Cell cell = 0; cell < graph_.size(); ++cell)
            if (crossed_[cell] >= least)
                cells.push_back(cell);
        return cells;
    }

private:
    // A vein that only grazes a cell stays in the vein cell beside it, or it would be two cells wide and full of spurs.
    [[nodiscard]] Cell standingFor(Cell cell, Point place) const {
        const std::vector<Point>& centres = *centres_;
        double least = 0.75; // of the way from centre to centre
        Cell found = cell;
        for (const Cell other : graph_.neighbours(cell))
            if (const double share = length(place - centres[other]) / length(centres[cell] - centres[other]);
                crossed_[cell] == Crossing::None && crossed_[other] != Crossing::None && share < least) {
                least = share;
                found = other;
            }
        return found;
    }

    // A line that passes a corner between two samples has no gap there.
    void turnCorner(Cell from, Cell to, Crossing by) {
        std::vector<Cell> shared;
        std::ranges::set_intersection(graph_.neighbours(from), graph_.neighbours(to), std::back_inserter(shared));
        if (shared.empty())
            return;
        Crossing& corner = crossed_[std::ranges::max(shared, {}, [&](Cell cell) { return crossed_[cell]; })];
        corner = std::max(corner, by);
    }

    const std::vector<Point>* centres_;
    Graph graph_;
    CellLocator locator_;
    std::vector<Crossing> crossed_;
    double samples_ = 0;
    double hits_ = 0;
};

/// For each segment, whether it is left when the branches that end freely are cut back. A vein goes on at the leaf's
/// base, and where a frame or a left-out part cuts it.
std::vector<Crossing> crossingsOf(const Network& network, const Leaf& leaf) {
    const Specimen& specimen = leaf.specimen.value();
    const std::optional<Blade> blade =
        specimen.field || !specimen.leftOut.empty() ? std::optional(bladeOf(leaf)) : std::nullopt;
    std::vector<std::vector<int>> atNode = segmentsAtNodes(network);
    std::vector<Crossing> crossings(network.segments.size(), Crossing::ByLoop);
    for (int first = 0; first < std::ssize(atNode); ++first)
        for (int node = first;
             atNode[node].size() == 1 && (node != network.root || !specimen.base || specimen.field);) {
            const int at = atNode[node].front();
            if (blade && blade->cuts(network.nodes[node], network.segments[at].width))
                break;
            crossings[at] = Crossing::ByBranch;
            atNode[node].clear();
            node = network.segments[at].other(node);
            std::erase(atNode[node], at);
        }
    return crossings;
}

/// The mean value that the cells would have if each were any cell at its own distance. Nothing for no cells.
std::optional<double> meanAmongEquals(std::span<const Cell> cells, std::span<const int> distances,
                                      std::span<const int> values) {
    std::map<int, std::pair<double, double>> sumsAndCounts;
    for (std::size_t cell = 0; cell < values.size(); ++cell) {
        sumsAndCounts[distances[cell]].first += values[cell];
        ++sumsAndCounts[distances[cell]].second;
    }
    double total = 0;
    for (const Cell cell : cells)
        total += sumsAndCounts[distances[cell]].first / sumsAndCounts[distances[cell]].second;
    return cells.empty() ? std::nullopt : std::optional(total / static_cast<double>(cells.size()));
}

} // namespace

TracedCells tracedCells(const Leaf& leaf) {
    if (!leaf.specimen || !leaf.specimen->traced() || leaf.positions.empty())
        return {};
    const Specimen& specimen = *leaf.specimen;
    Tracer tracer(leaf);
    Network network = tracedNetwork(specimen);
    rootNear(network, specimen.base.value_or(Point()), 0);
    orient(network); // so that a branch starts from the cells of its vein
    const std::vector<Crossing> crossings = crossingsOf(network, leaf);
    for (std::size_t at = 0; at < crossings.size(); ++at)
        tracer.follow(placed(specimen, network.segments[at].line), crossings[at]);
    const double share = tracer.shareOnLeaf();
    const bool hasLoops = std::ranges::count(crossings, Crossing::ByLoop) > 0;
    if (share > 0)
        tracer.follow(placed(specimen, specimen.stalk), hasLoops ? Crossing::ByLoop : Crossing::ByBranch);
    return {tracer.cells(Crossing::ByBranch), share, tracer.cells(Crossing::ByLoop)};
}

bool keepsLoops(const Problem& problem, const TracedCells& traced) {
    std::vector<Cell> required = problem.required;
    std::ranges::sort(required);
    return !traced.loops.empty() && std::ranges::includes(required, traced.loops) &&
           !std::ranges::includes(required, traced.cells);
}

Likeness likenessOf(const Problem& problem, const TracedCells& traced, std::span<const Cell> solved) {
    const std::vector<Cell>& real = traced.cells;
    if (real.empty())
        return {};
    const Graph graph(problem.leaf);
    std::vector<char> isReal(graph.size(), 0);
    for (const Cell cell : real)
        isReal[cell] = 1;
    const Pieces pieces = findPieces(graph, isReal);
    const std::optional<Cell> root = rootOf(problem);
    const auto main =
        root && isReal[*root] != 0 ? pieces.of[*root] : std::ranges::max_element(pieces.sizes) - pieces.sizes.begin();
    Likeness likeness{.pieces = pieces.count()};
    std::ranges::copy_if(real, std::back_inserter(likeness.loose), [&](Cell cell) { return pieces.of[cell] != main; });

    std::vector<int> distances = distancesFrom(graph, real);
    if (std::ranges::count(distances, unreachable) > 0)
        return likeness;
    likeness.reach = std::ranges::max(distances);
    likeness.chanceDistance = std::accumulate(distances.begin(), distances.end(), 0.0) / graph.size();
    if (solved.empty())
        return likeness;
    const std::vector<int> loads = findHierarchy(graph, solved, root, problem.reach).load;
    std::vector<Cell> judged(solved.begin(), solved.end());
    likeness.ofVeinlets = keepsLoops(problem, traced);
    if (likeness.ofVeinlets) {
        const std::vector<int> fromKept = distancesFrom(graph, problem.required);
        const auto isKept = [&](Cell cell) { return fromKept[cell] == 0; };
        std::vector<Cell> veinlets = real;
        std::erase_if(veinlets, isKept);
        std::erase_if(judged, isKept);
        distances = distancesFrom(graph, veinlets);
        likeness.chanceDistance = meanAmongEquals(judged, fromKept, distances);
        if (!likeness.chanceDistance)
            return likeness;
    }
    const auto mean = [&](const auto& weightOf) {
        double sum = 0;
        double weights = 0;
        for (const Cell cell : judged) {
            sum += 1.0 * weightOf(cell) * distances[cell];
            weights += weightOf(cell);
        }
        return sum / weights;
    };
    likeness.distance = mean([](Cell) { return 1; });
    likeness.loadedDistance = mean([&](Cell cell) { return loads[cell]; });
    return likeness;
}

} // namespace midrib
