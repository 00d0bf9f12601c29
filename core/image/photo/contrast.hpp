// How far each pixel of a photo is from its background.
#pragma once

#include "image/image.hpp"
#include "raster/morphology.hpp"

namespace midrib {

struct Contrast {
    Grid<std::uint8_t> levels; ///< 0 outside the part that was looked at
    int threshold = 1;         ///< from which a pixel stands out
    Rgb ground = 0;            ///< the background's main colour
    bool cluttered = false;    ///< the background varies nearly as much as the subject differs from it
};

/// The median colour of the band along the edge of `within` or, if that is a blend of several things, its commonest.
Rgb edgeColour(const Grid<Rgb>& picture, const Mask& within);

/// The colour with which a thing runs into the picture's edge, if its hue is not the thing's own.
std::optional<Rgb> colourAtFrame(const Grid<Rgb>& picture, const Mask& thing, Rgb ground);

/// The background is the `grounds`, of which there is one or more, the shadows on them, and whatever is spread all
/// over the picture, such as ruled lines.
Contrast contrastIn(const Grid<Rgb>& picture, const Mask& within, std::vector<Rgb> grounds);

} // namespace midrib
