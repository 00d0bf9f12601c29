// The things that stand out in a photo, and which of them are leaves.
#pragma once

#include "image/photo/contrast.hpp"

namespace midrib {

struct PhotoObject {
    enum class Look { Artificial, Possible, Leaflike };

    std::vector<Polygon> edges; ///< its outer edge, and then the holes that show the background
    double area = 0;            ///< within its outer edge
    Look look = Look::Artificial;
    bool geometric = false; ///< a disc, or made of rectangles
    bool net = false;       ///< lines with many meshes, as the veins of a cleared leaf
    double greenShare = 0;
    double greyShare = 0;  ///< the share that has no hue
    double sharpness = 0;  ///< its contrast just within its edge, as a share of that further in
    bool lighter = false;  ///< than the background
    double frameShare = 0; ///< the share of the picture's edge that it lies on
};

/// The largest first. Crumbs are left out.
std::vector<PhotoObject> findObjects(const Grid<Rgb>& picture, const Contrast& contrast, int threshold);

/// Moves the objects that look most like leaves to the front, in their order, and returns their number.
std::size_t putLeavesFirst(std::vector<PhotoObject>& objects);

} // namespace midrib
