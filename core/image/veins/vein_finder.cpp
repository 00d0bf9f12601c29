#include "image/veins/vein_finder.hpp"

#include "image/minor/minor_veins.hpp"
#include "image/minor/widths.hpp"
#include "image/veins/first_look.hpp"
#include "image/veins/priors.hpp"
#include "image/veins/survey.hpp"
#include "image/veins/tuning.hpp"
#include "io/text/text.hpp"
#include "network/joining.hpp"
#include "shapes/specimen.hpp"

#include <map>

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

} // namespace

struct VeinFinder::Findings {
    Pixel root;
    Specimen outline; ///< the blade and the stalk alone
    std::shared_ptr<const TissuePicture> tissue;
    std::optional<Survey> survey; ///< one of these two, unless the blade is too small
    std::optional<MinorVeins> minor;
    bool crowded = false; ///< minor veins show clearly
    bool seesVeins = false;
    std::vector<std::string> notes;
    std::vector<std::string> doubts;

    void findMinorVeins(const ChosenLook& look, bool tellShade, const Phase& phase) {
        seesVeins = look.level > 0;
        if (!seesVeins)
            return;
        minor.emplace(tissue, look, phase);
        if (tellShade)
            notes.push_back(std::string("The veins were taken to be ") + (look.pale ? "paler" : "darker") +
                            " than the tissue.");
        if (!look.clear)
            doubts.emplace_back("No clear net of veins shows. Hairs, cells or stains may have been taken for veins, so "
                                "don't report this draft as it is.");
    }

    /// Whole branches stand or fall by a few pixels, so a draft depends on how the grid lies.
    void findMajorVeins(const Image& picture, const Specimen& specimen, const Phase& phase) {
        std::multimap<double, Survey> byLength;
        for (int grid = 0; grid < veins::gridsTried; ++grid) {
            const Phase own = phase.part(1.0 * grid / veins::gridsTried, (grid + 1.0) / veins::gridsTried);
            const double shift = (grid - (veins::gridsTried - 1) / 2.0) * veins::gridShift;
            const FirstLook look = firstLookAt(picture, specimen, root, shift, own.part(0, 0.2));
            Survey made = closeSurvey(bladePicture(picture, specimen, veins::fineSide, shift), look, own.part(0.2, 1));
            double length = 0;
            for (const VeinNode& node : made.clearVeins(usualDetail))
                length += node.length;
            byLength.emplace(length, std::move(made));
        }
        survey = std::move(std::next(byLength.begin(), veins::gridsTried / 2)->second);
        seesVeins = survey->clearness >= veins::leastClearness;
    }
};

VeinFinder::VeinFinder(const Image& picture, const Specimen& specimen, Pixel root, const Phase& phase) {
    Findings found{
        root, {.blade = specimen.blade, .stalk = specimen.stalk}, std::make_shared<TissuePicture>(picture, specimen)};
    const ChosenLook look = chooseLook(*found.tissue, specimen.paleVeins, phase.part(0, 0.2));
    if (specimen.field || specimen.minorVeins) {
        found.findMinorVeins(look, !specimen.paleVeins, phase.part(0.2, 1));
    } else if (const BladePicture blade = bladePicture(picture, specimen, veins::roughSide);
               blade.side >= veins::smallestSide) {
        if (blade.cleared)
            found.notes.emplace_back(
                "The leaf shows no green, so it was taken for a cleared one, whose veins may form a net.");
        found.crowded = look.clear && look.density * found.tissue->side() > veins::crowdedLength;
        if (blade.cleared && found.crowded)
            found.findMinorVeins(look, !specimen.paleVeins, phase.part(0.2, 1));
        else
            found.findMajorVeins(picture, specimen, phase.part(0.2, 1));
    }
    phase.reach(1, 1);
    found_ = std::make_shared<const Findings>(std::move(found));
}

bool VeinFinder::seesVeins() const {
    return found_->seesVeins;
}

const std::vector<std::string>& VeinFinder::notes() const {
    return found_->notes;
}

const std::vector<std::string>& VeinFinder::doubts() const {
    return found_->doubts;
}

bool VeinFinder::missesMinorVeins() const {
    return !found_->minor && found_->crowded;
}

Pixel VeinFinder::root() const {
    return found_->root;
}

bool VeinFinder::reaches(Pixel point) const {
    const std::optional<Survey>& survey = found_->survey;
    if (found_->minor)
        return found_->outline.blade.empty() || contains(found_->outline.blade.front(), point);
    return survey && pixelNear(survey->field, survey->frame.fromSpecimen(point), veins::snap) != noPixel;
}

CentreLine VeinFinder::withWidth(VeinLine line) const {
    const double width =
        widthAlong(*found_->tissue, line, veins::usualWidth * found_->tissue->side() * found_->tissue->zoom());
    return {std::move(line), width};
}

std::vector<CentreLine> VeinFinder::draft(double detail) const {
    if (!seesVeins() || found_->minor)
        return seesVeins() ? found_->minor->draft(std::clamp(detail, 0.0, 1.0)) : std::vector<CentreLine>();
    std::vector<CentreLine> lines;
    for (VeinLine& line : majorDraft(detail))
        lines.push_back({std::move(line)});
    lines = linesOf(joinedLines(std::move(lines), found_->survey->side * found_->survey->frame.step));
    // Veins taper, so a line far out that is wider than those at the root shows a fold or a shadow.
    std::vector<std::pair<double, double>> widths;
    double atRoot = 0;
    for (CentreLine& line : lines) {
        line = withWidth(std::move(line.points));
        widths.emplace_back(line.width, lineLength(line.points));
        if (distanceToLine(found_->root, line.points) <
            veins::samePlace * found_->survey->side * found_->survey->frame.step)
            atRoot = std::max(atRoot, line.width);
    }
    const double usual = lines.empty() ? 0 : weightedQuantile(std::move(widths), 0.5);
    for (CentreLine& line : lines)
        line.width = line.width > veins::widthSlack * std::max(atRoot, usual) ? usual : line.width;
    return lines;
}

std::vector<VeinLine> VeinFinder::majorDraft(double detail) const {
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
        return found_->minor ? found_->minor->way(point, {}, onto) : VeinLine();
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
        return found_->minor ? found_->minor->way(from, to, onto) : VeinLine();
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
