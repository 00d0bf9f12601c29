#include "picture/vein_curves.hpp"

#include "geometry/polygon.hpp"

namespace midrib {
namespace {

constexpr double finest = 0.075; // of a cell's width

/// A vein's cross-section grows in step with the cells that it supplies.
double widthOf(const Hierarchy& tree, Cell cell, double spacing) {
    const auto cells = static_cast<double>(tree.load.size());
    const double widest = std::max(std::min(0.5, 0.12 + 0.035 * std::sqrt(cells)), 0.016 * std::sqrt(cells));
    return spacing * (finest + widest * std::sqrt(tree.load[cell] / cells));
}

/// The child that carries most, through which a line runs on.
std::vector<Cell> mainChildren(const Hierarchy& tree) {
    std::vector<Cell> main(tree.parent.size(), noValue);
    for (const Cell cell : tree.outwards)
        if (const Cell parent = tree.parent[cell];
            parent != noValue && (main[parent] == noValue || tree.load[cell] > tree.load[main[parent]]))
            main[parent] = cell;
    return main;
}

/// Straightens the zigzag of the cells' centres, but keeps each point within its own cell.
std::vector<Point> eased(const Hierarchy& tree, const std::vector<Cell>& main, std::span<const Point> centres,
                         double spacing) {
    const double leeway = 0.3 * spacing;
    std::vector<Point> points(centres.begin(), centres.end());
    for (int round = 0; round < 3; ++round)
        for (const Cell cell : tree.outwards) {
            if (tree.parent[cell] == noValue || main[cell] == noValue)
                continue;
            const Point wanted = between(points[cell], between(points[tree.parent[cell]], points[main[cell]]), 0.6);
            const Point shift = wanted - centres[cell];
            points[cell] = centres[cell] + shift * (leeway / std::max(leeway, length(shift)));
        }
    return points;
}

} // namespace

Bead VeinCurve::at(double share) const {
    return {between(between(from.at, control, share), between(control, to.at, share), share),
            from.width + (to.width - from.width) * share};
}

std::vector<VeinCurve> flowingVeins(const Hierarchy& tree, std::span<const Link> loops, std::span<const Point> centres,
                                    double spacing) {
    const std::vector<Cell> main = mainChildren(tree);
    const std::vector<Point> points = eased(tree, main, centres, spacing);
    const auto entry = [&](Cell cell) {
        const Cell parent = tree.parent[cell];
        return Bead{parent == noValue ? points[cell] : between(points[parent], points[cell]),
                    widthOf(tree, cell, spacing)};
    };
    std::vector<VeinCurve> curves;
    std::vector<char> endsFreely(points.size(), 1);
    for (const auto [a, b] : loops) {
        const Bead middle{between(points[a], points[b]), std::min(entry(a).width, entry(b).width)};
        for (const Cell cell : {a, b}) {
            curves.push_back({{entry(cell).at, middle.width}, points[cell], middle});
            endsFreely[cell] = 0;
        }
    }
    for (const Cell cell : tree.outwards) {
        const Bead here = entry(cell);
        if (const Cell parent = tree.parent[cell]; parent != noValue) {
            Bead start = entry(parent);
            if (main[parent] != cell)
                start.width = std::min(start.width, 1.25 * here.width);
            curves.push_back({start, points[parent], here});
        }
        if (main[cell] == noValue && tree.parent[cell] == noValue) {
            curves.push_back({here, here.at, here});
        } else if (main[cell] == noValue && endsFreely[cell] != 0) {
            const Point tip = points[cell] + unitVector(points[cell] - here.at) * (0.3 * spacing);
            curves.push_back({here, points[cell], {tip, 0.6 * finest * spacing}});
        }
    }
    return curves;
}

std::vector<VeinCurve> straightVeins(const Hierarchy& tree, std::span<const Link> loops, std::span<const Point> centres,
                                     double spacing) {
    std::vector<VeinCurve> curves;
    const auto add = [&](Cell from, Cell to) {
        const double width = 0.7 * std::min(widthOf(tree, from, spacing), widthOf(tree, to, spacing));
        curves.push_back({{centres[from], width}, between(centres[from], centres[to]), {centres[to], width}});
    };
    for (const Cell cell : tree.outwards)
        if (tree.parent[cell] != noValue)
            add(tree.parent[cell], cell);
    for (const auto [a, b] : loops)
        add(a, b);
    return curves;
}

} // namespace midrib
