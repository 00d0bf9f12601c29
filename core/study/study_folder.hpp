// A study is a folder of photos. Each gets a .leaf file beside it, which holds all the work on it.
#pragma once

#include "study/opening.hpp"

namespace midrib {

/// "oak.jpg.leaf" for "oak.jpg". A .leaf file is its own.
std::filesystem::path leafFileOf(const std::filesystem::path& photo);
/// "oak.jpg.2.leaf" and so on, if the photo has been drafted and shows several leaves.
std::vector<std::filesystem::path> otherLeavesOf(const std::filesystem::path& photo);
/// "oak" for the photo and its first leaf, and "oak-2" for its second.
std::string studyNameOf(const std::filesystem::path& path);
/// Whether the file is a picture that is to be measured: not hidden, none of Midrib's figures, and with no .leaf file
/// that stands for it.
bool isNewPhoto(const std::filesystem::path& path);
/// The .leaf files and the new photos among these files, and in these folders, by name. Throws FileError.
std::vector<std::filesystem::path> studyFilesIn(std::span<const std::filesystem::path> paths);

/// What holds for all photos of a study.
struct StudyChoices {
    std::optional<ImageKind> kind;
    bool minorVeins = false;
    double detail = 0.5;
    std::optional<Length> pixelSize;
};

/// What is to be done to a leaf that has its file already.
struct LeafUpdate {
    bool scale = false;
    bool draft = false; ///< anew, unless it has been accepted or corrected
    std::optional<std::string> name;

    [[nodiscard]] bool writes() const { return scale || draft || name; }
};

/// The leaf of one of the study's files, after the update. A new photo gets a draft. Whatever changed has been saved
/// in its .leaf file. Throws FileError, or ReadCancelled.
LeafFile studyLeaf(const std::filesystem::path& path, const StudyChoices& choices, const LeafUpdate& update,
                   const Codec& codec, const ReadOptions& options = {});

} // namespace midrib
