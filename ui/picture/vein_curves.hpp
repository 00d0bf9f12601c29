// The Veins view: the vein's tree as smooth lines that taper with their load.
#pragma once

#include "model/hierarchy.hpp"
#include "picture/surface.hpp"

namespace midrib {

/// A quadratic Bézier curve through one cell, in the leaf's plane.
struct VeinCurve {
    Bead from;
    Point control;
    Bead to;

    [[nodiscard]] Bead at(double share) const;
};

/// Curves that join without a kink, so that a branch leaves its parent at a sharp angle as it does in a real leaf.
/// `loops` are the links that close the tree's loops.
std::vector<VeinCurve> flowingVeins(const Hierarchy& tree, std::span<const Link> loops, std::span<const Point> centres,
                                    double spacing);

/// One straight line for each link of the tree and its loops, for a leaf that is drawn as a graph.
std::vector<VeinCurve> straightVeins(const Hierarchy& tree, std::span<const Link> loops, std::span<const Point> centres,
                                     double spacing);

} // namespace midrib
