#include "study/traced_veins.hpp"

#include "image/files/orientation.hpp"
#include "image/masks/scale_bar.hpp"
#include "image/masks/vein_picture.hpp"
#include "io/text/source.hpp"
#include "io/text/text.hpp"
#include "network/centre_lines.hpp"
#include "network/crossing.hpp"
#include "network/tracing.hpp"
#include "traits/traced.hpp"
#include "traits/venation.hpp"

namespace midrib {
namespace {

/// With more of their length outside the blade, lines are refused, or get a warning. A stalk may be traced too.
constexpr double refusedOutside = 0.5;
constexpr double doubtedOutside = 0.1;
/// So many segments are grain if the usual one is shorter than this many pixels, or of its own widths. More also doubts
/// a dense cleared leaf.
constexpr std::size_t fewestGrains = 50;
constexpr double grainPixels = 6;
constexpr double grainWidths = 1.5;
/// One way up fits a tracing if it puts this share more of it on the blade. Less trusts a leaf that is nearly
/// symmetric, and more warns where one way is plainly right.
constexpr double betterFit = 0.05;
/// A ring outlines veins if its perimeter's square is this many times its area: a band 8 times as long as wide. Less
/// takes a long areole for a thick vein, and more takes a short vein for a loop.
constexpr double outlineSlenderness = 40;
/// Among lines, one that merely ends near its start must be this slender, or a narrow arch would pass.
constexpr double slendernessAmongLines = 200;

std::string pixelsText(Point size) {
    return formatNumber(size.x) + " × " + formatNumber(size.y) + " pixels";
}

std::string wholeText(double value) {
    return formatNumber(std::round(value) + 0.0);
}

std::string boxText(const Box& box) {
    return "x " + wholeText(box.low.x) + " to " + wholeText(box.high.x) + ", y " + wholeText(box.low.y) + " to " +
           wholeText(box.high.y);
}

double shareOn(const Blade& blade, std::span<const CentreLine> lines) {
    double all = 0;
    double inside = 0;
    for (const CentreLine& line : lines) {
        constexpr int places = 16;
        const double own = lineLength(line.points);
        all += own;
        for (int at = 0; at < places; ++at)
            inside += blade.contains(pointAlong(line.points, own * (at + 0.5) / places)) ? own / places : 0;
    }
    return inside / all;
}

/// ImageJ shows a photo turned by its EXIF tag from version 1.53i on, and Fiji shows it as it is stored.
void turnToFit(Tracing& tracing, const Leaf& leaf, bool likelyStored) {
    if (!leaf.specimen || leaf.specimen->orientation == 1)
        return;
    std::vector<CentreLine> turned = tracing.lines;
    for (CentreLine& line : turned)
        for (Point& point : line.points)
            point = uprightPlace(point, leaf.specimen->orientation, leaf.specimen->size);
    const Blade blade = bladeOf(leaf);
    const double gain = shareOn(blade, turned) - shareOn(blade, tracing.lines);
    const bool clear = std::abs(gain) > betterFit;
    if (!clear)
        tracing.warnings.push_back(std::string("The photo is turned by its EXIF tag, and the tracing fits it either "
                                               "way up. It was taken as drawn on the photo as it is ") +
                                   (likelyStored ? "stored" : "shown") + ": check it.");
    if (clear ? gain > 0 : likelyStored)
        tracing.lines = std::move(turned);
}

Tracing tracingInMask(std::shared_ptr<const Image> image, const Leaf& leaf, const Phase& phase) {
    const Specimen specimen = specimenOf(leaf);
    const Point size{1.0 * image->codes.width, 1.0 * image->codes.height};
    const bool untagged = image->orientation == 1;
    const bool stored =
        untagged && size != specimen.size && specimen.orientation >= 5 && Point{size.y, size.x} == specimen.size;
    if (!stored)
        requireSizeOf(specimen, *image);
    Mask mask = VeinPicture(*std::exchange(image, {})).veins();
    const Blade blade = bladeOf(leaf);
    double covered = 0;
    const int step = 1 + static_cast<int>(blade.size() / 200);
    for (int y = 0; y < mask.height && !stored; y += step)
        for (int x = 0; x < mask.width; x += step)
            covered += mask(x, y) != 0 && blade.contains({x + 0.5, y + 0.5}) ? step * step : 0;
    if (covered > mostVeinShare * blade.area())
        throw InvalidProblem("This mask is nearly all vein: it covers as much as the blade does.");
    Tracing tracing = tracingOf(std::move(mask), specimen.field, phase);
    if (stored) {
        for (CentreLine& line : tracing.lines)
            for (Point& point : line.points)
                point = uprightPlace(point, specimen.orientation, specimen.size);
    } else if (untagged && (specimen.orientation < 5 || size.x == size.y)) {
        turnToFit(tracing, leaf, false);
    }
    return tracing;
}

/// A ring outlines veins if it is slender, or lies within a ring of its shape that has little but holes. Any other is a
/// vein itself: a loop, or an arch.
std::vector<char> outlinesAmong(const Shapes& shapes) {
    const std::vector<Polygon>& rings = shapes.areas;
    std::vector<Boxed> boxes;
    for (const Polygon& ring : rings)
        boxes.push_back({{ring.front(), ring.front()}, static_cast<int>(boxes.size())});
    const BoxIndex starts(boxes);
    std::vector<char> outlines(rings.size(), 0);
    for (int at = 0; at < std::ssize(rings); ++at) {
        const double area = std::abs(signedArea(rings[at]));
        std::vector<int> holes;
        double open = 0;
        starts.near(boxAround(rings[at]), [&](const Boxed& other) {
            if (const double own = std::abs(signedArea(rings[other.number]));
                own < area && shapes.shapeOfArea[other.number] == shapes.shapeOfArea[at] &&
                contains(rings[at], other.box.low)) {
                holes.push_back(other.number);
                open += own;
            }
        });
        const bool guessed = shapes.areaIsGuessed[at] != 0 && !shapes.lines.empty();
        if (std::pow(lineLength(rings[at]), 2) < (guessed ? slendernessAmongLines : outlineSlenderness) * area &&
            (guessed || area - open > mostVeinShare * area))
            continue;
        holes.push_back(at);
        for (const int ring : holes)
            outlines[ring] = 1;
    }
    return outlines;
}

Tracing tracingInShapes(Shapes shapes, const Leaf& leaf, const Phase& phase) {
    Tracing tracing{.draft = shapes.draft, .warnings = shapes.warnings};
    std::vector<Polygon> outlines;
    std::vector<int> shapeOfOutline;
    const std::vector<char> isOutline = outlinesAmong(shapes);
    for (std::size_t at = 0; at < shapes.areas.size(); ++at) {
        Polygon& ring = shapes.areas[at];
        if (isOutline[at] != 0) {
            outlines.push_back(std::move(ring));
            shapeOfOutline.push_back(shapes.shapeOfArea[at]);
            continue;
        }
        if (shapes.areaIsOpen[at] == 0)
            ring.push_back(ring.front());
        tracing.lines.push_back({std::move(ring)});
    }
    std::ranges::move(centreLinesOf(outlines, shapeOfOutline, phase), std::back_inserter(tracing.lines));
    for (std::size_t at = 0; at < shapes.lines.size(); ++at)
        tracing.lines.push_back({std::move(shapes.lines[at]), shapes.widths.empty() ? 0 : shapes.widths[at]});
    if (shapes.fromBottom && leaf.specimen)
        for (CentreLine& line : tracing.lines)
            for (Point& point : line.points)
                point.y += leaf.specimen->size.y;
    if (shapes.fromImageJ)
        turnToFit(tracing, leaf, true);
    return tracing;
}

/// Returns the share of the veins that lies outside the blade. Throws InvalidProblem if they don't belong to the leaf.
double checkedOnBlade(Network& network, const Leaf& leaf, bool ofMask) {
    if (network.segments.empty())
        throw InvalidProblem("There are no veins here: nothing is longer than it is wide.");
    const Box span = boxAround(network);
    const Blade blade = bladeOf(leaf, false);
    const double outside =
        blade.area() > 0 ? clipToBlade(network, blade, leaf.specimen->stalk) : 1 - tracedCells(leaf).shareOnLeaf;
    if (!network.segments.empty() && outside < (ofMask ? 1 : refusedOutside))
        return outside;
    Box cells;
    for (const Point position : leaf.positions)
        cells.add(pixelOf(*leaf.specimen, position));
    throw InvalidProblem("Most of these veins lie outside the blade. They span " + boxText(span) + ", and the leaf " +
                         boxText(cells) + ". They must be traced in the leaf's own pixels.");
}

void warnOfGaps(LeafFile& file, const Network& network) {
    const std::vector<int> piece = pieceOfNodes(network);
    std::vector<double> lengths(piece.size(), 0);
    for (const Network::Segment& segment : network.segments)
        lengths[piece[segment.from]] += lineLength(segment.line);
    std::erase(lengths, 0.0);
    const double share = 100 * (1 - std::ranges::max(lengths) / totalLength(network));
    if (lengths.size() > 1)
        file.warnings.push_back("The traced veins have gaps: they lie in " + counted(std::ssize(lengths), "piece") +
                                ", with " + (share < 1 ? "under 1" : wholeText(share)) +
                                " % of their length apart from the longest. All pieces are measured.");
}

} // namespace

void requireSizeOf(const Specimen& specimen, const Image& mask) {
    if (const Point size{1.0 * mask.codes.width, 1.0 * mask.codes.height};
        specimen.size != Point() && size != specimen.size)
        throw InvalidProblem("This mask has " + pixelsText(size) + ", but the leaf's picture has " +
                             pixelsText(specimen.size) + ".");
}

Tracing tracingOf(Mask mask, bool field, const Phase& phase) {
    Tracing tracing{.lines = centreLinesOf(std::move(mask), phase, field), .ofMask = true};
    if (const std::optional<Box> bar = dropScaleBar(tracing.lines))
        tracing.warnings.push_back("Left out a scale bar and its letters, at " + boxText(*bar) + ".");
    std::vector<double> lengths;
    std::vector<double> slenderness;
    for (const CentreLine& line : tracing.lines)
        slenderness.push_back(lengths.emplace_back(lineLength(line.points)) / line.width);
    if (lengths.size() >= fewestGrains && (median(lengths) < grainPixels || median(slenderness) < grainWidths))
        tracing.warnings.emplace_back("This may be no line drawing: its veins are hardly longer than they are wide.");
    return tracing;
}

void setVeins(Specimen& specimen, const Tracing& tracing, bool add) {
    std::vector<CentreLine> lines = add ? tracedLinesOf(specimen) : std::vector<CentreLine>();
    lines.insert(lines.end(), tracing.lines.begin(), tracing.lines.end());
    setTracedLines(specimen, lines);
    specimen.draft = tracing.draft || (add && specimen.draft);
    if (!add || tracing.detail)
        specimen.detail = tracing.detail;
}

void layVeins(LeafFile& file, const Tracing& tracing, bool add) {
    Leaf leaf = file.problem.leaf;
    if (leaf.positions.empty())
        throw InvalidProblem("The leaf's cells have no positions, so no veins can be laid on them.");
    Specimen& specimen = leaf.specimen.emplace(specimenOf(file.problem.leaf));
    add = add && specimen.traced();
    setVeins(specimen, tracing);
    Network network = tracedNetwork(specimen);
    const double outside = checkedOnBlade(network, leaf, tracing.ofMask);
    if (add) {
        setVeins(specimen = specimenOf(file.problem.leaf), tracing, true);
        checkedOnBlade(network = tracedNetwork(specimen), leaf, true);
    }
    file.problem.leaf = std::move(leaf);
    std::ranges::copy(tracing.warnings, std::back_inserter(file.warnings));
    if (outside > doubtedOutside)
        file.warnings.push_back(wholeText(100 * outside) +
                                " % of the traced veins lie outside the blade, and are not measured.");
    if (!file.problem.leaf.specimen->field) // whose frame parts the veins
        warnOfGaps(file, network);
}

void addTracedVeins(LeafFile& file, std::span<const Material> tracings, bool add, const Codec& codec,
                    const Phase& phase) {
    const Leaf& leaf = file.problem.leaf;
    std::vector<std::string> notes;
    Tracing all;
    for (const Material& material : tracings)
        aboutSource(material.path, [&, &path = material.path] {
            Tracing tracing;
            if (material.image || (!material.shapes && isImageFile(path))) {
                tracing = tracingInMask(material.image
                                            ? material.image
                                            : std::make_shared<Image>(readImage(path, {}, codec, phase.part(0, 0.3))),
                                        leaf, phase.part(0.3, 1));
            } else {
                Shapes shapes = material.shapes ? *material.shapes : parseShapes(loadBytes(path), path);
                std::ranges::move(shapes.notes, std::back_inserter(notes));
                tracing = tracingInShapes(std::move(shapes), leaf, phase);
            }
            if (tracings.size() > 1) { // so that an error names the file that is at fault
                LeafFile alone{file.problem};
                layVeins(alone, tracing);
            }
            all.draft = all.draft || tracing.draft;
            all.ofMask = all.ofMask || tracing.ofMask;
            std::ranges::move(tracing.lines, std::back_inserter(all.lines));
            std::ranges::move(tracing.warnings, std::back_inserter(all.warnings));
            if (&material == &tracings.back())
                layVeins(file, all, add);
        });
    std::ranges::move(notes, std::back_inserter(file.notes));
    file.notes.emplace_back(add ? "The traced veins were added to those of the leaf."
                                : "The traced veins were laid on the leaf.");
}

std::optional<RankMark> rankNear(const Problem& problem, Pixel place, double within) {
    const std::optional<Venation> veins = tracedVenation(problem, true);
    if (!veins)
        return std::nullopt;
    const SideIndex index(sidesOf(veins->network));
    const SideIndex::Nearest found = index.nearest(place);
    if (found.side == nullptr || found.distance > within + veins->network.segments[found.side->line].width / 2)
        return std::nullopt;
    return RankMark{found.place, veins->measures.segments[found.side->line].rank};
}

void keepCellsAsVein(Problem& problem, std::span<const Cell> sorted) {
    const auto isKept = [&](Cell cell) { return std::ranges::binary_search(sorted, cell); };
    std::erase_if(problem.forbidden, isKept);
    std::erase_if(problem.required, isKept);
    problem.required.insert(problem.required.end(), sorted.begin(), sorted.end());
    std::ranges::sort(problem.required);
}

} // namespace midrib
