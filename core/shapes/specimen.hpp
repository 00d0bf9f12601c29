// The real leaf behind the cells: where its pixels lie, and cells for its blade.
#pragma once

#include "geometry/polygon.hpp"
#include "midrib/problem.hpp"

#include <stop_token>

namespace midrib {

inline Point placeOf(const Specimen& specimen, Pixel pixel) {
    return specimen.origin + specimen.right * pixel.x + specimen.down * pixel.y;
}
Polygon placed(const Specimen& specimen, Polygon pixels);
Pixel pixelOf(const Specimen& specimen, Point place);
Pixel pixelOf(const Specimen& specimen, Pixel place) = delete;

/// Moves each place p to (p.x * factor.x, p.y * factor.y) + shift.
void transform(Specimen& specimen, Point factor, Point shift);
/// The leaf's specimen or else an empty one, whose pixels are the leaf's own coordinates.
Specimen specimenOf(const Leaf& leaf);

/// Whether the pixel lies on the specimen's stalk, and so beyond its lamina.
bool onStalk(const Specimen& specimen, Pixel pixel);
/// The pixel at which the leaf is rooted. It is the specimen's base while the root's cell lies there, so that it does
/// not change with the cells.
std::optional<Pixel> rootPixel(const Problem& problem);
/// The pixel from which its veins start: the root or, if that is on the stalk, where the stalk meets the blade.
std::optional<Pixel> footOfVeins(const Problem& problem);

/// Calls `visit` with each of the specimen's lists of pixels.
void forEachShape(auto& specimen, const auto& visit) {
    visit(specimen.stalk);
    for (auto* shapes : {&specimen.blade, &specimen.tracedAreas, &specimen.tracedLines, &specimen.leftOut})
        for (auto& shape : *shapes)
            visit(shape);
}
/// Why the specimen can't be drawn or saved, or nothing.
std::string specimenFault(const Specimen& specimen);

struct FillOptions {
    int cells = 300;
    Lattice lattice = Lattice::HexColumns; ///< Lattice::None gives irregular tissue
    std::uint64_t seed = 1;
};

/// Cells for the specimen's blade, rooted at a pixel. The stalk gets cells only if the root is on it. The leaf's scale
/// is the length of one of its units in the units that the specimen was placed in. After a stop the leaf is empty.
/// Throws InvalidProblem.
Problem fillSpecimen(Specimen specimen, Pixel root, const FillOptions& options, const std::stop_token& stop = {});

/// The same question on other cells, with the specimen, the real scale and the root's place kept. No cell is pinned.
/// The leaf must have a specimen with a blade.
Problem filledAgain(const Problem& problem, const FillOptions& options, const std::stop_token& stop = {});

} // namespace midrib
