#include "image/opening.hpp"

#include "image/labels/label_image.hpp"
#include "io/formats.hpp"
#include "io/formats/shape_files.hpp"
#include "io/text/source.hpp"
#include "io/text/text.hpp"

#include <fstream>

namespace midrib {
namespace {

std::string advice(const ImportOptions& import, const std::string& sentence) {
    return import.namesFlags ? ' ' + sentence : "";
}

void warnOfRoot(LeafFile& file, const ImportOptions& import, const std::string& guess) {
    if (!import.rootIsKnown && !import.root && (import.traced.empty() || isImageFile(import.traced)))
        file.warnings.push_back("The root is a guess: " + guess + "." +
                                advice(import, "Choose another with --root ID."));
}

LeafFile filledBlade(std::vector<Polygon> blade, const Base& base, const ImportOptions& import,
                     const std::string& source, const std::stop_token& stop) {
    const bool sure = base.sign == Base::Sign::Stalk;
    // The root's cell ends where the stalk does, so its centre lies half a cell further in.
    const double halfCell = std::sqrt(std::abs(signedArea(blade.front())) / std::max(import.fill.cells, 1)) / 2;
    const auto further =
        std::ranges::find_if(base.stalk, [&](Point point) { return length(point - base.place) >= halfCell; });
    const Point root = further == base.stalk.end() ? base.place : *further;
    Specimen specimen{.blade = std::move(blade), .stalk = sure ? base.stalk : std::vector<Point>()};
    if (const auto& calibration = import.image ? import.image->calibration : std::nullopt)
        specimen.down.y = -calibration->pixel.y / calibration->pixel.x;
    LeafFile file{fillSpecimen(std::move(specimen), import.root.value_or(root), import.fill, stop)};
    if (stop.stop_requested())
        throw ReadCancelled("Reading was cancelled.");
    file.problem.leaf.scale = 1;
    file.notes.push_back(
        "Read as " + source + " of a leaf, and filled with " + counted(file.problem.leaf.size(), "cell") + "." +
        (sure && !import.root && import.traced.empty() ? " The root is proposed at the end of the stalk." : ""));
    if (!sure)
        warnOfRoot(file, import,
                   base.sign == Base::Sign::Stub ? "it is at a short part that may be the stalk"
                   : base.sign == Base::Sign::Notch
                       ? "no stalk was found, so it is in the notch on the leaf's axis"
                       : "no stalk was found, so it is at the likelier end of the leaf's axis");
    return file;
}

bool isLabels(const Image& image, const ImportOptions& import, const Phase& phase) {
    return import.kind ? import.kind == ImageKind::Labels : looksLikeLabels(image, phase);
}

void tellOfImage(LeafFile& file, const Image& image, const ImportOptions& import) {
    if (image.pages > 1)
        (import.page ? file.notes : file.warnings)
            .push_back("The file is a stack of " + counted(image.pages, "page") + ", and only page " +
                       std::to_string(image.page) + " was read." +
                       (import.page ? "" : advice(import, "Choose one with --page N.")));
    if (!image.calibration || import.pixelSize)
        return;
    const auto& [pixel, unit, fromDpi] = *image.calibration;
    const auto rounded = [](double size) {
        const double digits = std::pow(10, 3 - std::floor(std::log10(size)));
        return formatNumber(std::round(size * digits) / digits);
    };
    setPixelSize(file.problem.leaf, {pixel.x, unit});
    const std::string size = rounded(pixel.x) + (pixel.x == pixel.y ? "" : " × " + rounded(pixel.y)) + ' ' + unit;
    if (fromDpi)
        file.warnings.push_back("By the file's dpi, a pixel is " + size +
                                ". That holds for a scan, but not for a camera's photo." +
                                advice(import, "Correct it with --pixel-size."));
    else
        file.notes.push_back("By the file's calibration, a pixel is " + size + ".");
}

LeafFile openPicture(const std::filesystem::path& path, ImportOptions import, const Codec& codec,
                     const ReadOptions& options) {
    const Phase phase{&options};
    if (!import.image)
        import.image = std::make_shared<Image>(readImage(path, import.page, codec, phase.part(0, 0.2)));
    const Image& image = *import.image;
    const bool labels = isLabels(image, import, phase.part(0.2, 0.3));
    LeafFile file;
    try {
        if (labels) {
            file = leafFromLabels(image, phase.part(0.3, 0.9));
            warnOfRoot(file, import, "it is the lowest cell");
        } else {
            const LeafPhoto photo(image, import.crop);
            phase.reach(1, 2);
            file = leafFromPhoto(photo, photo.find(import.threshold.value_or(photo.automaticThreshold())), import,
                                 options.stop);
        }
    } catch (const InvalidProblem& error) {
        if (image.pages == 1)
            throw;
        throw InvalidProblem("Page " + std::to_string(image.page) + " of a stack of " + std::to_string(image.pages) +
                             ": " + error.what());
    }
    Specimen& specimen = file.problem.leaf.specimen.value();
    specimen.size = {1.0 * image.codes.width, 1.0 * image.codes.height};
    specimen.underlay = underlayOf(image, labels, codec);
    specimen.opacity = labels ? 0.3 : specimen.opacity;
    tellOfImage(file, image, import);
    if (file.problem.leaf.size() == 1)
        file.warnings.emplace_back("The picture gives one cell only, so it is probably not read as it was meant.");
    phase.reach(1, 1);
    return file;
}

LeafFile openDoubtfulTable(const std::filesystem::path& path, const ImportOptions& import, const ReadOptions& options) {
    const std::string doubt = "The file looks like the coordinates of an outline, and not like a list of links." +
                              advice(import, "To fill it with cells, add --outline.");
    try {
        LeafFile file = readLeaf(path, options);
        file.warnings.push_back(doubt);
        return file;
    } catch (const ReadCancelled&) {
        throw;
    } catch (const FileError& error) {
        throw FileError(error.what() + (' ' + doubt));
    }
}

void addRealLeaf(LeafFile& file, const ImportOptions& import, const Codec& codec) {
    if (!import.underlay.empty() && !addUnderlay(file.problem.leaf, import.underlay, codec))
        file.warnings.emplace_back(
            "The picture does not share the leaf's pixels, so it was only centred under the leaf.");
    if (import.pixelSize)
        setPixelSize(file.problem.leaf, *import.pixelSize);
    if (import.traced.empty())
        return;
    const std::optional<Cell> root = file.problem.root;
    addTracedVeins(file, import.traced, codec);
    if (file.problem.root != root) {
        file.result.reset();
        file.solved.reset();
        file.history.clear();
    }
}

} // namespace

FileKind kindOfFile(const std::filesystem::path& path) {
    constexpr std::size_t longestOutline = 1 << 20;
    const Format* named = formatOfPath(path);
    std::error_code ignored;
    if (!named && isImageFile(path))
        return FileKind::Picture;
    if (!is_regular_file(path, ignored))
        return FileKind::Graph;
    std::string start(longestOutline, '\0');
    start.resize(std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start)).gcount());
    if (isShapeFormat(std::string_view(start).substr(0, 4096)))
        return FileKind::Outline;
    if (start.size() == longestOutline || (named && named->looksLike))
        return FileKind::Graph;
    try {
        return looksLikeOutline(parseShapes(start, path)) ? FileKind::GraphOrOutline : FileKind::Graph;
    } catch (const FileError&) {
        return FileKind::Graph;
    }
}

