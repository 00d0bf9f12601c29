// Voronoi cells that stay within the leaf.
#pragma once

#include "model/graph.hpp"

#include <span>

namespace midrib {

/// Voronoi cells, anticlockwise, cut to a simple anticlockwise `margin`. A point that repeats another, or lies
/// outside the margin, may get an empty polygon.
std::vector<Polygon> voronoiWithin(std::span<const Point> points, const Polygon& margin);

/// Voronoi cells, anticlockwise, rounded off at the leaf's edge, which is told from the lengths of the links.
std::vector<Polygon> voronoiRounded(std::span<const Point> points, std::span<const Link> links);

} // namespace midrib
