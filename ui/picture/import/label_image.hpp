#pragma once

#include "picture/import/label_map.hpp"

namespace midrib {

/// A cell for each patch of one value, linked to those it shares a wall with. Positions are in pixels.
/// Throws InvalidProblem if there are no cells or too many.
LeafFile leafFromLabels(const QImage& image, const Phase& phase);

} // namespace midrib
