// The flat part of a leaf, without its stalk.
#pragma once

#include "geometry/polygon.hpp"

namespace midrib {

/// The specimen's blade, as its edge and then its holes, with the stalk cut off where it meets the blade.
std::vector<Polygon> laminaOf(const Specimen& specimen);

} // namespace midrib
