// Where traced veins start, as far as they tell it themselves.
#pragma once

#include "network/blade.hpp"
#include "shapes/root_clue.hpp"

namespace midrib {

/// The node from which the ways along the veins are straightest. If some veins are clearly the thickest, it is one of
/// theirs at the margin. The network must have a segment.
RootClue clueOfNetwork(const Network& network, const Blade& blade);

} // namespace midrib
