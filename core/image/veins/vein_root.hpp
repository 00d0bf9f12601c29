// The place from which a leaf's veins spread, and the stalk that leads there.
#pragma once

#include "image/veins/survey.hpp"

namespace midrib {

struct VeinOrigin {
    Point place;
    Point ahead{};   ///< the mean direction from there to the veins; short where they lie all around
    double lead = 0; ///< of its score over that of any place on the far side of the leaf, as a share of it
};

/// The node that the veins point away from and grow thinner from, wherever the tree itself is rooted.
VeinOrigin sourceOf(const VeinTree& tree, const BladePicture& blade);

/// The end of the clear line that runs straight back from the source, as a midrib does to the margin; or else the
/// source itself. The survey must be grown from the source.
Point footOfTrunk(const Survey& survey, const VeinOrigin& source);

/// Which of the lines is a stalk that lies across the blade: beside the veins that leave the root, one that is still
/// as thick as they start when it reaches the margin.
std::optional<std::size_t> stalkAmong(std::span<const std::vector<Point>> lines, const BladePicture& blade);

} // namespace midrib
