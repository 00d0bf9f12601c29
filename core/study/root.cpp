#include "study/root.hpp"

#include "image/veins/first_look.hpp"
#include "io/text/text.hpp"
#include "network/tracing.hpp"
#include "network/trunk.hpp"
#include "network/tuning.hpp"
#include "shapes/stalk.hpp"
#include "traits/traced.hpp"
#include "traits/venation.hpp"

namespace midrib {
namespace {

using enum RootClue::Source;
using enum RootClue::Strength;

/// Clues this near to each other, as a share of the blade's size, agree. More hides a rival, and less sees one in each
/// clue that is a little off.
constexpr double agreeing = 0.15;

bool agree(const RootClue& one, const RootClue& other, double size) {
    return std::min({length(one.place - other.place), distanceToLine(one.place, other.stalk),
                     distanceToLine(other.place, one.stalk)}) <= agreeing * size;
}

std::string placeText(const RootVerdict& verdict) {
    const RootClue& clue = verdict.clue;
    if (clue.source > Spread && !clue.stalk.empty())
        return verdict.sure ? "at the end of the stalk"
                            : "at the end of a slender part, which may be the stalk or a tip";
    switch (clue.source) {
    case Trunk:
        return "where the trunk of the traced veins meets the margin, at " + pixelText(clue.place);
    case Spread:
        return "where the traced veins spread most directly, at " + pixelText(clue.place);
    case Veins:
        return verdict.sure ? "where the veins start" : "where the veins seem to start";
    case Notch:
        return "in the notch on the leaf's axis, as no stalk was found";
    case Axis:
        return "at the likelier end of the leaf's axis, as no stalk was found";
    default:
        return "the lowest cell";
    }
}

double sizeOfBlade(const Specimen& specimen) {
    return std::sqrt(specimen.blade.empty() ? specimen.size.x * specimen.size.y
                                            : std::abs(signedArea(specimen.blade.front())));
}

} // namespace

RootVerdict weighRoot(std::span<const RootClue> clues, double size) {
    RootVerdict verdict{*std::ranges::max_element(
        clues, {}, [](const RootClue& clue) { return std::pair(clue.strength, -static_cast<int>(clue.source)); })};
    RootClue& best = verdict.clue;
    for (const RootClue& other : clues)
        if (best.stalk.empty() && agree(best, other, size)) {
            best.stalk = other.stalk;
            best.stub = other.stub;
        }
    for (const RootClue& other : clues)
        if (best.source != User && other.strength >= Likely && !agree(best, other, size))
            verdict.rival = other.place;
    verdict.sure = best.strength == Clear && !verdict.rival;
    return verdict;
}

std::vector<RootClue> cluesOf(const Specimen& specimen, const Image* picture, const Phase& phase) {
    std::vector<RootClue> clues;
    if (!specimen.blade.empty())
        clues.push_back(clueOfOutline(specimen.blade.front()));
    if (picture != nullptr)
        if (auto byVeins = clueOfPicture(*picture, specimen, clues.empty() ? RootClue() : clues.front(), phase))
            clues.push_back(std::move(*byVeins));
    return clues;
}

std::vector<RootClue> cluesOf(const Problem& problem, const Phase& phase) {
    const Leaf& leaf = problem.leaf;
    const Specimen specimen = specimenOf(leaf);
    const std::optional<Image> picture = specimen.underlay.empty() || specimen.blade.empty()
                                             ? std::nullopt
                                             : std::optional(decodePicture(specimen.underlay));
    std::vector<RootClue> clues = cluesOf(specimen, picture ? &*picture : nullptr, phase);
    if (leaf.positions.empty())
        return clues;
    if (clues.empty() && !specimen.underlay.empty())
        clues.push_back({pixelOf(specimen, leaf.positions[lowestCell(problem)]), Lowest});
    if (!problem.root)
        return clues;
    const Pixel root = rootPixel(problem).value();
    const auto isProposed = [&](const RootVerdict& verdict) {
        return verdict.endsStalk()
                   ? onStalk(specimen, root)
                   : std::min(length(root - verdict.clue.place), distanceToLine(root, verdict.clue.stalk)) < 1;
    };
    if (clues.empty() || !isProposed(weighRoot(clues, sizeOfBlade(specimen))))
        clues.push_back({root, User, Clear});
    return clues;
}

void tellOfRoot(LeafFile& file, const RootVerdict& verdict, const ImportOptions& import) {
    if (import.rootIsKnown || verdict.clue.source == User)
        return;
    if (verdict.sure)
        file.notes.push_back("The root is proposed " + placeText(verdict) + ".");
    else
        file.warnings.push_back("The root is a guess: it is " + placeText(verdict) + "." +
                                (verdict.rival ? " It may also be at " + pixelText(*verdict.rival) + "." : "") +
                                advice(import, Correction::Root));
}

void rootAt(Problem& problem, Pixel base) {
    Leaf& leaf = problem.leaf;
    leaf.specimen.value().base = base;
    const Point place = placeOf(*leaf.specimen, base);
    if (const std::vector<Cell> cells = tracedCells(leaf).cells; !cells.empty())
        problem.root = std::ranges::min(cells, {}, [&](Cell cell) { return length(leaf.positions[cell] - place); });
}

void rootOnVeins(LeafFile& file, std::vector<RootClue> clues, const ImportOptions& import) {
    Problem& problem = file.problem;
    Specimen& specimen = problem.leaf.specimen.value();
    if (specimen.field)
        return;
    const Blade blade = bladeOf(problem.leaf, false);
    Network network = tracedNetwork(specimen);
    if (blade.area() > 0)
        clip(network, blade);
    const SideIndex veins(sidesOf(network));
    const RootClue byVeins = clueOfNetwork(network, blade);
    const double size = blade.area() > 0 ? blade.size() : std::max(veins.box().width(), veins.box().height());
    const std::optional<Pixel> root = rootPixel(problem);
    const bool wasOnStalk = root && onStalk(specimen, *root);
    const bool reached =
        root && (wasOnStalk ? veins.nearest(specimen.stalk.back()).distance <= network_tuning::closeBy * size
                            : std::ranges::binary_search(tracedCells(problem.leaf).cells, problem.root));
    const bool overruled =
        !reached && std::erase_if(clues, [](const RootClue& clue) { return clue.source == User; }) > 0;
    if (byVeins.strength > Faint || clues.empty())
        clues.push_back(byVeins);
    const RootVerdict verdict = weighRoot(clues, size);
    const bool backed = agree(verdict.clue, byVeins, size);
    const Pixel base = backed ? byVeins.place : Pixel(network.nodes[nearestTo(network.nodes, verdict.clue.place)]);
    if (verdict.clue.source == User)
        specimen.base = specimen.base == *root ? *root : base;
    else if (wasOnStalk && reached && distanceToLine(specimen.stalk.back(), verdict.clue.stalk) < 1)
        specimen.base = specimen.stalk.back();
    else
        rootAt(problem, base);
    if (overruled && !import.rootIsKnown)
        file.warnings.push_back("The traced veins do not reach the root, so it was moved to " + pixelText(base) + ".");
    tellOfRoot(file, verdict, import);
}

std::optional<Cell> rootOfField(const Leaf& leaf) {
    if (!leaf.specimen || !leaf.specimen->field || leaf.positions.empty())
        return std::nullopt;
    const std::optional<Pixel> entry = thickestEntry(tracedNetwork(*leaf.specimen), bladeOf(leaf));
    return entry ? std::optional(nearestTo(leaf.positions, placeOf(*leaf.specimen, *entry))) : std::nullopt;
}

std::string pixelText(Point pixel) {
    return "x " + formatNumber(std::round(pixel.x) + 0.0) + ", y " + formatNumber(std::round(pixel.y) + 0.0);
}

} // namespace midrib
