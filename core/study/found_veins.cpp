#include "study/found_veins.hpp"

#include "io/text/text.hpp"
#include "network/tracing.hpp"
#include "study/root.hpp"

namespace midrib {
namespace {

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

void followTips(LeafFile& file, const VeinFinder& finder, std::span<const Pixel> tips, std::vector<CentreLine>& found) {
    std::vector<VeinLine> lines;
    for (const CentreLine& line : found)
        lines.push_back(line.points);
    std::vector<Point> missed;
    for (const Pixel tip : tips)
        if (!finder.reaches(tip))
            missed.push_back(tip);
        else if (VeinLine line = finder.follow(tip, lines); !line.empty())
            found.push_back(finder.withWidth(lines.emplace_back(std::move(line))));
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
    start = start ? start : specimen->field ? Pixel() : footOfVeins(problem);
    if (!start) {
        std::vector<RootClue> clues = cluesOf(*specimen, picture, phase.part(0, 0));
        clues.push_back({{specimen->size.x / 2, specimen->size.y}, RootClue::Source::Lowest});
        start = weighRoot(clues, 0).clue.place;
    }
    return {*picture, *specimen, *start, phase};
}

bool setDraft(Specimen& specimen, const VeinFinder& finder, double detail) {
    const Tracing tracing{finder.draft(detail), true, detail};
    if (tracing.lines.empty())
        return false;
    setVeins(specimen, tracing);
    if (!specimen.field)
        specimen.base = finder.root();
    return true;
}

bool isCorrectedDraft(const Specimen& specimen, const VeinFinder& finder) {
    if (!specimen.draft || !specimen.detail)
        return false;
    return tracedLinesOf(specimen) != finder.draft(*specimen.detail);
}

void tellOfDraft(LeafFile& file, const VeinFinder& finder, const ImportOptions& import) {
    std::ranges::copy(finder.notes(), std::back_inserter(file.notes));
    std::ranges::copy(finder.doubts(), std::back_inserter(file.warnings));
    if (finder.missesMinorVeins())
        file.notes.push_back("The picture also shows minor veins, which this draft leaves out." +
                             advice(import, Correction::MinorVeins));
}

void addFoundVeins(LeafFile& file, const ImportOptions& import, bool add, const Phase& phase) {
    if (std::optional<Specimen>& specimen = file.problem.leaf.specimen) {
        specimen->minorVeins = import.minorVeins;
        specimen->paleVeins = import.paleVeins;
    }
    const std::vector<Pixel> points = import.follow ? pointsOf(*import.follow->shapes) : std::vector<Pixel>();
    const VeinFinder finder = veinFinderOf(file.problem, phase, import.image.get(),
                                           points.empty() ? std::nullopt : std::optional(points.front()));
    const std::optional<double> detail =
        import.wantsDraft() ? std::optional(import.detail.value_or(usualDetail)) : std::nullopt;
    std::vector<CentreLine> lines = detail ? finder.draft(*detail) : std::vector<CentreLine>();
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
    if (detail)
        tellOfDraft(file, finder, import);
    if (lines.empty())
        return;
    layVeins(file, {.lines = std::move(lines), .draft = draft, .detail = detail, .ofMask = true}, add);
    if (file.problem.leaf.specimen.value().field)
        return;
    if (footOfVeins(file.problem) != finder.root())
        rootAt(file.problem, finder.root());
    file.problem.leaf.specimen.value().base = finder.root();
}

} // namespace midrib
