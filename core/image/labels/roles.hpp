// Tells the cells of a label image from its background and its wall lines, and a label image from a photo.
#pragma once

#include "image/image.hpp"
#include "raster/regions.hpp"

namespace midrib {

struct Roles {
    std::vector<char> isCell;          ///< for each region, whether it is neither background nor wall
    bool twoValues = false;            ///< a drawing of walls, or a mask
    std::optional<std::uint32_t> wall; ///< the value of the lines between the cells
    /// For each region, the sides of its pixels on the picture's edge or, where a frame is drawn, on that.
    std::vector<int> onEdge;
    std::vector<std::string> doubts;
};

Roles findRoles(const Image& image, const Regions& regions);

/// The width of a usual cell in pixels, such that half the tissue lies in larger cells. 0 if there are no cells.
double usualCellWidth(const Regions& regions, const std::vector<char>& isCell);

/// True for flat patches with sharp edges, none of which is most of the picture's subject, and for drawings of walls.
/// False for a flat drawing of a green leaf.
bool looksLikeLabels(const Image& image, const Phase& phase = {});

} // namespace midrib
