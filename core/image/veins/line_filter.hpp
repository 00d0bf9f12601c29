// How much each pixel of a blade looks like the middle of a vein, in each direction.
//
// A line is a band whose colour differs from that on both of its sides, and does so along some length. Differences are
// measured against the blade's own grain (the Mahalanobis distance), so that paler, darker and otherwise tinted veins
// all count, and the colour in which spots or shadows vary counts for little.
#pragma once

#include "image/veins/blade_picture.hpp"

namespace midrib {

struct Step {
    int x;
    int y;
};
/// The directions that a path can take from a pixel, each also backwards.
constexpr auto pathSteps = std::to_array<Step>({{1, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 1}, {-1, 2}, {-1, 1}, {-2, 1}});

/// Each of length 1.
constexpr auto stepDirections = std::to_array<Point>({{1, 0},
                                                      {0.8944, 0.4472},
                                                      {0.7071, 0.7071},
                                                      {0.4472, 0.8944},
                                                      {0, 1},
                                                      {-0.4472, 0.8944},
                                                      {-0.7071, 0.7071},
                                                      {-0.8944, 0.4472}});

/// The widths of the bands that are tried, in pixels.
constexpr auto bandWidths = std::to_array({1, 3, 5, 9, 15});

struct Evidence {
    static constexpr float unit = 16; ///< of `along`, for a line that is as strong as the grain

    std::array<std::uint8_t, pathSteps.size()> along{};
    std::uint8_t best = 0;  ///< the strongest line that the filter found
    std::uint8_t width = 0; ///< of the band that gave it, or 0 off the blade
};
using LineField = Grid<Evidence>;

/// A place on a vein, and the vein's direction there.
struct VeinSpot {
    Point place;
    Point along;
};

/// How much a line stands out at the place, by its contrast and its width together.
double bulkAt(const BladePicture& blade, const VeinSpot& sample);

/// With `known` places on veins, lines of their colour are preferred.
LineField findLines(const BladePicture& blade, std::span<const VeinSpot> known, const Phase& phase);

} // namespace midrib
