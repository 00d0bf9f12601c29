// Leaves from pictures: label images of segmented tissue, and photos, scans or silhouettes of whole leaves.
#pragma once

#include "midrib/files.hpp"

#include <QImage>

namespace midrib {

enum class ImageKind { Labels, Photo };

struct PhotoOptions {
    std::optional<int> threshold; ///< how far from the background a leaf pixel is, from 1 to 255; by default automatic
    int cells = 300;
    Lattice lattice = Lattice::HexColumns; ///< Lattice::None gives irregular tissue
    std::uint64_t seed = 1;
};

struct LeafImage {
    std::filesystem::path path;
    QImage pixels;
    ImageKind kind = ImageKind::Photo; ///< told by the content; a caller who knows better may change it
    std::vector<std::string> notes;
};

/// Whether the content or else the extension says that the file is a picture.
bool isImageFile(const std::filesystem::path& path);
/// Patterns such as "*.png", for a file dialog.
QStringList imageFilePatterns();

/// Throws FileError, for a picture past the limit before its memory is taken.
LeafImage loadImage(const std::filesystem::path& path, const ReadOptions& options = {});
/// Throws FileError, or ReadCancelled.
LeafFile leafFromImage(const LeafImage& image, const PhotoOptions& photo = {}, const ReadOptions& options = {});

/// Opens whatever Midrib can: a picture through the two calls above, and any other file through readLeaf().
LeafFile readLeafOrImage(const std::filesystem::path& path, const PhotoOptions& photo = {},
                         const ReadOptions& options = {});

} // namespace midrib
