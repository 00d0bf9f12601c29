// What a small copy of a picture tells: where its veins start, which are the main ones, and where the stalk lies.
// `picture` covers the specimen's `size`, and places are in the specimen's pixels. Both throw ReadCancelled after a
// stop.
#pragma once

#include "image/image.hpp"
#include "shapes/root_clue.hpp"

namespace midrib {

/// Where the veins start or, if they lead into a slender part such as that of the outline's clue, the end of that.
/// Nothing where no veins show.
std::optional<RootClue> clueOfPicture(const Image& picture, const Specimen& specimen, const RootClue& byOutline,
                                      const Phase& phase = {});

struct FirstLook {
    Point start; ///< of the veins
    std::vector<std::vector<Point>> mainVeins;
    std::vector<Point> stalkOnBlade; ///< the middle of a stalk that lies across the blade, or empty
};

FirstLook firstLookAt(const Image& picture, const Specimen& specimen, Point start, double shift, const Phase& phase);

} // namespace midrib
