// Where a leaf is rooted, as far as its shape tells.
#pragma once

#include "midrib/problem.hpp"
#include "shapes/root_clue.hpp"

namespace midrib {

/// A part of an outline that is far longer than wide: a stalk, or a long tip.
struct SlenderPart {
    std::vector<Point> line; ///< its middle, from its free end to the blade
    double length = 0;
    double width = 0;    ///< the median
    double evenness = 0; ///< its width near the free end over that near the blade, up to 1
};

/// The longest first.
std::vector<SlenderPart> slenderParts(const Polygon& outline);
/// Whether it is too long and too even to be a tip.
bool isClearlyStalk(const SlenderPart& part, const Polygon& outline);

/// The free end of the part.
RootClue clueAtEndOf(const SlenderPart& part, const Polygon& outline);
/// The end of the stalk or else, on the leaf's axis, its notch or its broader end.
RootClue clueOfOutline(const Polygon& outline);

/// The lowest cell of the largest piece, and of several the most central. The leaf must have cells and positions.
Cell lowestCell(const Problem& problem);

} // namespace midrib
