#include "image/labels/label_image.hpp"

#include "image/labels/gaps.hpp"
#include "image/labels/tuning.hpp"
#include "io/text/text.hpp"
#include "model/graph.hpp"
#include "model/limits.hpp"
#include "shapes/stalk.hpp"

namespace midrib {
namespace {

struct Naming {
    std::vector<Cell> cellOf; ///< for each region
    std::vector<std::string> ids;
    int repeats = 0; ///< cells whose value another cell has too
    int specks = 0;  ///< regions that were left out
};

bool closeBy(const Box& a, const Box& b, double gap) {
    return std::max({a.low.x - b.high.x, b.low.x - a.high.x, a.low.y - b.high.y, b.low.y - a.high.y}) <= gap;
}

// A value may come up in several places: as crumbs of one cell, or because a palette of few colours is used in turn.
Naming nameCells(const Regions& regions, const std::vector<char>& isCell, double width, const Image& image) {
    struct Use {
        std::size_t largest = 0;
        int patches = 0;
        int named = 0;
    };
    double leastArea = width * width / labelling::cellOverSpeck;
    const auto isSpeck = [&](const Region& region) { return region.area < leastArea; };
    std::unordered_map<std::uint32_t, Use> uses;
    for (std::size_t at = 0; at < isCell.size(); ++at)
        if (const Region& region = regions.list[at]; isCell[at] != 0) {
            Use& use = uses.try_emplace(region.value, Use{at}).first->second;
            use.largest = region.area > regions.list[use.largest].area ? at : use.largest;
            use.patches += isSpeck(region) ? 0 : 1;
        }
    const bool valuesAreIds =
        2 * std::ranges::count_if(uses, [](const auto& use) { return use.second.patches <= 1; }) > std::ssize(uses);
    // Where values repeat anyway, a small patch is a small cell.
    leastArea = valuesAreIds ? leastArea : std::min(leastArea, labelling::smallestDrawnCell);

    Naming naming{std::vector<Cell>(isCell.size(), outside), {}};
    std::vector<std::pair<std::size_t, std::size_t>> crumbs;
    for (std::size_t at = 0; at < isCell.size(); ++at) {
        if (isCell[at] == 0)
            continue;
        const Region& region = regions.list[at];
        Use& use = uses[region.value];
        if (at != use.largest && valuesAreIds &&
            closeBy(region.box, regions.list[use.largest].box,
                    labelling::crumbPixels + labelling::crumbWidths * width)) {
            crumbs.emplace_back(at, use.largest);
        } else if (at != use.largest && isSpeck(region)) {
            ++naming.specks;
        } else {
            naming.cellOf[at] = static_cast<Cell>(naming.ids.size());
            naming.ids.push_back(image.name(region.value));
            if (++use.named > 1) {
                naming.ids.back() += "-" + std::to_string(use.named);
                ++naming.repeats;
            }
        }
    }
    for (const auto& [crumb, whole] : crumbs)
        naming.cellOf[crumb] = naming.cellOf[whole];
    return naming;
}

// Where cells mostly touch by themselves, two that come to share a pixel or two in a gap only met at a corner.
std::vector<Link> touchingCells(const LabelMap& map, const ClosedGaps& gaps, const Phase& phase) {
    std::vector<Link> links;
    std::unordered_map<std::int64_t, int> contacts;
    constexpr int enough = labelling::leastContact;
    for (int y = 0; y < map.height; ++y) {
        phase.reach(y, map.height);
        for (int x = 0; x < map.width; ++x)
            for (const auto& [column, row] : {std::pair(x + 1, y), std::pair(x, y + 1)}) {
                const auto [a, b] = std::minmax({map(x, y), map.atOr(column, row, outside)});
                if (a == b || a == outside)
                    continue;
                const bool doubtful =
                    !gaps.walls && (gaps.grown[map.index(x, y)] || gaps.grown[map.index(column, row)]);
                if (int& contact = contacts[std::int64_t{a} << 32 | b];
                    contact < enough && (contact += doubtful ? 1 : enough) >= enough)
                    links.push_back({a, b});
            }
    }
    return links;
}

void warnOfPieces(LeafFile& file) {
    const Leaf& leaf = file.problem.leaf;
    const Pieces pieces = findPieces(Graph(leaf));
    const int apart = leaf.size() - std::ranges::max(pieces.sizes);
    if (2 * apart > leaf.size())
        file.warnings.push_back("The labels don't touch: they lie in " + counted(pieces.count(), "piece") +
                                ", which no vein can join. They may be nuclei or other objects, and not a tissue.");
    else if (apart > 0)
        file.warnings.push_back("Some labels don't touch the rest of the tissue: no vein can reach " +
                                counted(apart, "cell") + ".");
}

} // namespace

LeafFile leafFromLabels(const Image& image, const Phase& phase) {
    const InvalidProblem tooMany("The picture has more than " + counted(maxCells, "cell") + ".");
    constexpr std::size_t patchesPerCell = 20; // with its crumbs, and the pieces of its walls
    auto regions = findRegions(image.codes, patchesPerCell * maxCells, phase.part(0, 0.4));
    if (!regions)
        throw tooMany;
    const Roles roles = findRoles(image, *regions);
    const double width = usualCellWidth(*regions, roles.isCell);
    Naming naming = nameCells(*regions, roles.isCell, width, image);
    if (naming.ids.empty())
        throw InvalidProblem("The picture has no cells, only background.");
    if (std::ssize(naming.ids) > maxCells)
        throw tooMany;

    LabelMap& map = regions->map;
    for (Cell& label : map.values)
        label = naming.cellOf[label];
    const ClosedGaps gaps = closeGaps(map, width, phase.part(0.4, 0.7));

    LeafFile file{.warnings = roles.doubts};
    Leaf& leaf = file.problem.leaf;
    leaf.ids = std::move(naming.ids);
    leaf.links = touchingCells(map, gaps, phase.part(0.7, 0.8));
    const double stretch = image.calibration ? image.calibration->pixel.y / image.calibration->pixel.x : 1;
    for (std::vector<Polygon>& edges : traceEdges(
             map, leaf.size(), std::min(labelling::stairPixels, labelling::stairWidths * width), phase.part(0.8, 1))) {
        for (Point& corner : edges.front())
            corner.y = (map.height - corner.y) * stretch;
        std::ranges::reverse(edges.front());
        leaf.positions.push_back(centroid(edges.front()));
        leaf.outlines.push_back(std::move(edges.front()));
    }
    leaf.specimen = Specimen{.origin = {0, map.height * stretch}, .down = {0, -stretch}};
    file.problem.root = lowestCell(file.problem);

    file.notes.push_back("Read as a label image with " + counted(leaf.size(), "cell") + ".");
    if (gaps.widest > 0)
        file.notes.push_back("Cells are linked across walls and gaps of up to " + std::to_string(gaps.widest) + " px.");
    if (naming.repeats > 0 && !roles.twoValues)
        file.notes.push_back("Patches that share a value and lie apart are cells of their own, with ids such as 7-2 (" +
                             counted(naming.repeats, "cell") + ").");
    if (naming.specks > 0)
        file.notes.push_back("Left out " + counted(naming.specks, "speck") + " too small to be a cell.");
    warnOfPieces(file);
    return file;
}

} // namespace midrib
