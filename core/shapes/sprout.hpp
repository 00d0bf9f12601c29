// Adding one cell to a tissue whose cells have outlines.
#pragma once

#include "midrib/leaf.hpp"

#include <span>

namespace midrib {

/// The outline of a new cell at `centre`, about `spacing` wide, that takes the room which the outlines `around` it
/// leave. It is anticlockwise, and empty if the centre is taken.
Polygon sproutAmong(std::span<const Polygon> around, Point centre, double spacing);

/// Gives two outlines the same corners along the walls where they meet, to within `tolerance`, so that
/// cellsAcrossWalls() sees these. Only `fresh` has corners moved.
void weldWalls(Polygon& fresh, Polygon& old, double tolerance);

} // namespace midrib
