#pragma once

#include "model/graph.hpp"

#include <optional>
#include <stop_token>

namespace midrib {

/// Positions for a graph that has none, with linked cells about one unit apart. A flat tissue comes out in its own
/// shape, with its long axis upright, and pieces lie side by side. The same graph always gives the same positions.
/// After a stop the positions are rough, but there is still one for each cell.
std::vector<Point> layOut(const Graph& graph, const std::stop_token& stop = {});

/// Turns a layout about its middle so that the root is at the bottom, as a stalk would be.
std::vector<Point> standingOn(std::vector<Point> points, std::optional<Cell> root);

} // namespace midrib
