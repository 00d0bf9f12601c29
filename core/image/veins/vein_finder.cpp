#include "image/veins/vein_finder.hpp"

#include "image/veins/first_look.hpp"
#include "image/veins/priors.hpp"
#include "image/veins/survey.hpp"
#include "image/veins/tuning.hpp"
#include "shapes/specimen.hpp"

namespace midrib {
namespace {

/// The nearest point of any of the lines, if there is one within `radius`.
std::optional<Point> nearestOnLines(std::span<const VeinLine> lines, Point point, double radius) {
    std::optional<Point> nearest;
    for (const VeinLine& line : lines)
        for (std::size_t at = 1; at < line.size(); ++at) {
            const Point foot = nearestOnSegment(point, line[at - 1], line[at]);
            if (dot(foot - point, foot - point) <= radius * radius) {
                radius = length(foot - point);
                nearest = foot;
            }
        }
    return nearest;
}

/// Takes the pixels' steps out of a line. Its ends stay.
VeinLine smoothed(VeinLine line, double pixel) {
    for (int round = 0; round < 4 && line.size() > 2; ++round) {
        Point before = line.front();
        for (std::size_t at = 1; at + 1 < line.size(); ++at)
            before = std::exchange(line[at], (before + line[at] * 2 + line[at + 1]) * 0.25);
    }
    return simplified(line, 0.3 * pixel);
}

Survey closeSurvey(const BladePicture& blade, const FirstLook& look, const Phase& phase) {
    const Frame& frame = blade.frame;
    std::vector<VeinSpot> known;
    for (const VeinLine& line : look.mainVeins)
        for (std::size_t at = 2; at + 2 < line.size(); ++at)
            known.push_back({frame.fromSpecimen(line[at]), unitVector(line[at + 2] - line[at - 2])});
    Survey survey(blade, known, phase);
    VeinLine stalk;
    for (const Point point : look.stalkOnBlade)
        if (length(point - look.start) > veins::stalkRadius * blade.side * frame.step)
            stalk.push_back(frame.fromSpecimen(point));
    dropLine(survey.field, stalk, veins::stalkRadius * blade.side);
    if (!blade.cleared)
        favourOutwards(survey.field, frame.fromSpecimen(look.start));
    survey.growFrom(frame.fromSpecimen(look.start), blade);
    return survey;
}

/// Whether the veins lie so close together that finer ones may hide between them.
bool isCrowded(const Survey& survey) {
    double total = 0;
    for (const VeinNode& node : survey.clearVeins(usualDetail))
        total += node.length;
    return survey.side * survey.side < veins::crowdedSpacing * total;
}

} // namespace

struct VeinFinder::Findings {
    std::optional<Survey> survey;
    Pixel root;
    bool seesVeins = false;
    bool cleared = false;
    Specimen outline; ///< the blade and the stalk alone
};

VeinFinder::VeinFinder(const Image& picture, const Specimen& specimen, Pixel root, const Phase& phase) {
    const FirstLook look = firstLookAt(picture, specimen, root, phase.part(0, 0.2));
    Findings found{.root = root, .outline = {.blade = specimen.blade, .stalk = specimen.stalk}};
    if (const BladePicture blade = bladePicture(picture, specimen, veins::fineSide);
        blade.side >= veins::smallestSide) {
        found.cleared = blade.cleared;
        const double share = blade.cleared ? 0.4 : 1;
        found.survey = closeSurvey(blade, look, phase.part(0.2, share));
        found.seesVeins = found.survey->clearness >= veins::leastClearness;
        if (found.seesVeins && blade.cleared && isCrowded(*found.survey))
            found.survey = closeSurvey(bladePicture(picture, specimen, veins::finestSide), look, phase.part(share, 1));
    }
    phase.reach(1, 1);
    found_ = std::make_shared<const Findings>(std::move(found));
}

bool VeinFinder::seesVeins() const {
    return found_->seesVeins;
}

bool VeinFinder::seesClearedLeaf() const {
    return found_->cleared;
}

Pixel VeinFinder::root() const {
    return found_->root;
}

bool VeinFinder::reaches(Pixel point) const {
    const std::optional<Survey>& survey = found_->survey;
    return survey && pixelNear(survey->field, survey->frame.fromSpecimen(point), veins::snap) != noPixel;
}

std::vector<VeinLine> VeinFinder::draft(double detail) const {
    if (!seesVeins())
        return {};
    const Survey& survey = *found_->survey;
    std::vector<VeinLine> lines;
    const VeinTree clear = survey.clearVeins(std::clamp(detail, 0.0, 1.0));
    const auto onLines = [&](Point place) {
        return nearestOnLines(lines, survey.frame.toSpecimen(place), std::numeric_limits<float>::max()).value();
    };
    for (const VeinLine& places : linesOf(clear)) {
        VeinLine line = survey.frame.toSpecimen(places);
        if (places.front() == clear.front().place && onStalk(found_->outline, Pixel(line.back())))
            continue;
        line.front() = places.front() == clear.front().place ? Point(found_->root) : onLines(places.front());
        lines.push_back(smoothed(std::move(line), survey.frame.step));
    }
    for (const VeinNode& node : clear)
        if (node.meets >= 0 && !lines.empty()) {
            // It aims beyond the other vein, which smoothing may have drawn back from there.
            const Point other = clear[node.meets].place;
            lines.push_back(
                {onLines(node.place), onLines(other + unitVector(other - node.place) * veins::joinDistance)});
        }
    return lines;
}

VeinLine VeinFinder::follow(Pixel point, std::span<const VeinLine> onto) const {
    if (!found_->survey)
        return {};
    const Survey& survey = *found_->survey;
    std::pair best(-1.0, noPixel);
    forPixelsAround(
        survey.field, survey.frame.fromSpecimen(point), veins::snap, [&](PixelNumber pixel, double distance) {
            if (survey.paths.parents[pixel] != noPixel)
                best = std::max(best, {(1.0 + survey.paths.strengths[pixel]) * (2 - distance / veins::snap), pixel});
        });
    VeinLine line;
    for (PixelNumber pixel = best.second; pixel != noPixel; pixel = survey.paths.parents[pixel]) {
        const Point place = survey.frame.toSpecimen(placeOf(survey.field, pixel));
        const std::optional<Point> joint = nearestOnLines(onto, place, veins::joinDistance * survey.frame.step);
        line.push_back(joint.value_or(survey.paths.parents[pixel] == noPixel ? Point(found_->root) : place));
        if (joint)
            break;
    }
    std::ranges::reverse(line);
    return line.size() < 2 ? VeinLine() : smoothed(std::move(line), survey.frame.step);
}

VeinLine VeinFinder::between(Pixel from, Pixel to, std::span<const VeinLine> onto) const {
    if (!found_->survey)
        return {};
    const Survey& survey = *found_->survey;
    for (Point* end : {&from, &to})
        *end = nearestOnLines(onto, *end, veins::snap * survey.frame.step).value_or(*end);
    const PixelNumber first = pixelNear(survey.field, survey.frame.fromSpecimen(from), veins::snap);
    const PixelNumber last = pixelNear(survey.field, survey.frame.fromSpecimen(to), veins::snap);
    if (first == noPixel || last == noPixel)
        return {};
    // What is traced must not attract the path, or it would go round by the main veins and close no loop.
    LineField untraced = survey.field;
    for (VeinLine& traced : std::vector(onto.begin(), onto.end())) {
        for (Point& point : traced)
            point = survey.frame.fromSpecimen(point);
        dropLine(untraced, evenlySpaced(traced, veins::claim, false), veins::snap);
    }
    const PathTree paths = growPaths(untraced, last, first);
    VeinLine line{from};
    for (PixelNumber pixel = paths.parents[first]; pixel != noPixel && pixel != last; pixel = paths.parents[pixel])
        line.push_back(survey.frame.toSpecimen(placeOf(survey.field, pixel)));
    line.push_back(to);
    return smoothed(std::move(line), survey.frame.step);
}

} // namespace midrib
