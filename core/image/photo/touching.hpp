// Tells a shape that may be several leaves.
#pragma once

#include "geometry/polygon.hpp"

namespace midrib {

/// Whether the outline is two bodies joined at a waist, or has two stalks. Three or more bodies pass for leaflets.
bool mayBeSeveralLeaves(const Polygon& outline);

} // namespace midrib
