// Tells a micrograph's scale bar from its veins.
#pragma once

#include "network/network.hpp"

namespace midrib {

/// Drops a loose, ruler-straight line that is level or upright, and the letters beside it. Returns where they were.
std::optional<Box> dropScaleBar(std::vector<CentreLine>& lines);

} // namespace midrib
