// How a picture or an outline is to be read.
#pragma once

#include "io/formats/shapes/shape_files.hpp"
#include "shapes/specimen.hpp"
#include "study/real_leaf.hpp"

#include <functional>
#include <memory>

namespace midrib {

/// Veins are those of a leaf or of a field, as the picture tells. A Field is a photo, or a mask if it has two flat
/// colours.
enum class ImageKind { Labels, Photo, Veins, Field, LeafVeins };

/// What a note or a warning can be answered with.
enum class Correction { Root, Leaf, Outline, Page, PixelSize, Field, MinorVeins };

/// A file, or a picture or shapes that a program has in memory in its place.
struct Material {
    std::filesystem::path path;
    std::shared_ptr<const Image> image = {};
    std::shared_ptr<const Shapes> shapes = {};
};

/// What is left out is told by the content.
struct ImportOptions {
    bool outline = false; ///< the file is the edge of a leaf, even if it could be a list of links
    std::optional<ImageKind> kind;
    std::optional<int> page;      ///< of a stack, from 1
    std::optional<int> leaf;      ///< of several in a photo, from 1 for the largest
    std::optional<int> threshold; ///< how far from the background a leaf's pixel is, from 1 to 255
    Box crop;                     ///< in pixels
    std::optional<Pixel> root;
    std::optional<Pixel> background; ///< a pixel that shows what lies behind the leaf
    FillOptions fill;
    std::optional<Length> pixelSize;
    std::filesystem::path underlay;
    std::vector<Material> traced; ///< they add up
    bool findVeins = false;       ///< the veins that the picture shows become the traced veins, as a draft
    std::optional<double> detail; ///< of that draft, from 0 for the main veins to 1 for the finest
    bool minorVeins = false;      ///< that draft has all veins of a whole leaf
    std::optional<bool> paleVeins;
    std::vector<Material> leftOut;
    std::optional<Material> follow; ///< points in pixels, the root and then tips, from which the veins are followed

    bool rootIsKnown = false;             ///< the caller will set the root, so a guess at it needs no warning
    bool leavesOnly = false;              ///< `leaf` can't choose an object that was not taken for a leaf
    std::shared_ptr<const Image> image;   ///< the page, if it has been read already
    std::shared_ptr<const Shapes> shapes; ///< the outline, likewise
    /// A sentence on how the caller's user makes the correction, which ends the note or the warning. `value` is one to
    /// propose, such as "0.1mm", or empty.
    std::function<std::string(Correction, const std::string& value)> advise;

    [[nodiscard]] bool showsVeins() const { return kind == ImageKind::Veins || kind == ImageKind::LeafVeins; }
    [[nodiscard]] bool wantsDraft() const { return findVeins || minorVeins; }
    [[nodiscard]] bool seeksVeins() const { return wantsDraft() || follow; }
    [[nodiscard]] bool bringsVeins() const { return !traced.empty() || seeksVeins(); }
};

/// The caller's advice with a space before it, if it gives any.
inline std::string advice(const ImportOptions& import, Correction correction, const std::string& value = {}) {
    const std::string sentence = import.advise ? import.advise(correction, value) : "";
    return sentence.empty() ? "" : ' ' + sentence;
}

} // namespace midrib
