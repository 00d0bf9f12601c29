// Fills the blade of a photo, a mask or an outline with cells, and proposes its root.
#pragma once

#include "image/photo/photo.hpp"
#include "study/root.hpp"

namespace midrib {

/// A leaf whose cells were made just now, and what speaks for its root.
struct MadeLeaf : LeafFile {
    std::vector<RootClue> clues;
};

// The steps of openLeaf() that a preview repeats. They leave the underlay and the scale out, and throw InvalidProblem.

/// `import.image` is the picture, here and below.
LeafPhoto photoOf(const ImportOptions& import);
MadeLeaf leafFromPhoto(const LeafPhoto& picture, const PhotoFindings& found, const ImportOptions& import,
                       const Phase& phase = {});
/// Of any kind, which `import` must name.
MadeLeaf leafFromPicture(const ImportOptions& import, const Phase& phase = {});
MadeLeaf leafFromBlade(std::vector<Polygon> blade, const ImportOptions& import, const Phase& phase = {});

} // namespace midrib