LeafFile leafFromPhoto(const LeafPhoto& photo, const PhotoFindings& found, const ImportOptions& import,
                       const std::stop_token& stop) {
    if (found.objects.empty())
        throw InvalidProblem(
            "No leaf stands out from the background. It should lie on a plain one, clear of the picture's edges.");
    const auto leaves = static_cast<int>(found.leaves);
    const int number = import.leaf.value_or(1);
    if (number > std::ssize(found.objects) || (number > leaves && import.namesFlags))
        throw InvalidProblem("There is no leaf " + std::to_string(number) + ": the picture shows " +
                             std::to_string(leaves) + ".");
    const PhotoObject& leaf = found.objects[number - 1];
    LeafFile file = filledBlade(leaf.edges, photo.baseOf(leaf), import, leaf.net ? "the veins" : "a picture", stop);
    for (std::string& doubt : photo.doubtsAbout(leaf, found))
        file.warnings.push_back(std::move(doubt));
    if (leaves > 1 && number <= leaves) {
        const Point centre = centroid(leaf.edges.front());
        (import.leaf ? file.notes : file.warnings)
            .push_back("The picture shows " + std::to_string(leaves) + " leaves. This is number " +
                       std::to_string(number) + " by size, at x " + std::to_string(std::lround(centre.x)) + ", y " +
                       std::to_string(std::lround(centre.y)) + ", and " + std::to_string(leaves - 1) +
                       (leaves == 2 ? " was" : " were") + " left out." +
                       (import.leaf ? "" : advice(import, "Take another with --leaf N, or all with batch.")));
    }
    const auto others =
        std::count_if(found.objects.begin() + leaves, found.objects.end(),
                      [&](const PhotoObject& other) { return &other != &leaf && other.area > 0.1 * leaf.area; });
    if (others > 0)
        file.notes.push_back("Passed over " + counted(others, "other thing") + " with no leaf's shape or colour.");
    return file;
}

LeafFile leafFromBlade(std::vector<Polygon> blade, const ImportOptions& import, const std::stop_token& stop) {
    const Base base = findBase(blade.front());
    return filledBlade(std::move(blade), base, import, "the outline", stop);
}

LeafFile openLeaf(const std::filesystem::path& path, const ImportOptions& import, const Codec& codec,
                  const ReadOptions& options) {
    const FileKind kind = kindOfFile(path);
    LeafFile file = aboutSource(path, [&] {
        if (kind == FileKind::Picture)
            return openPicture(path, import, codec, options);
        if (kind == FileKind::Outline || import.outline)
            return leafFromBlade(readBlade(path, options), import, options.stop);
        return kind == FileKind::Graph ? readLeaf(path, options) : openDoubtfulTable(path, import, options);
    });
    addRealLeaf(file, import, codec);
    return file;
}

int countLeaves(const std::filesystem::path& path, const ImportOptions& import, const Codec& codec) {
    return aboutSource(path, [&] {
        if (kindOfFile(path) != FileKind::Picture)
            return 1;
        const Image image = readImage(path, import.page, codec);
        if (isLabels(image, import, {}))
            return 1;
        const LeafPhoto photo(image, import.crop);
        return std::max(1, static_cast<int>(photo.find(import.threshold.value_or(photo.automaticThreshold())).leaves));
    });
}

} // namespace midrib
