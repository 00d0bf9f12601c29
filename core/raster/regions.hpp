// The patches of one value in a picture, and their outlines.
#pragma once

#include "model/graph.hpp"
#include "raster/mask.hpp"

namespace midrib {

/// Each pixel names a region, or is `outside`.
using LabelMap = Grid<Cell>;

/// Pixels of one value that hang together through their sides.
struct Region {
    std::uint32_t value = 0;
    int area = 0;
    int perimeter = 0;
    int onFrame = 0; ///< the sides of its pixels that lie on the picture's edge
    Box box;

    /// The width of a band with this area and perimeter.
    [[nodiscard]] double thickness() const { return 2.0 * area / perimeter; }
};

struct Regions {
    LabelMap map;
    std::vector<Region> list; ///< in the order of their first pixels
};

/// For grids of 8 and 32 bits. Gives nothing if there are more than `most` regions.
template <typename Value>
std::optional<Regions> findRegions(const Grid<Value>& grid, std::size_t most, const Phase& phase = {});

/// The edges of each label. The outer edge of its largest part comes first. Outer edges have a positive area, and those
/// of holes a negative one. Steps of up to `tolerance` pixels are straightened, in the same way on both sides of a
/// wall.
std::vector<std::vector<Polygon>> traceEdges(const LabelMap& map, Cell labels, double tolerance,
                                             const Phase& phase = {});

/// The edges of all that is set.
std::vector<Polygon> edgesOf(const Mask& mask, double tolerance = 1.1);

} // namespace midrib
