// Makes a network of lines as they are, and guesses nothing.
#pragma once

#include "network/network.hpp"

namespace midrib {

/// With a node wherever the lines end, touch or cross. What they share stands once.
Network crossedLines(std::span<const CentreLine> lines);

/// With one segment for each line, and a node only where lines end at the very same point.
Network networkByEnds(std::vector<CentreLine> lines);

std::vector<CentreLine> linesOf(const Network& network);
SideIndex indexOf(std::span<const CentreLine> lines);
/// Places this near to each other differ by rounding alone.
double roundingIn(const SideIndex& index);

} // namespace midrib
