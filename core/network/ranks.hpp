// The botanists' order of veins, with the midrib as 1.
#pragma once

#include "network/blade.hpp"

namespace midrib {

/// Stands for all ranks above 3.
constexpr int minorRank = 4;

struct Ranking {
    std::vector<int> veinOf; ///< for each segment, the number of the whole vein that it is a part of
    std::vector<int> ranks;  ///< for each segment
};

/// A whole vein runs on through its branch points by straightness and width. Its rank is proposed by what it branches
/// from, and by its length and width, unless a mark lies on it. In a field, only marks give ranks. `size` is the side
/// of a square with the blade's area.
Ranking rankVeins(const Network& network, double size, bool field, std::span<const RankMark> marks);

} // namespace midrib
