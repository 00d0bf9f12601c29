// How far each pixel of a photo is from its background.
#pragma once

#include "image/image.hpp"
#include "image/mask.hpp"

namespace midrib {

struct Contrast {
    Grid<std::uint8_t> levels; ///< 0 outside the part that was looked at
    int threshold = 1;         ///< from which a pixel stands out
    bool cluttered = false;    ///< the background varies nearly as much as the subject differs from it
};

/// The background is what lies along the edge of `within`, and whatever is spread all over it, such as ruled lines.
Contrast contrastIn(const Grid<Rgb>& picture, const Mask& within);

} // namespace midrib
