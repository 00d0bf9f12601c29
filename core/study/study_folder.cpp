#include "study/study_folder.hpp"

#include "io/formats/all.hpp"
#include "io/formats/leaf_specimen.hpp"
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

/// Of all that a new draft would replace. It takes over the name and the scale.
std::uint32_t sealOf(LeafFile file) {
    Leaf& leaf = file.problem.leaf;
    leaf.scale = 1;
    leaf.unit.clear();
    Specimen& specimen = leaf.specimen.value();
    specimen.name.clear();
    specimen.underlay.clear();
    specimen.seal = 0;
    return underlayChecksum(writeLeafJson(file));
}

/// A photo, and which of its leaves a file stands for.
struct LeafInPhoto {
    std::filesystem::path photo;
    int number = 1;

    explicit LeafInPhoto(const std::filesystem::path& file)
        : photo(isLeafFile(file) ? file.parent_path() / file.stem() : file) {
        const std::string ending = photo.extension().string();
        if (const auto later = ending.empty() ? std::nullopt : parseInteger(ending.substr(1));
            later > 1 && later < INT16_MAX && hasImageExtension(photo.stem())) {
            number = static_cast<int>(*later);
            photo.replace_extension();
        }
    }
};

std::filesystem::path fileOfLeaf(std::filesystem::path photo, int number) {
    return photo += '.' + std::to_string(number) + ".leaf";
}

LeafFile drafted(const std::filesystem::path& photo, ImportOptions import, const StudyChoices& choices,
                 const Codec& codec, const ReadOptions& options) {
    import.kind = choices.kind;
    import.pixelSize = choices.pixelSize;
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
        specimen->seal = sealOf(file);
    }
    return file;
}

/// The largest leaf. The others are saved first, so that none is missing once it has its file.
LeafFile draftedWithOthers(const std::filesystem::path& photo, const StudyChoices& choices, const Codec& codec,
                           const ReadOptions& options) {
    bool several = false;
    const auto listen = [&](Correction correction, const std::string&) {
        several = several || correction == Correction::Leaf;
        return std::string();
    };
    if (LeafFile only = drafted(photo, {.advise = listen}, choices, codec, options); !several)
        return only;
    for (int number = countLeaves(photo, {.kind = choices.kind}, codec); number > 1; --number)
        if (!isThere(fileOfLeaf(photo, number)))
            writeLeaf(fileOfLeaf(photo, number), drafted(photo, {.leaf = number}, choices, codec, options));
    return drafted(photo, {.leaf = 1}, choices, codec, options);
}

} // namespace

std::filesystem::path leafFileOf(const std::filesystem::path& photo) {
    return isLeafFile(photo) ? photo : std::filesystem::path(photo) += ".leaf";
}

std::string studyNameOf(const std::filesystem::path& path) {
    const auto [photo, number] = LeafInPhoto(path);
    return (hasImageExtension(photo) ? photo : path).stem().string() + (number > 1 ? '-' + std::to_string(number) : "");
}

std::vector<std::filesystem::path> otherLeavesOf(const std::filesystem::path& photo) {
    std::vector<std::filesystem::path> files;
    for (int number = 2; isThere(fileOfLeaf(photo, number)); ++number)
        files.push_back(fileOfLeaf(photo, number));
    return files;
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
        for (const std::filesystem::path& other : otherLeavesOf(path))
            files.insert(other);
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
    const auto [photo, number] = LeafInPhoto(saved);
    const bool isNew = saved != path && !isThere(saved);
    LeafFile file = isNew ? draftedWithOthers(photo, choices, codec, options) : readLeaf(saved, options);
    Leaf& leaf = file.problem.leaf;
    if (!isNew && update.draft && isThere(photo) && leaf.specimen && leaf.specimen->seal == sealOf(file)) {
        const Leaf old = std::exchange(leaf, {});
        const bool several = number > 1 || !otherLeavesOf(photo).empty();
        file = drafted(photo, {.leaf = several ? std::optional(number) : std::nullopt}, choices, codec, options);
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
