// Chooses the scale and the shade of a picture's minor veins.
#pragma once

#include "image/minor/tissue_picture.hpp"

namespace midrib {

struct ChosenLook : VeinLook {
    double level = 0;   ///< between the filter's weak and strong responses; 0 if no lines show at all
    double density = 0; ///< the lines' length for each of the picture's pixels
    bool clear = false; ///< they keep their length over several scales, as neither grain nor hairs do
};

/// Only the scale is chosen if the veins are known to be `pale`, or not.
ChosenLook chooseLook(const TissuePicture& tissue, std::optional<bool> pale, const Phase& phase = {});

} // namespace midrib
