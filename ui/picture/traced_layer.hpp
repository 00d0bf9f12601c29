// The traced veins of a leaf as they are shown: plainly, or coloured by one of their measures.
#pragma once

#include "geometry/polygon.hpp"
#include "picture/legend.hpp"

namespace midrib {

/// A traced vein or an areole.
struct TracedLine {
    std::vector<Point> points;
    double width = 0;            ///< 0 where it is unknown
    bool loose = false;          ///< it has no way to the root
    std::optional<double> value; ///< its place on the ramp of colours, from 0 to 1
    Box box = {};
};

struct TracedLayer {
    std::vector<TracedLine> lines;
    std::vector<TracedLine> areoles;
    /// The words for the places on the ramp that the legend shows.
    std::vector<std::pair<QString, double>> key;
};

/// In the specimen's pixels. The leaf needs no cells and no picture.
TracedLayer tracedLayerOf(const Leaf& leaf, std::optional<VeinValue> by);
/// The same in the leaf's plane.
TracedLayer placed(const Specimen& specimen, TracedLayer layer);

} // namespace midrib
