// Makes the network that a tracing means.
#pragma once

#include "network/crossing.hpp"

namespace midrib {

/// A line with a width was measured, and is taken as it is. One without was drawn, so it may stop short of the vein
/// that it joins, overshoot it, or go over a vein again. How far depends on `size`, the side of a square with the
/// blade's area, and on the line itself. It has no root.
///
/// Equal points are one node, and the lines' order and direction don't matter. A line that ends where two others do is
/// an edge of a graph, and nothing is guessed about it. So a network's own lines give it again.
Network joinedLines(std::vector<CentreLine> lines, double size);

} // namespace midrib
