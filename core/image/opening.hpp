// Opens whatever Midrib can: a graph, a label image, a photo or an outline.
#pragma once

#include "image/photo/photo.hpp"
#include "image/real_leaf.hpp"
#include "shapes/specimen.hpp"

#include <memory>

namespace midrib {

enum class ImageKind { Labels, Photo };

/// What is left out is told by the content.
struct ImportOptions {
    bool outline = false; ///< the file is the edge of a leaf, even if it could be a list of links
    std::optional<ImageKind> kind;
    std::optional<int> page;      ///< of a stack, from 1
    std::optional<int> leaf;      ///< of several in a photo, from 1 for the largest
    std::optional<int> threshold; ///< how far from the background a leaf's pixel is, from 1 to 255
    Box crop;                     ///< in pixels
    std::optional<Point> root;    ///< in pixels
    FillOptions fill;
    std::optional<Length> pixelSize;
    std::filesystem::path underlay;
    std::filesystem::path traced;

    bool rootIsKnown = false;           ///< the caller will set the root, so a guess at it needs no warning
    bool namesFlags = false;            ///< notes and warnings say which flag of the command line corrects them
    std::shared_ptr<const Image> image; ///< the page, if it has been read already
};

enum class FileKind { Graph, Picture, Outline, GraphOrOutline };
FileKind kindOfFile(const std::filesystem::path& path);

/// Throws FileError, or ReadCancelled.
LeafFile openLeaf(const std::filesystem::path& path, const ImportOptions& import, const Codec& codec,
                  const ReadOptions& options = {});

/// The number of leaves in a photo, and 1 for any other file. Throws FileError.
int countLeaves(const std::filesystem::path& path, const ImportOptions& import, const Codec& codec);

// The steps of openLeaf() that a preview repeats. They leave the underlay and the scale out, and throw InvalidProblem.

LeafFile leafFromPhoto(const LeafPhoto& photo, const PhotoFindings& found, const ImportOptions& import,
                       const std::stop_token& stop = {});
LeafFile leafFromBlade(std::vector<Polygon> blade, const ImportOptions& import, const std::stop_token& stop = {});

} // namespace midrib
