// Where a leaf is rooted.
#pragma once

#include "midrib/problem.hpp"

namespace midrib {

/// The middle line of the long, thin part of a leaf's outline, from its free end to the blade. Empty if the leaf has
/// no such part.
std::vector<Point> findStalk(const Polygon& outline);

/// The lowest cell of the largest piece, and of several the most central. The leaf must have cells and positions.
Cell lowestCell(const Problem& problem);

} // namespace midrib
