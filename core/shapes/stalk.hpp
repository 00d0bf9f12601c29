#pragma once

#include "midrib/leaf.hpp"

namespace midrib {

/// The middle line of the long, thin part of a leaf's outline, from its free end to the blade. Empty if the leaf has
/// no such part.
std::vector<Point> findStalk(const Polygon& outline);

} // namespace midrib
