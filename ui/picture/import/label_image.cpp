#include "picture/import/label_image.hpp"

#include "model/graph.hpp"
#include "model/limits.hpp"
#include "picture/import/label_roles.hpp"
#include "picture/text.hpp"

#include <QColor>
#include <QImage>

#include <numeric>
#include <unordered_map>
#include <unordered_set>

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
Naming nameCells(const Regions& regions, const std::vector<char>& isCell, double width, bool numbers) {
    struct Use {
        std::size_t largest = 0;
        int patches = 0;
        int named = 0;
    };
    const auto isSpeck = [&](const Region& region) { return region.area < width * width / 30; };
    std::unordered_map<std::uint32_t, Use> uses;
    for (std::size_t at = 0; at < isCell.size(); ++at)
        if (const Region& region = regions.list[at]; isCell[at] != 0) {
            Use& use = uses.try_emplace(region.value, Use{at}).first->second;
            use.largest = region.area > regions.list[use.largest].area ? at : use.largest;
            use.patches += isSpeck(region) ? 0 : 1;
        }
    const bool valuesAreIds =
        2 * std::ranges::count_if(uses, [](const auto& use) { return use.second.patches <= 1; }) > std::ssize(uses);

    Naming naming{std::vector<Cell>(isCell.size(), outside), {}};
    std::vector<std::pair<std::size_t, std::size_t>> crumbs;
    for (std::size_t at = 0; at < isCell.size(); ++at) {
        if (isCell[at] == 0)
            continue;
        const Region& region = regions.list[at];
        Use& use = uses[region.value];
        if (at != use.largest && valuesAreIds && closeBy(region.box, regions.list[use.largest].box, 2 + width / 4)) {
            crumbs.emplace_back(at, use.largest);
        } else if (at != use.largest && isSpeck(region)) {
            ++naming.specks;
        } else {
            naming.cellOf[at] = static_cast<Cell>(naming.ids.size());
            naming.ids.push_back(numbers ? std::to_string(region.value) : QColor(region.value).name().toStdString());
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

/// The usual number of pixels between one cell and the next, along the rows and down the columns.
int usualGap(const LabelMap& map, double cellWidth) {
    std::vector<double> gaps;
    const auto scan = [&](int lines, int places, const auto& labelAt) {
        for (int line = 0; line < lines; line += 1 + lines / 500) {
            Cell last = outside;
            for (int place = 0, lastPlace = 0; place < places; ++place)
                if (const Cell label = labelAt(place, line); label != outside) {
                    if (last != outside && label != last && place - lastPlace < cellWidth)
                        gaps.push_back(place - lastPlace - 1);
                    last = label;
                    lastPlace = place;
                }
        }
    };
    scan(map.height, map.width, [&](int x, int y) { return map.at(x, y); });
    scan(map.width, map.height, [&](int y, int x) { return map.at(x, y); });
    return static_cast<int>(median(gaps));
}

/// Grows the cells until they meet in the middle of the wall lines, then takes back what grew into the open.
void closeWalls(LabelMap& map, int rounds, const Phase& phase) {
    const auto neighbours = [&](int x, int y) {
        return std::array{map.at(x - 1, y), map.at(x + 1, y), map.at(x, y - 1), map.at(x, y + 1)};
    };
    std::vector<std::pair<std::size_t, Cell>> changes;
    std::vector<bool> grown(map.labels.size(), false);
    for (int round = 0; round < 2 * rounds; ++round) {
        for (int y = 0; y < map.height; ++y) {
            phase.reach(round * map.height + y, 2 * rounds * map.height);
            for (int x = 0; x < map.width; ++x) {
                const std::size_t at = map.index(x, y);
                // As unsigned, `outside` is the greatest label. Ties go to the first cell, so that cells that only
                // face each other across a crossing of walls don't come to touch.
                const auto asUnsigned = [](Cell label) { return static_cast<unsigned>(label); };
                if (round < rounds && map.labels[at] == outside) {
                    if (const Cell first = std::ranges::min(neighbours(x, y), {}, asUnsigned); first != outside)
                        changes.emplace_back(at, first);
                } else if (round >= rounds && grown[at] && std::ranges::min(neighbours(x, y)) == outside) {
                    changes.emplace_back(at, outside);
                }
            }
        }
        for (const auto& [at, label] : changes) {
            map.labels[at] = label;
            grown[at] = label != outside;
        }
        changes.clear();
    }
}

std::vector<Link> touchingCells(const LabelMap& map, const Phase& phase) {
    std::vector<Link> links;
    std::unordered_set<std::int64_t> seen;
    for (int y = 0; y < map.height; ++y) {
        phase.reach(y, map.height);
        for (int x = 0; x < map.width; ++x)
            for (const Cell other : {map.at(x + 1, y), map.at(x, y + 1)}) {
                const auto [a, b] = std::minmax({map.at(x, y), other});
                if (a != b && a != outside && seen.insert(std::int64_t{a} << 32 | b).second)
                    links.push_back({a, b});
            }
    }
    return links;
}

Cell lowestOfLargestPiece(const Leaf& leaf) {
    const Pieces pieces = findPieces(Graph(leaf));
    std::vector<Cell> cells(leaf.size());
    std::iota(cells.begin(), cells.end(), 0);
    return std::ranges::min(
        cells, {}, [&](Cell cell) { return std::pair(-pieces.sizes[pieces.of[cell]], leaf.positions[cell].y); });
}

} // namespace

LeafFile leafFromLabels(const QImage& image, const Phase& phase) {
    const InvalidProblem tooMany(PictureText::tr("The picture has more than %1 cells.").arg(maxCells).toStdString());
    auto regions = findRegions(image, 20 * maxCells, phase.part(0, 0.4));
    if (!regions)
        throw tooMany;
    const std::vector<char> isCell = findCellRegions(*regions);
    const double width = usualCellWidth(*regions, isCell);
    Naming naming = nameCells(*regions, isCell, width, hasPlainValues(image) || image.depth() == 64);
    if (naming.ids.empty())
        throw InvalidProblem(PictureText::tr("The picture has no cells, only background.").toStdString());
    if (std::ssize(naming.ids) > maxCells)
        throw tooMany;

    LabelMap& map = regions->map;
    for (Cell& label : map.labels)
        label = naming.cellOf[label];
    const int gap = usualGap(map, width);
    if (gap > 0)
        closeWalls(map, gap + 1, phase.part(0.4, 0.7));

    LeafFile file;
    Leaf& leaf = file.problem.leaf;
    leaf.ids = std::move(naming.ids);
    leaf.links = touchingCells(map, phase.part(0.7, 0.8));
    leaf.outlines = traceOutlines(map, leaf.size(), std::min(1.1, width / 8), phase.part(0.8, 1));
    for (const Polygon& outline : leaf.outlines)
        leaf.positions.push_back(centroid(outline));
    file.problem.root = lowestOfLargestPiece(leaf);

    const auto note = [&](bool applies, const QString& text) {
        if (applies)
            file.notes.push_back(text.toStdString());
    };
    note(true, PictureText::tr("Read as a label image with %1 cells. The lowest cell is proposed as the root.")
                   .arg(leaf.size()));
    note(gap > 0, PictureText::tr("Cells are linked across wall lines about %1 px wide.").arg(gap));
    note(naming.repeats > 0,
         PictureText::tr("Patches that lie apart but have the same value became cells of their own: %1.")
             .arg(naming.repeats));
    note(naming.specks > 0, PictureText::tr("Stray specks that were left out: %1.").arg(naming.specks));
    return file;
}

} // namespace midrib
