#pragma once

#include "document/editable_leaf.hpp"

namespace midrib {

/// growCells() for a leaf that has no lattice. Among cells with outlines, a new one takes the room that they leave,
/// and is linked to those that it shares a wall with. Otherwise it is linked to the cells nearby.
void growFreeCells(EditableLeaf& leaf, std::span<const Point> points, double spacing);

/// Links each cell from `first` on to the earlier cells that it touches: by their outlines, or else by their distance.
void linkToTouchingCells(EditableLeaf& leaf, Cell first);

} // namespace midrib
