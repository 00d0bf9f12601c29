#include "study/study_folder.hpp"

#include "io/text/text.hpp"
#include "study/found_veins.hpp"

#include <fstream>
#include <set>

namespace midrib {
namespace {

bool isLeafFile(const std::filesystem::path& path) {
    return isAnyOf(path.extension().string(), {".leaf"});
}

bool isThere(const std::filesystem::path& path) {
    std::error_code ignored;
    return is_regular_file(path, ignored);
}

bool isFigureOfMidrib(const std::filesystem::path& path) {
    using namespace std::string_view_literals;
    constexpr std::size_t chunksBeforePixels = 256; // bytes
    std::string start(chunksBeforePixels, '\0');
    std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
    return start.find("tEXtSoftware\0Midrib"sv) != std::string::npos;
}

LeafFile drafted(const std::filesystem::path& photo, const StudyChoices& choices, const Codec& codec,
                 const ReadOptions& options) {
    ImportOptions import{.kind = choices.kind, .pixelSize = choices.pixelSize};
    if (!import.showsVeins()) {
        import.findVeins = true;
        import.detail = choices.detail;
        import.minorVeins = choices.minorVeins;
    }
    LeafFile file = openLeaf(photo, import, codec, options);
    if (std::optional<Specimen>& specimen = file.problem.leaf.specimen) {
        specimen->draft = specimen->traced();
        for (const std::string& warning : file.warnings)
            specimen->doubts += (specimen->doubts.empty() ? "" : "\n") + warning;
    }
    return file;
}

/// Whether a new draft would lose nothing that the user did.
bool isUntouched(const LeafFile& file, const std::filesystem::path& photo, const Codec& codec,
                 const ReadOptions& options) {
    const std::optional<Specimen>& now = file.problem.leaf.specimen;
    if (!now || file.result || (now->traced() && !now->draft) || !now->leftOut.empty() || !now->ranks.empty())
        return false;
    if (!now->traced())
        return true;
    const ImageKind kind = now->detail ? (now->field ? ImageKind::Field : ImageKind::Photo)
                                       : (now->field ? ImageKind::Veins : ImageKind::LeafVeins);
    const Specimen then =
        specimenOf(drafted(photo, {kind, now->minorVeins, now->detail.value_or(0)}, codec, options).problem.leaf);
    return then.tracedLines == now->tracedLines && then.blade == now->blade;
}

} // namespace

std::filesystem::path leafFileOf(const std::filesystem::path& photo) {
    return isLeafFile(photo) ? photo : std::filesystem::path(photo) += ".leaf";
}

std::string studyNameOf(const std::filesystem::path& path) {
    return (isLeafFile(path) && hasImageExtension(path.stem()) ? path.stem().stem() : path.stem()).string();
}

bool isNewPhoto(const std::filesystem::path& path) {
    return hasImageExtension(path) && !path.filename().string().starts_with('.') && !isThere(leafFileOf(path)) &&
           !isFigureOfMidrib(path);
}

std::vector<std::filesystem::path> studyFilesIn(std::span<const std::filesystem::path> paths) {
    std::set<std::filesystem::path> files;
    const auto add = [&](const std::filesystem::path& path) {
        if (isThere(leafFileOf(path)) && !path.filename().string().starts_with('.'))
            files.insert(leafFileOf(path));
        else if (isThere(path) && isNewPhoto(path))
            files.insert(path);
    };
    for (const std::filesystem::path& path : paths) {
        std::error_code error;
        if (!is_directory(path, error)) {
            add(path);
            continue;
        }
        for (const auto& entry : std::filesystem::directory_iterator(path, error))
            add(entry.path());
        if (error)
            throw FileError(path.string() + ": " + error.message() + ".");
    }
    return {files.begin(), files.end()};
}

LeafFile studyLeaf(const std::filesystem::path& path, const StudyChoices& choices, const LeafUpdate& update,
                   const Codec& codec, const ReadOptions& options) {
    const std::filesystem::path saved = leafFileOf(path);
    const std::filesystem::path photo = std::filesystem::path(saved).replace_extension();
    const bool isNew = saved != path && !isThere(saved);
    LeafFile file = isNew ? drafted(photo, choices, codec, options) : readLeaf(saved, options);
    Leaf& leaf = file.problem.leaf;
    if (!isNew && update.draft && isThere(photo) && isUntouched(file, photo, codec, options)) {
        const Leaf old = std::exchange(leaf, {});
        file = drafted(photo, choices, codec, options);
        if (const Specimen& before = old.specimen.value(); leaf.specimen) {
            leaf.specimen->name = before.name;
            if (!old.unit.empty())
                setPixelSize(leaf, {old.scale * length(before.right), old.unit});
        }
    }
    if (update.scale && choices.pixelSize && leaf.specimen)
        setPixelSize(leaf, *choices.pixelSize);
    if (update.name && leaf.specimen)
        leaf.specimen->name = *update.name;
    if (!isNew && !update.writes())
        return file;
    writeLeaf(saved, file);
    return readLeaf(saved, options); // so that its row is the same now and next week
}

} // namespace midrib
