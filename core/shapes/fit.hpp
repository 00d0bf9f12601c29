// Fits cells to a real leaf, which has parts and gaps that are thinner than a cell.
#pragma once

#include "shapes/fill.hpp"

namespace midrib {

/// Of an edge and its holes, drops the holes that are specks, or cracks along a pale vein.
std::vector<Polygon> withoutSlightHoles(std::vector<Polygon> edges);

/// As fillOutline(), for a simple outline and then its holes. A thin stalk gets a row of cells, and no link crosses a
/// sinus or a hole.
FilledOutline fitCells(std::vector<Polygon> edges, int cells, Lattice lattice, std::uint64_t seed = 1,
                       const std::stop_token& stop = {});

} // namespace midrib
