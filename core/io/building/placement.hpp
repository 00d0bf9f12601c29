// Making sense of the positions that a file gives.
#pragma once

#include "io/text/source.hpp"

#include <limits>

namespace midrib {

/// Stands in Leaf::positions, while a file is read, for a cell that has no position yet.
constexpr Point nowhere{std::numeric_limits<double>::quiet_NaN(), std::numeric_limits<double>::quiet_NaN()};

/// Puts the cells that are `nowhere` beside their neighbours. Drops the positions if most are missing or all are equal.
void completePositions(Leaf& leaf, std::vector<std::string>& notes);

/// Turns a tissue that was scanned on edge, so that it is seen from its flat side. `heights` are the cells' z.
void viewFlatSide(std::vector<Point>& positions, std::span<const double> heights, Source& source);

/// Moves the positions onto the centres of the lattice's sites. False, with nothing changed, unless each cell is
/// already close to a site of its own.
bool snapToLattice(Leaf& leaf, Lattice lattice);

/// Puts a free leaf on a lattice if its positions, or else ids like "(0, 1)", lie on one. Its links stay as they are.
void recogniseLattice(Leaf& leaf, std::vector<std::string>& notes);

} // namespace midrib
