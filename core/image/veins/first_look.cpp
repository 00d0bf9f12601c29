#include "image/veins/first_look.hpp"

#include "image/veins/survey.hpp"
#include "image/veins/tuning.hpp"
#include "image/veins/vein_finder.hpp"
#include "image/veins/vein_root.hpp"
#include "shapes/stalk.hpp"

namespace midrib {
namespace {

/// Roots the survey where its veins start, and tells how clearly they do.
VeinOrigin rootSurvey(Survey& survey, const BladePicture& blade) {
    VeinOrigin source{centroid(blade.hull)};
    // Paths from a wrong place stray from the veins, so the first answer is only the start for a second.
    for (int round = 0; round < 2; ++round) {
        survey.growFrom(source.place, blade);
        source = sourceOf(survey.clearVeins(veins::rootDetail), blade);
    }
    survey.growFrom(source.place, blade);
    survey.growFrom(footOfTrunk(survey, source), blade);
    return source;
}

/// Whether a leaf that started there would be far wider than long. Folds across a long leaf look as if it did.
bool isOnFlank(Point place, const Polygon& hull) {
    const Point along = unitVector(place - centroid(hull));
    Box box;
    for (const Point corner : hull)
        box.add({dot(corner, along), cross(along, corner)});
    return box.height() > veins::widestLeaf * box.width();
}

/// What a place stands for: the free end of the slender part that it lies on or beside, or else itself.
RootClue clueAt(Point place, const Polygon& outline, double side) {
    for (const SlenderPart& part : slenderParts(outline))
        if (length(part.line[nearestTo(part.line, place)] - place) <
            part.width + std::max(veins::besideStalk * side, veins::stalkFoot * part.length))
            return clueAtEndOf(part, outline);
    return {Pixel(place)};
}

} // namespace

std::optional<RootClue> clueOfPicture(const Image& picture, const Specimen& specimen, const RootClue& byOutline,
                                      const Phase& phase) {
    using enum RootClue::Strength;
    const BladePicture blade = bladePicture(picture, specimen, veins::roughSide);
    if (blade.side < veins::smallestSide)
        return std::nullopt;
    Survey survey(blade, {}, phase);
    const VeinOrigin source = rootSurvey(survey, blade);
    if (survey.clearness < veins::leastClearness || source.lead < veins::leastLead ||
        isOnFlank(survey.tree.front().place, blade.hull))
        return std::nullopt;
    const bool leadToStalk =
        !byOutline.stalk.empty() && dot(unitVector(source.place - blade.frame.fromSpecimen(byOutline.stalk.back())),
                                        unitVector(source.ahead)) > veins::straightBehind;
    RootClue clue = leadToStalk ? byOutline
                                : clueAt(blade.frame.toSpecimen(survey.tree.front().place),
                                         specimen.blade.empty() ? Polygon() : specimen.blade.front(),
                                         blade.side * blade.frame.step);
    clue.source = RootClue::Source::Veins;
    clue.strength = source.lead >= veins::sureLead ? Clear : Likely;
    return clue;
}

FirstLook firstLookAt(const Image& picture, const Specimen& specimen, Point start, double shift, const Phase& phase) {
    const BladePicture blade = bladePicture(picture, specimen, veins::roughSide, shift);
    const Frame& frame = blade.frame;
    FirstLook look{start};
    if (blade.side < veins::smallestSide)
        return look;
    Survey survey(blade, {}, phase);
    survey.growFrom(frame.fromSpecimen(start), blade);
    std::vector<std::vector<Point>> lines = linesOf(survey.clearVeins(usualDetail));
    if (const std::optional<std::size_t> stalk = stalkAmong(lines, blade)) {
        look.stalkOnBlade = frame.toSpecimen(lines[*stalk]);
        lines.erase(lines.begin() + static_cast<std::ptrdiff_t>(*stalk));
    }
    for (std::vector<Point>& line : lines)
        look.mainVeins.push_back(frame.toSpecimen(std::move(line)));
    return look;
}

} // namespace midrib
