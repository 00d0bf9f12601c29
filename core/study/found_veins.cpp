#include "study/found_veins.hpp"

#include "io/text/text.hpp"
#include "study/root.hpp"

namespace midrib {
namespace {

Tracing tracingOf(std::vector<VeinLine> lines, bool draft, std::optional<double> detail) {
    Tracing tracing{.draft = draft, .detail = detail};
    for (VeinLine& line : lines)
        tracing.lines.push_back({std::move(line)});
    return tracing;
}

/// In the order of the file.
std::vector<Pixel> pointsOf(const Shapes& shapes) {
    std::vector<Pixel> points;
    for (const auto* kind :
         {shapes.startsWithArea ? &shapes.areas : &shapes.lines, shapes.startsWithArea ? &shapes.lines : &shapes.areas})
        for (const Polygon& shape : *kind)
            for (const Point point : shape)
                points.emplace_back(point);
    return points;
}

void followTips(LeafFile& file, const VeinFinder& finder, std::span<const Pixel> tips, std::vector<VeinLine>& lines) {
    std::vector<Point> missed;
    for (const Pixel tip : tips)
        if (!finder.reaches(tip))
            missed.push_back(tip);
        else if (VeinLine line = finder.follow(tip, lines); !line.empty())
            lines.push_back(std::move(line));
    if (missed.size() == tips.size())
        throw InvalidProblem("No tip to follow lies on the blade. The first is at " + pixelText(tips.front()) +
                             ". They must be in the picture's own pixels, with y downwards.");
    file.notes.push_back("The picture's veins were followed from " + counted(tips.size() - missed.size(), "tip") + ".");
    if (!missed.empty())
        file.warnings.push_back("Left out " + counted(missed.size(), "tip") + " off the blade, the first at " +
                                pixelText(missed.front()) + ".");
}

} // namespace

VeinFinder veinFinderOf(const Problem& problem, const Phase& phase, const Image* picture, std::optional<Pixel> start) {
    const std::optional<Specimen>& specimen = problem.leaf.specimen;
    if (!specimen || specimen->underlay.empty())
        throw InvalidProblem("This leaf has no picture to find veins in. Open a photo, or put one under the leaf.");
    const Image decoded = picture == nullptr ? decodePicture(specimen->underlay) : Image();
    picture = picture == nullptr ? &decoded : picture;
    start = start ? start : footOfVeins(problem);
    if (!start) {
        std::vector<RootClue> clues = cluesOf(*specimen, picture, phase.part(0, 0));
        clues.push_back({{specimen->size.x / 2, specimen->size.y}, RootClue::Source::Lowest});
        start = weighRoot(clues, 0).clue.place;
    }
    return {*picture, *specimen, *start, phase};
}

bool setDraft(Specimen& specimen, const VeinFinder& finder, double detail) {
    const Tracing tracing = tracingOf(finder.draft(detail), true, detail);
    if (tracing.lines.empty())
        return false;
    setVeins(specimen, tracing);
    specimen.base = finder.root();
    return true;
}

bool isCorrectedDraft(const Specimen& specimen, const VeinFinder& finder) {
    if (!specimen.draft || !specimen.detail)
        return false;
    // A draft that starts elsewhere is another finder's, and tells nothing.
    const auto startsHere = [&](const VeinLine& line) {
        return line.front() == finder.root() || line.back() == finder.root();
    };
    return std::ranges::any_of(specimen.tracedLines, startsHere) &&
           specimen.tracedLines != finder.draft(*specimen.detail);
}

void addFoundVeins(LeafFile& file, const ImportOptions& import, bool add, const Phase& phase) {
    const std::vector<Pixel> points = import.follow ? pointsOf(*import.follow->shapes) : std::vector<Pixel>();
    const VeinFinder finder = veinFinderOf(file.problem, phase, import.image.get(),
                                           points.empty() ? std::nullopt : std::optional(points.front()));
    const std::optional<double> detail =
        import.findVeins ? std::optional(import.detail.value_or(usualDetail)) : std::nullopt;
    std::vector<VeinLine> lines = detail ? finder.draft(*detail) : std::vector<VeinLine>();
    const bool draft = !lines.empty() || !finder.seesVeins();
    if (!lines.empty())
        file.notes.emplace_back("The veins were found in the picture. They are a draft: look them over.");
    if (points.size() > 1)
        followTips(file, finder, std::span(points).subspan(1), lines);
    if (!finder.seesVeins())
        file.warnings.emplace_back(lines.empty() ? "No veins show in this picture, so none were drawn."
                                                 : "No veins show in this picture, so the followed ones are a guess.");
    else if (lines.empty())
        file.warnings.emplace_back("No vein is clear enough for so little detail, so none were drawn.");
    if (lines.empty())
        return;
    if (finder.seesClearedLeaf())
        file.notes.emplace_back(takenForCleared);
    layVeins(file, tracingOf(std::move(lines), draft, detail), add);
    if (footOfVeins(file.problem) != finder.root())
        rootAt(file.problem, finder.root());
    file.problem.leaf.specimen.value().base = finder.root();
}

} // namespace midrib
