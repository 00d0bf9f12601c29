#pragma once

#include "shapes/generate.hpp"

namespace midrib {

/// The right half of a blade's edge, in its natural proportions: from where the petiole joins, at the origin, to the
/// tip, at (0, 1). A peltate blade starts at its lowest point instead.
std::vector<Point> halfBlade(LeafShape shape);

} // namespace midrib
