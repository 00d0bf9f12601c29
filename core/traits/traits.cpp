#include "traits/traits.hpp"

#include "geometry/polygon.hpp"
#include "model/hierarchy.hpp"
#include "model/lattice.hpp"
#include "shapes/tissue.hpp"
#include "traits/loops.hpp"

namespace midrib {
namespace {

using Value = std::optional<double>;

Value ratio(Value part, Value whole) {
    return part && whole && *whole > 0 ? Value(*part / *whole) : std::nullopt;
}

/// In the square of the positions' unit. A graph that is no tissue has none.
Value areaOf(const Leaf& leaf) {
    if (leaf.lattice != Lattice::None)
        return leaf.size() * signedArea(cellCorners(leaf.lattice));
    double area = 0;
    for (const Polygon& outline : tissueOf(leaf).outlines)
        area += signedArea(outline);
    return area > 0 ? Value(area) : std::nullopt;
}

/// With no positions, every link is one cell width long.
double linkLength(const Leaf& leaf, Cell a, Cell b) {
    return leaf.positions.empty() ? 1 : length(leaf.positions[a] - leaf.positions[b]);
}

struct Spread {
    Value mean;
    Value greatest;
};

/// Of the values that cells have.
template <typename Number>
Spread spreadOf(const std::vector<Number>& values) {
    double sum = 0;
    double count = 0;
    Value greatest;
    for (const double value : values)
        if (value != noValue) {
            sum += value;
            ++count;
            greatest = std::max(greatest.value_or(0), value);
        }
    return {ratio(sum, count), greatest};
}

/// The length along the vein from the root to each vein cell.
std::vector<double> veinPathLengths(const Leaf& leaf, const Hierarchy& tree, double scale) {
    std::vector<double> lengths(leaf.size(), noValue);
    for (const Cell cell : tree.outwards)
        if (const Cell parent = tree.parent[cell]; tree.path[cell] != noValue)
            lengths[cell] = parent == noValue ? 0 : lengths[parent] + linkLength(leaf, cell, parent) * scale;
    return lengths;
}

VeinShape shapeOf(const Leaf& leaf, const Graph& graph, const Hierarchy& tree) {
    const double scale = leaf.unit.empty() ? 1 / cellWidth(leaf) : leaf.scale;
    const Spread paths = spreadOf(veinPathLengths(leaf, tree, scale));
    VeinShape shape{.leafArea = ratio(areaOf(leaf), 1 / (scale * scale)),
                    .loops = static_cast<int>(loopLinks(graph, tree.outwards, tree.parent).size()),
                    .meanPath = paths.mean,
                    .longestPath = paths.greatest};
    std::vector<int> children(graph.size(), 0);
    for (const Cell cell : tree.outwards)
        if (tree.parent[cell] != noValue) {
            ++children[tree.parent[cell]];
            shape.length += linkLength(leaf, cell, tree.parent[cell]);
        }
    shape.length *= scale;
    for (const Cell cell : tree.outwards) {
        shape.freeEndings += children[cell] == 0 && tree.parent[cell] != noValue ? 1 : 0;
        shape.branchPoints += children[cell] >= 2 ? 1 : 0;
        shape.highestOrder = std::max(shape.highestOrder, tree.order[cell]);
    }
    return shape;
}

std::vector<int> histogramOf(const std::vector<int>& distances) {
    std::vector<int> counts(distances.empty() ? 0 : std::ranges::max(distances) + 1, 0);
    for (const int distance : distances)
        if (distance != noValue)
            ++counts[distance];
    return counts;
}

Trait count(const char* key, const char* label, Value value, const char* unit = "") {
    return {key, label, value, unit, true};
}

Trait share(const char* key, const char* label, Value value) {
    return {key, label, value, "", false, true};
}

} // namespace

const Trait& Traits::at(std::string_view key) const {
    return rows.at(std::ranges::find(rows, key, &Trait::key) - rows.begin());
}

std::vector<Trait> withoutValues(std::vector<Trait> rows) {
    for (Trait& row : rows)
        row.value.reset();
    return rows;
}

double cellWidth(const Leaf& leaf) {
    return leaf.lattice == Lattice::None ? typicalSpacing(leaf.positions, leaf.links) : 1;
}

Traits measureTraits(const Problem& problem, std::span<const Cell> vein, const std::optional<VeinShape>& given) {
    const Leaf& leaf = problem.leaf;
    const Graph graph(leaf);
    const auto root = rootOf(problem);
    const Hierarchy tree = findHierarchy(graph, vein, root, problem.reach);
    const VeinShape shape = given ? *given : shapeOf(leaf, graph, tree);
    const auto veinCells = static_cast<double>(tree.outwards.size());

    const bool real = !leaf.unit.empty();
    const std::string unit = real ? leaf.unit : "cell widths";
    const Spread path = spreadOf(tree.path);
    const Value shortest = root ? spreadOf(distancesFrom(graph, {{*root}})).mean : std::nullopt;

    return {{count("vein_cells", "Vein cells", veinCells),
             count("mesophyll_cells", "Mesophyll cells", leaf.size() - veinCells),
             share("vein_share", "Vein share", ratio(veinCells, leaf.size())),
             share("mesophyll_share", "Mesophyll share", ratio(leaf.size() - veinCells, leaf.size())),
             {"vein_length", "Vein length", shape.length, unit},
             {"leaf_area", "Leaf area", shape.leafArea, unit + "²"},
             {"vein_length_per_area", "Vein length per area", ratio(shape.length, shape.leafArea),
              real ? "1/" + unit : "1/cell width"},
             count("free_endings", "Free endings", shape.freeEndings),
             count("branch_points", "Branch points", shape.branchPoints),
             count("loops", "Loops", shape.loops),
             count("highest_order", "Highest order", shape.highestOrder),
             {"mean_path", "Mean path to root", path.mean, "links"},
             {"path_ratio", "Path over shortest", ratio(path.mean, shortest), ""},
             count("longest_path", "Longest path to root", path.greatest, "links"),
             {"mean_vein_path", "Mean vein path", shape.meanPath, unit},
             {"longest_vein_path", "Longest vein path", shape.longestPath, unit},
             {"mean_distance", "Mean distance to a vein", spreadOf(tree.distance).mean, "links"}},
            histogramOf(tree.distance)};
}

} // namespace midrib
