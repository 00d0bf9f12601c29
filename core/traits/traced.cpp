#include "traits/traced.hpp"

#include "model/hierarchy.hpp"
#include "network/measures.hpp"
#include "network/tracing.hpp"
#include "shapes/specimen.hpp"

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

class Tracer {
public:
    explicit Tracer(const Leaf& leaf)
        : centres_(&leaf.positions), graph_(leaf), locator_(leaf), crossed_(leaf.size(), 0) {}

    void follow(const Polygon& line) {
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
                    turnCorner(*last, *cell);
                crossed_[*cell] = 1;
            }
            last = cell;
        }
    }

    [[nodiscard]] double shareOnLeaf() const { return hits_ / std::max(samples_, 1.0); }
    [[nodiscard]] std::vector<Cell> cells() const {
        std::vector<Cell> cells;
        for (Cell cell = 0; cell < graph_.size(); ++cell)
            if (crossed_[cell] != 0)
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
                crossed_[cell] == 0 && crossed_[other] != 0 && share < least) {
                least = share;
                found = other;
            }
        return found;
    }

    // A line that passes a corner between two samples has no gap there.
    void turnCorner(Cell from, Cell to) {
        std::vector<Cell> shared;
        std::ranges::set_intersection(graph_.neighbours(from), graph_.neighbours(to), std::back_inserter(shared));
        if (!shared.empty() && std::ranges::none_of(shared, [&](Cell cell) { return crossed_[cell] != 0; }))
            crossed_[shared.front()] = 1;
    }

    const std::vector<Point>* centres_;
    Graph graph_;
    CellLocator locator_;
    std::vector<char> crossed_;
    double samples_ = 0;
    double hits_ = 0;
};

} // namespace

TracedCells tracedCells(const Leaf& leaf) {
    if (!leaf.specimen || !leaf.specimen->traced() || leaf.positions.empty())
        return {};
    const Specimen& specimen = *leaf.specimen;
    Tracer tracer(leaf);
    Network network = tracedNetwork(specimen);
    rootNear(network, specimen.base.value_or(Point()), 0);
    orient(network); // so that a branch starts from the cells of its vein
    for (const Network::Segment& segment : network.segments)
        tracer.follow(placed(specimen, segment.line));
    const double share = tracer.shareOnLeaf();
    if (share > 0)
        tracer.follow(placed(specimen, specimen.stalk));
    return {tracer.cells(), share};
}

Likeness likenessOf(const Problem& problem, std::span<const Cell> real, std::span<const Cell> solved) {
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

    const std::vector<int> distances = distancesFrom(graph, real);
    if (std::ranges::count(distances, unreachable) > 0)
        return likeness;
    likeness.reach = std::ranges::max(distances);
    likeness.chanceDistance = std::accumulate(distances.begin(), distances.end(), 0.0) / graph.size();
    if (solved.empty())
        return likeness;
    const std::vector<int> loads = findHierarchy(graph, solved, root, problem.reach).load;
    const auto mean = [&](const auto& weightOf) {
        double sum = 0;
        double weights = 0;
        for (const Cell cell : solved) {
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
