// A blade's picture at a set size, so that nothing after it depends on the camera's resolution.
#pragma once

#include "image/image.hpp"
#include "raster/morphology.hpp"

namespace midrib {

/// Four numbers, which the processor adds and multiplies all at once.
using Four = float __attribute__((vector_size(16)));
/// Red, green, blue and a spare.
using Colour = Four;

inline float dot(Colour a, Colour b) {
    const Colour product = a * b;
    return product[0] + product[1] + product[2];
}

/// Where the pixels of a working copy lie in the specimen. Their centres have whole coordinates.
struct Frame {
    Point corner;    ///< the centre of the first
    double step = 1; ///< from one to the next

    [[nodiscard]] Point toSpecimen(Point place) const { return corner + place * step; }
    [[nodiscard]] std::vector<Point> toSpecimen(std::vector<Point> places) const {
        for (Point& place : places)
            place = toSpecimen(place);
        return places;
    }
    [[nodiscard]] Point fromSpecimen(Point pixel) const { return (pixel - corner) * (1 / step); }
};

struct BladePicture {
    Frame frame;
    Grid<Colour> colours; ///< past the margin they go on as they are just within it, so that the margin is no line
    Mask inside;          ///< never set within `bladeBorder` of the grid's edge
    Grid<float> depths;   ///< from each pixel to the nearest that is not inside
    double side = 0;      ///< of a square with the area of what is inside
    bool cleared = false; ///< it has lost its pigments, which take out blue
    Polygon hull;         ///< around all that is inside

    [[nodiscard]] double depthAt(Point pixel) const {
        return depths(static_cast<int>(pixel.x), static_cast<int>(pixel.y));
    }
    /// Interpolated. Past the grid's edge, the colour at the edge.
    [[nodiscard]] Colour at(float x, float y) const {
        x = std::clamp(x, 0.0F, static_cast<float>(colours.width) - 1.01F);
        y = std::clamp(y, 0.0F, static_cast<float>(colours.height) - 1.01F);
        const auto column = static_cast<int>(x);
        const auto row = static_cast<int>(y);
        const Colour* above = &colours.values[colours.index(column, row)];
        const Colour* below = above + colours.width;
        const float right = x - static_cast<float>(column);
        const Colour top = above[0] + (above[1] - above[0]) * right;
        return top + (below[0] + (below[1] - below[0]) * right - top) * (y - static_cast<float>(row));
    }
};

constexpr int bladeBorder = 6;

/// The blade with an area of about `side` × `side` pixels, or fewer if the picture has fewer. Its grid lies
/// `shift` of its pixels to the right and down.
BladePicture bladePicture(const Image& picture, const Specimen& specimen, double side, double shift = 0);

} // namespace midrib
