#include "study/blade_leaf.hpp"

#include "image/labels/label_image.hpp"
#include "image/masks/vein_picture.hpp"
#include "image/photo/field.hpp"
#include "image/photo/tuning.hpp"
#include "io/text/text.hpp"
#include "network/joining.hpp"
#include "network/trunk.hpp"
#include "study/traced_veins.hpp"

namespace midrib {
namespace {

/// Whether a stalk is parted from the blade depends on the clues alone, and so a chosen root changes no area.
MadeLeaf filledBlade(std::vector<Polygon> blade, std::vector<RootClue> clues, const ImportOptions& import,
                     const std::string& source, const Phase& phase) {
    const double size = std::sqrt(std::abs(signedArea(blade.front())));
    const RootVerdict verdict = weighRoot(clues, size);
    const std::vector<Point>& stalk = verdict.clue.stalk;
    const Pixel end = stalk.empty() ? verdict.clue.place : Pixel(stalk.front());
    // The root's cell ends where the stalk does, so its centre lies half a cell further in.
    const double halfCell = size / std::sqrt(std::max(import.fill.cells, 1)) / 2;
    const auto further = std::ranges::find_if(stalk, [&](Point point) { return length(point - end) >= halfCell; });
    Specimen specimen{.blade = std::move(blade), .stalk = verdict.endsStalk() ? stalk : std::vector<Point>()};
    if (import.root || (import.image && !verdict.endsStalk())) // the root's cell may lie beside it
        specimen.base = import.root.value_or(end);
    if (const auto& calibration = import.image ? import.image->calibration : std::nullopt)
        specimen.down.y = -calibration->pixel.y / calibration->pixel.x;
    const Pixel root = import.root.value_or(further == stalk.end() ? end : Pixel(*further));
    MadeLeaf made{{fillSpecimen(std::move(specimen), root, import.fill, phase.stop())}, std::move(clues)};
    phase.reach(1, 1);
    made.problem.leaf.scale = 1;
    made.notes.push_back("Read as " + source + ", and filled with " + counted(made.problem.leaf.size(), "cell") + ".");
    if (import.root)
        made.clues.push_back({root, RootClue::Source::User, RootClue::Strength::Clear});
    else if (import.traced.empty() && !import.showsVeins()) // or else the veins have their say first
        tellOfRoot(made, verdict, import);
    return made;
}

MadeLeaf filledField(const ImportOptions& import, const std::string& source, const Phase& phase) {
    const Image& image = *import.image;
    Box frame{{}, {1.0 * image.codes.width, 1.0 * image.codes.height}};
    if (!import.crop.empty())
        frame = {{std::max(import.crop.low.x, 0.0), std::max(import.crop.low.y, 0.0)},
                 {std::min(import.crop.high.x, frame.high.x), std::min(import.crop.high.y, frame.high.y)}};
    Specimen specimen{.blade = {cornersOf(frame)}, .field = true};
    if (image.calibration)
        specimen.down.y = -image.calibration->pixel.y / image.calibration->pixel.x;
    MadeLeaf made{
        {fillSpecimen(std::move(specimen), import.root.value_or(Pixel(frame.centre())), import.fill, phase.stop())}};
    phase.reach(1, 1);
    made.problem.leaf.scale = 1;
    made.problem.root = import.root ? made.problem.root : std::nullopt;
    made.notes.push_back("Read as " + source + ", a piece of a leaf that fills the frame, and filled with " +
                         counted(made.problem.leaf.size(), "cell") + "." +
                         advice(import, Correction::Field, import.kind == ImageKind::Veins ? "leaf-veins" : "photo"));
    return made;
}

/// The leaf in a photo on which the veins are painted, if one holds them.
std::optional<Polygon> leafUnderPaint(const ImportOptions& import, const Polygon& span) {
    constexpr double leastHeld = 0.8; // of the edge of the area that the veins span
    const std::vector<Point> around = evenlySpaced(span, std::sqrt(std::abs(signedArea(span))) / 25, true);
    for (const PhotoObject& object : photoOf(import).find(import.threshold).objects) {
        const auto held =
            std::ranges::count_if(around, [&](Point place) { return contains(object.edges.front(), place); });
        if (static_cast<double>(held) >= leastHeld * static_cast<double>(around.size()))
            return object.edges.front();
    }
    return std::nullopt;
}

MadeLeaf leafFromVeins(const ImportOptions& import, const Phase& phase) {
    const VeinPicture picture(*import.image);
    Mask mask = picture.veins();
    const bool field = import.kind == ImageKind::Field || (import.kind == ImageKind::Veins && looksLikeField(mask));
    const double cover =
        static_cast<double>(std::ranges::count(mask.values, 1)) / static_cast<double>(mask.values.size());
    Tracing tracing = tracingOf(std::move(mask), field, phase.part(0.1, 0.8));
    if (!picture.clearlyDrawn())
        tracing.warnings.push_back(
            "This may be no line drawing: " + picture.colour() +
            " could be a colour of the leaf itself. For a plain photo, open it as one and find its veins.");
    if (field && cover <= mostVeinShare) {
        MadeLeaf made =
            filledField(import, "veins in the colour " + picture.colour() + " on a field", phase.part(0.8, 1));
        layVeins(made, tracing);
        return made;
    }
    const VeinPicture::Area area = picture.area(tracing.lines);
    if (area.veinShare > mostVeinShare)
        throw InvalidProblem("This is no line drawing: its colour " + picture.colour() + " fills " +
                             formatNumber(std::round(100 * std::min(area.veinShare, 1.0))) +
                             " % of the area that it spans.");
    const std::optional<Polygon> photo =
        area.veins == VeinPicture::Lies::OnPhoto ? leafUnderPaint(import, area.edge) : std::nullopt;
    const std::vector<Polygon> blade{photo.value_or(area.edge)};
    std::vector<RootClue> clues = cluesOf({.blade = blade}, nullptr);
    if (tracing.lines.empty())
        throw InvalidProblem("There are no veins here: nothing is longer than it is wide.");
    if (RootClue byVeins = clueOfNetwork(crossedLines(tracing.lines), Blade(blade));
        byVeins.strength > RootClue::Strength::Faint)
        clues.push_back(std::move(byVeins));
    MadeLeaf made =
        filledBlade(blade, std::move(clues), import, "veins in the colour " + picture.colour(), phase.part(0.8, 1));
    made.notes.back() +=
        std::string(" The blade is ") + (photo ? "the leaf in the photo."
                                         : area.veins == VeinPicture::Lies::OnPaint
                                             ? "the paint that they lie on."
                                             : "not shown, so it is taken as the area that they span.");
    layVeins(made, tracing);
    std::erase_if(made.clues, [](const RootClue& clue) {
        return clue.source == RootClue::Source::Trunk || clue.source == RootClue::Source::Spread;
    });
    if (import.traced.empty())
        rootOnVeins(made, made.clues, import);
    return made;
}

bool hasTwoValues(const Image& image) {
    const auto [least, most] = std::ranges::minmax(image.codes.values);
    return std::ranges::all_of(
        image.codes.values, [least = least, most = most](std::uint32_t code) { return code == least || code == most; });
}

MadeLeaf leafFromCells(const ImportOptions& import, const Phase& phase) {
    MadeLeaf made{leafFromLabels(*import.image, phase)};
    Problem& problem = made.problem;
    if (import.root)
        problem.root = nearestTo(problem.leaf.positions, placeOf(problem.leaf.specimen.value(), *import.root));
    made.clues = {{rootPixel(problem).value(), import.root ? RootClue::Source::User : RootClue::Source::Lowest,
                   import.root ? RootClue::Strength::Clear : RootClue::Strength::Faint}};
    if (import.traced.empty())
        tellOfRoot(made, weighRoot(made.clues, 0), import);
    return made;
}

} // namespace

LeafPhoto photoOf(const ImportOptions& import) {
    return LeafPhoto(*import.image, import.crop, import.background);
}

MadeLeaf leafFromPhoto(const LeafPhoto& picture, const PhotoFindings& found, const ImportOptions& import,
                       const Phase& phase) {
    if (found.objects.empty())
        throw InvalidProblem(
            "No leaf stands out from the background. It should lie on a plain one, clear of the picture's edges.");
    const auto leaves = static_cast<int>(found.leaves);
    const int number = import.leaf.value_or(1);
    if (number > std::ssize(found.objects) || (number > leaves && import.leavesOnly))
        throw InvalidProblem("There is no leaf " + std::to_string(number) + ": the picture shows " +
                             std::to_string(leaves) + ".");
    const PhotoObject& leaf = found.objects[number - 1];
    MadeLeaf file = filledBlade(leaf.edges, cluesOf({.blade = leaf.edges}, import.image.get(), phase.part(0, 0.8)),
                                import, leaf.net ? "the veins of a leaf" : "a picture of a leaf", phase.part(0.8, 1));
    for (std::string& doubt : picture.doubtsAbout(leaf, found))
        file.warnings.push_back(std::move(doubt));
    if (leaves > 1 && number <= leaves) {
        (import.leaf ? file.notes : file.warnings)
            .push_back("The picture shows " + std::to_string(leaves) + " leaves. This is number " +
                       std::to_string(number) + " by size, at " + pixelText(centroid(leaf.edges.front())) + ", and " +
                       std::to_string(leaves - 1) + (leaves == 2 ? " was" : " were") + " left out." +
                       (import.leaf ? "" : advice(import, Correction::Leaf)));
    }
    const auto others =
        std::count_if(found.objects.begin() + leaves, found.objects.end(), [&](const PhotoObject& other) {
            return &other != &leaf && other.area > photo::beside * leaf.area;
        });
    if (others > 0)
        file.notes.push_back("Passed over " + counted(others, "other thing") + " with no leaf's shape or colour.");
    return file;
}

MadeLeaf leafFromPicture(const ImportOptions& import, const Phase& phase) {
    if (import.kind == ImageKind::Labels)
        return leafFromCells(import, phase);
    if (import.showsVeins())
        return leafFromVeins(import, phase);
    if (import.kind == ImageKind::Field) {
        if (!import.bringsVeins() && hasTwoValues(*import.image))
            return leafFromVeins(import, phase);
        return filledField(import, "a field", phase);
    }
    const LeafPhoto photo = photoOf(import);
    return leafFromPhoto(photo, photo.find(import.threshold), import, phase.part(0.3, 1));
}

MadeLeaf leafFromBlade(std::vector<Polygon> blade, const ImportOptions& import, const Phase& phase) {
    std::vector<RootClue> clues = cluesOf({.blade = blade}, nullptr);
    return filledBlade(std::move(blade), std::move(clues), import, "the outline of a leaf", phase);
}

} // namespace midrib
