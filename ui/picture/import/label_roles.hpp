// Tells the cells of a label image from its background and its wall lines, and a label image from a photo.
#pragma once

#include "picture/import/label_map.hpp"

namespace midrib {

/// For each region, whether it is neither background nor wall.
std::vector<char> findCellRegions(const Regions& regions);

/// The width of a usual cell in pixels, such that half the tissue lies in larger cells. 0 if there are no cells.
double usualCellWidth(const Regions& regions, const std::vector<char>& isCell);

/// True for flat patches with sharp edges, none of which is most of the picture's subject.
bool looksLikeLabels(const QImage& image, const Phase& phase);

} // namespace midrib
