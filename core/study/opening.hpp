// Opens whatever Midrib can: a graph, a label image, a photo or an outline.
#pragma once

#include "study/blade_leaf.hpp"
#include "study/file_kind.hpp"

namespace midrib {

/// Throws FileError, or ReadCancelled.
LeafFile openLeaf(const std::filesystem::path& path, ImportOptions import, const Codec& codec,
                  const ReadOptions& options = {});

/// Its first step: gives `import` the page of the picture and its kind, unless it has them.
void readPicture(const std::filesystem::path& path, ImportOptions& import, const Codec& codec, const Phase& phase = {});

/// The number of leaves in a photo, and 1 for any other file. Throws FileError.
int countLeaves(const std::filesystem::path& path, ImportOptions import, const Codec& codec);

} // namespace midrib
