// Growing and shrinking what is set in a mask.
#pragma once

#include "raster/regions.hpp"

namespace midrib {

/// Whether at least `share` of the square around each pixel is set. Beyond the picture's edge, nothing counts.
Mask voted(const Mask& mask, int radius, double share);
inline Mask dilated(const Mask& mask, int radius) {
    return voted(mask, radius, 1e-9);
}
inline Mask eroded(const Mask& mask, int radius) {
    return voted(mask, radius, 1);
}

/// All that a disc can't reach as it rolls between the set pixels. Beyond the picture's edge, nothing is set.
Mask closed(const Mask& mask, double radius);
/// Sets the unset patches of fewer than `area` pixels that do not touch the frame.
void fillHoles(Mask& mask, double area);

} // namespace midrib
