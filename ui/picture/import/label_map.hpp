// A picture in which each pixel names a region, and the outlines of those regions.
#pragma once

#include "midrib/files.hpp"
#include "shapes/polygon.hpp"
#include "shapes/voronoi.hpp"

class QImage;

namespace midrib {

/// Reports the progress of one stage of reading, and throws ReadCancelled after a stop.
struct Phase {
    const ReadOptions* options = nullptr;
    double from = 0;
    double to = 1;

    void reach(int row, int rows) const;
    [[nodiscard]] Phase part(double start, double end) const {
        return {options, std::lerp(from, to, start), std::lerp(from, to, end)};
    }
};

struct LabelMap {
    int width = 0;
    int height = 0;
    std::vector<Cell> labels; ///< row by row from the top; `outside` for no region

    [[nodiscard]] bool holds(int x, int y) const { return x >= 0 && y >= 0 && x < width && y < height; }
    [[nodiscard]] std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * width + x; }
    [[nodiscard]] Cell at(int x, int y) const { return holds(x, y) ? labels[index(x, y)] : outside; }
};

/// Pixels of one value that hang together through their sides.
struct Region {
    std::uint32_t value = 0;
    int area = 0;
    int perimeter = 0;
    int onFrame = 0; ///< the sides of its pixels that lie on the picture's edge
    Box box;
};

struct Regions {
    LabelMap map;
    std::vector<Region> list; ///< in the order of their first pixels
};

/// Whether a pixel's value is a grey level or a palette's index, and not a colour.
bool hasPlainValues(const QImage& image);

/// Black and transparent pixels have the value 0. Gives nothing if there are more than `most` regions.
std::optional<Regions> findRegions(const QImage& image, std::size_t most, const Phase& phase = {});

/// The outer edge of the largest part of each label, anticlockwise, with (0, 0) at the picture's lower left corner.
/// Steps of up to `tolerance` pixels are straightened, in the same way on both sides of a wall.
std::vector<Polygon> traceOutlines(const LabelMap& map, Cell labels, double tolerance, const Phase& phase = {});

} // namespace midrib
