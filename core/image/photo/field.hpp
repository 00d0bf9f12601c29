// Tells a picture of a piece of a leaf from one of a whole leaf.
#pragma once

#include "image/image.hpp"
#include "raster/mask.hpp"

namespace midrib {

/// Whether one texture fills the picture, and nothing stands out from a background.
bool looksLikeField(const Image& image);
/// Whether the veins span the mask, and run out of it in many places.
bool looksLikeField(const Mask& veins);

} // namespace midrib
