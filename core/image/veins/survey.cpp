#include "image/veins/survey.hpp"

#include "image/veins/priors.hpp"
#include "image/veins/tuning.hpp"

namespace midrib {

Survey::Survey(const BladePicture& blade, std::span<const VeinSpot> known, const Phase& phase)
    : frame(blade.frame), side(blade.side), field(findLines(blade, known, phase)) {
    dropSpots(field);
    if (!blade.cleared) // whose loops run along the margin, and whose margin is often too pale to be found
        dropMargin(field, blade);
    addThinParts(field, blade);
}

void Survey::growFrom(Point root, const BladePicture& blade) {
    paths = growPaths(field, pixelNear(field, root, std::numeric_limits<float>::max()));
    tree = veinTree(field, paths);
    VeinTree seen = tree;
    const double rim = std::max(veins::rimWidth + veins::thinPart * side, veins::jpegBlock / frame.step);
    for (VeinNode& node : seen)
        node.strength = blade.depthAt(node.place) > rim ? node.strength : 0;
    clearness = clearestStretch(seen, veins::clearStretch * side);
    mainStrength = (blade.cleared ? veins::clearedLevel : 1) * strengthOver(std::move(seen), veins::mainLength * side);
}

double Survey::levelAt(double detail) const {
    return std::max(veins::faintestVein,
                    mainStrength * std::min(veins::highestLevelShare,
                                            veins::levelShare * std::pow(veins::detailRange, 0.5 - detail)));
}

VeinTree Survey::clearVeins(double detail) const {
    return clearPart(tree, levelAt(detail), veins::endCost * std::min(side, veins::fineSide));
}

} // namespace midrib
