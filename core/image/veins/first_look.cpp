#include "image/veins/first_look.hpp"

#include "image/veins/survey.hpp"
#include "image/veins/tuning.hpp"
#include "image/veins/vein_finder.hpp"
#include "image/veins/vein_root.hpp"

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

/// The base that a place stands for: the free end of the slender part that it lies on or beside, or else itself.
Base baseAt(Point place, const Polygon& outline, double side) {
    for (const SlenderPart& part : slenderParts(outline))
        if (length(part.line[nearestTo(part.line, place)] - place) <
            part.width + std::max(veins::besideStalk * side, veins::stalkFoot * part.length))
            return baseAtEndOf(part, outline);
    return {place, Base::Sign::Veins};
}

/// The veins overrule the outline, unless only the outline is sure.
Base weighed(Base byVeins, double lead, const Base& byOutline, double side) {
    const bool agree = length(byVeins.place - byOutline.place) < veins::samePlace * side;
    byVeins.sure = lead >= veins::sureLead || (agree && byOutline.sure);
    if (byVeins.sure || (lead >= veins::leastLead && !byOutline.sure))
        return byVeins;
    Base base = byOutline;
    base.sure = base.sure && lead < veins::leastLead;
    return base;
}

} // namespace

Base baseInPicture(const Image& picture, const Specimen& specimen, const Phase& phase) {
    const BladePicture blade = bladePicture(picture, specimen, veins::roughSide);
    const Polygon outline = specimen.blade.empty() ? blade.frame.toSpecimen(blade.hull) : specimen.blade.front();
    Base byOutline = findBase(outline);
    if (blade.side < veins::smallestSide)
        return byOutline;
    Survey survey(blade, {}, phase);
    const VeinOrigin source = rootSurvey(survey, blade);
    if (survey.clearness < veins::leastClearness)
        return byOutline;
    const double side = blade.side * blade.frame.step;
    const bool leadToStalk =
        !byOutline.stalk.empty() && dot(unitVector(source.place - blade.frame.fromSpecimen(byOutline.stalk.back())),
                                        unitVector(source.ahead)) > veins::straightBehind;
    return weighed(leadToStalk ? byOutline : baseAt(blade.frame.toSpecimen(survey.tree.front().place), outline, side),
                   source.lead, byOutline, side);
}

FirstLook firstLookAt(const Image& picture, const Specimen& specimen, Point start, const Phase& phase) {
    const BladePicture blade = bladePicture(picture, specimen, veins::roughSide);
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
