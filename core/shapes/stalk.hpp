// Where a leaf is rooted.
#pragma once

#include "midrib/problem.hpp"

#include <functional>

namespace midrib {

struct Base {
    /// What it was told by. All but the first are guesses.
    enum class Sign { Stalk, Stub, Notch, Axis };

    Point place;
    Sign sign = Sign::Axis;
    std::vector<Point> stalk; ///< its middle line, from its free end to the blade; or empty
};

/// What a picture says of a place: 0 for no, and 1 or more for yes. Each may be empty.
struct BaseHints {
    std::function<double(Point)> stalkLike; ///< it looks like a stalk, or like the place where one was cut
    std::function<double(Point)> thickVein;
};

/// The end of the stalk or else, on the leaf's axis, its notch or its likelier end.
Base findBase(const Polygon& outline, const BaseHints& hints = {});

/// The lowest cell of the largest piece, and of several the most central. The leaf must have cells and positions.
Cell lowestCell(const Problem& problem);

} // namespace midrib
