// How wide a found vein is.
#pragma once

#include "image/minor/tissue_picture.hpp"

namespace midrib {

/// The width of the line's mean profile at half of its depth, or the `guess` where the picture shows no such profile.
/// All is in the specimen's pixels.
double widthAlong(const TissuePicture& tissue, std::span<const Point> line, double guess);

} // namespace midrib
