// A picture as the filters for minor veins see it.
#pragma once

#include "geometry/polygon.hpp"
#include "image/image.hpp"
#include "raster/filters.hpp"
#include "raster/mask.hpp"

namespace midrib {

/// How the veins are looked for.
struct VeinLook {
    double scale = 1;  ///< of the filter, in the picture's pixels: about 0.4 of a minor vein's width
    bool pale = false; ///< than the tissue between them

    /// So many pixels to a side make one of the working copy.
    [[nodiscard]] int step() const;
    /// The scale in those.
    [[nodiscard]] double sigma() const { return scale / step(); }
};

/// A part of the working copy.
struct Tile {
    int left = 0;
    int top = 0;
    int width = 0;
    int height = 0;

    [[nodiscard]] Tile grown(int by) const { return {left - by, top - by, width + 2 * by, height + 2 * by}; }
};

/// The brightness of a blade, at the picture's own resolution. Places are counted from `corner()`.
class TissuePicture {
public:
    TissuePicture(const Image& picture, const Specimen& specimen);

    [[nodiscard]] Point corner() const { return corner_; }
    /// The specimen's pixels for each of the picture's. It is 1, but for an old file's small copy.
    [[nodiscard]] double zoom() const { return zoom_; }
    /// Of a square with the blade's area.
    [[nodiscard]] double side() const { return side_; }
    [[nodiscard]] bool isField() const { return edges_.empty(); }
    [[nodiscard]] Tile whole(int step) const {
        return {0, 0, (levels_.width + step - 1) / step, (levels_.height + step - 1) / step};
    }

    /// The logarithm of the brightness, so that stain adds up whatever the light. It is negated for dark veins, so that
    /// veins are ridges. Beyond its edge, the picture goes on as it is there.
    [[nodiscard]] Plane heights(const VeinLook& look, const Tile& tile) const {
        return heights(look.step(), look.pale, tile);
    }
    [[nodiscard]] Plane heights(int step, bool pale, const Tile& tile) const;
    /// Between the centres of pixels.
    [[nodiscard]] float brightnessAt(Point place) const;
    /// The pixels of the tile that lie on the blade, and at least `rim` of its pixels from the margin.
    [[nodiscard]] Mask inside(int step, const Tile& tile, double rim) const;

private:
    /// Paints over what lies around the blade in the blade's own shade, so that its margin is no line.
    void continueBlade();

    Grid<std::uint8_t> levels_;
    Point corner_;
    double zoom_ = 1;
    double side_ = 0;
    std::vector<Polygon> edges_; // the blade's, and none for a field
};

/// How much each pixel of the tile looks like the middle of a thin vein: the Hessian's larger curvature, less a share
/// of the other, at two scales (Sato's line filter). `heights` must reach `ridgeReach()` beyond the tile.
Plane ridgesIn(const Plane& heights, double sigma);
int ridgeReach(double sigma);

} // namespace midrib
