#include "study/opening.hpp"

#include "image/labels/roles.hpp"
#include "image/outline_file.hpp"
#include "image/photo/field.hpp"
#include "io/text/source.hpp"
#include "study/found_veins.hpp"
#include "study/left_out.hpp"
#include "study/page_notes.hpp"

namespace midrib {
namespace {

MadeLeaf openPicture(const ImportOptions& import, const Phase& phase) {
    const Image& image = *import.image;
    MadeLeaf file;
    try {
        file = leafFromPicture(import, phase.part(0, 0.9));
    } catch (const InvalidProblem& error) {
        if (image.pages == 1)
            throw;
        throw InvalidProblem("Page " + std::to_string(image.page) + " of a stack of " + std::to_string(image.pages) +
                             ": " + error.what());
    }
    Specimen& specimen = file.problem.leaf.specimen.value();
    const bool labels = import.kind == ImageKind::Labels;
    specimen.size = {1.0 * image.codes.width, 1.0 * image.codes.height};
    specimen.orientation = image.orientation;
    specimen.underlay = underlayOf(image, labels);
    specimen.opacity = labels ? 0.3 : specimen.opacity;
    tellOfImage(file, image, import);
    if (file.problem.leaf.size() == 1)
        file.warnings.emplace_back("The picture gives one cell only, so it is probably not read as it was meant.");
    phase.reach(1, 1);
    return file;
}

MadeLeaf openOutline(const std::filesystem::path& path, const ImportOptions& import, const ReadOptions& options) {
    const OutlineFile outline = import.shapes ? outlineAmong(*import.shapes) : readOutlineFile(path, options);
    MadeLeaf file = leafFromBlade(outline.blade, import, {&options, 1, 1});
    std::ranges::copy(outline.notes, std::back_inserter(file.notes));
    std::ranges::copy(outline.warnings, std::back_inserter(file.warnings));
    return file;
}

/// A leaf that was read, and not made, has no clues yet.
void addVeins(MadeLeaf& file, const std::filesystem::path& path, const ImportOptions& import, const Codec& codec,
              const ReadOptions& options) {
    const Phase phase{&options, 1, 1};
    const std::optional<Cell> root = file.problem.root;
    const auto rootOnStalk = [&] {
        const std::optional<Pixel> pixel = rootPixel(file.problem);
        return pixel && onStalk(specimenOf(file.problem.leaf), *pixel);
    };
    const bool stalkHasCells = !file.clues.empty() && rootOnStalk();
    const bool painted = import.showsVeins();
    if (!import.traced.empty()) {
        if (file.clues.empty() && !specimenOf(file.problem.leaf).field)
            file.clues = aboutSource(path, [&] { return cluesOf(file.problem, phase); });
        addTracedVeins(file, import.traced, painted, codec, phase);
        rootOnVeins(file, file.clues, import);
    }
    if (import.seeksVeins())
        aboutSource(path, [&] { addFoundVeins(file, import, painted || !import.traced.empty(), phase); });
    if (stalkHasCells && !rootOnStalk()) // so that the stalk is not solved as a side branch
        file.problem = filledAgain(file.problem, import.fill, options.stop);
    phase.reach(1, 1);
    if (file.problem.root != root) {
        file.result.reset();
        file.solved.reset();
        file.history.clear();
    }
}

} // namespace

void readPicture(const std::filesystem::path& path, ImportOptions& import, const Codec& codec, const Phase& phase) {
    aboutSource(path, [&] {
        if (!import.image)
            import.image = std::make_shared<Image>(readImage(path, import.page, codec, phase.part(0, 0.7)));
        if (!import.kind)
            import.kind = looksLikeLabels(*import.image, phase.part(0.7, 1))                   ? ImageKind::Labels
                          : !import.leaf && !import.threshold && looksLikeField(*import.image) ? ImageKind::Field
                                                                                               : ImageKind::Photo;
    });
}

LeafFile openLeaf(const std::filesystem::path& path, ImportOptions import, const Codec& codec,
                  const ReadOptions& options) {
    const FileKind kind = kindOf({path, import.image, import.shapes});
    const bool guessed = !import.kind;
    if (import.follow) {
        if (!import.follow->shapes)
            import.follow->shapes =
                std::make_shared<Shapes>(parseShapes(loadBytes(import.follow->path), import.follow->path));
        import.root = import.root.value_or(Pixel(import.follow->shapes->start.value()));
    }
    MadeLeaf file = aboutSource(path, [&] {
        if (kind == FileKind::Picture) {
            readPicture(path, import, codec, {&options, 0, 0.3});
            return openPicture(import, {&options, 0.3, 1});
        }
        import.kind.reset();
        if (kind == FileKind::Outline || import.outline)
            return openOutline(path, import, options);
        return MadeLeaf{kind == FileKind::Graph ? readLeaf(path, options) : openDoubtfulTable(path, import, options)};
    });
    if (!import.underlay.empty() || !import.seeksVeins())
        import.image.reset(); // no veins are sought in it, and a mask needs the memory
    if (!import.underlay.empty()) {
        const Specimen before = specimenOf(file.problem.leaf);
        if (!addUnderlay(file, import.underlay, codec))
            file.warnings.emplace_back(
                "The picture does not share the leaf's pixels, so it was only centred under the leaf.");
        for (RootClue& clue : file.clues) {
            const auto move = [&](Point& point) {
                point = pixelOf(*file.problem.leaf.specimen, placeOf(before, Pixel(point)));
            };
            move(clue.place);
            std::ranges::for_each(clue.stalk, move);
        }
    }
    if (import.pixelSize)
        setPixelSize(file.problem.leaf, *import.pixelSize);
    for (const Material& part : import.leftOut)
        leaveOut(file, part, codec);
    if (guessed && import.kind == ImageKind::Field && !import.bringsVeins() &&
        !file.problem.leaf.specimen.value().traced())
        file.warnings.emplace_back(
            "The picture shows no leaf on a background. If it is a micrograph of cells, it must be segmented first.");
    if (import.bringsVeins())
        addVeins(file, path, import, codec, options);
    return std::move(static_cast<LeafFile&>(file));
}

int countLeaves(const std::filesystem::path& path, ImportOptions import, const Codec& codec) {
    if (kindOfFile(path) != FileKind::Picture)
        return 1;
    readPicture(path, import, codec);
    return import.kind == ImageKind::Photo
               ? std::max(1, static_cast<int>(photoOf(import).find(import.threshold).leaves))
               : 1;
}

} // namespace midrib
