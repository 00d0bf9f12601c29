#pragma once

#include "model/graph.hpp"

namespace midrib {

/// The independent cycles of the vein that are not made up of triangles, as three cells that all touch enclose nothing.
/// `parent` gives a spanning forest of the vein's cells.
int countLoops(const Graph& graph, std::span<const Cell> vein, std::span<const Cell> parent);

} // namespace midrib
