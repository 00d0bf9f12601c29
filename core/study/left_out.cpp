#include "study/left_out.hpp"

#include "io/text/source.hpp"
#include "io/text/text.hpp"
#include "raster/regions.hpp"
#include "study/traced_veins.hpp"
#include "traits/venation.hpp"

namespace midrib {
namespace {

/// Parts that may overlap are united on a grid of this many pixels a side. More keeps their edges better, and takes
/// longer.
constexpr double partsSide = 2500;

/// The edges of the area with the `rings` added, or taken away. Both enclose their area by the even-odd rule.
std::vector<Polygon> combined(std::vector<Polygon> area, const std::vector<Polygon>& rings, bool remove) {
    const Box added = SideIndex(sidesAround(rings)).box();
    Box box = SideIndex(sidesAround(area)).box();
    if (!box.meets(added)) {
        if (!remove)
            area.insert(area.end(), rings.begin(), rings.end());
        return area;
    }
    box.add(added.low);
    box.add(added.high);
    const double zoom = partsSide / std::max(box.width(), box.height());
    const auto maskOf = [&](std::vector<Polygon> edges) {
        Mask mask(1 + static_cast<int>(box.width() * zoom), 1 + static_cast<int>(box.height() * zoom));
        for (Polygon& edge : edges) {
            for (Point& corner : edge)
                corner = (corner - box.low) * zoom;
            for (const PixelRun& run : pixelsInside(edge, mask.width, mask.height))
                for (std::uint8_t& set : run.in(mask))
                    set ^= 1;
        }
        return mask;
    };
    Mask mask = maskOf(area);
    std::ranges::transform(mask.values, maskOf(rings).values, mask.values.begin(),
                           [&](int was, int now) { return now != 0 ? (remove ? 0 : 1) : was; });
    area = edgesOf(mask);
    for (Polygon& edge : area)
        for (Point& corner : edge)
            corner = box.low + corner * (1 / zoom);
    return area;
}

void unite(Specimen& specimen, const std::vector<Polygon>& rings, bool restore) {
    specimen.leftOut = combined(std::move(specimen.leftOut), rings, restore);
}

/// The parts are the rarer of the bright and the dark pixels.
std::vector<Polygon> partsInMask(const Image& image, const Specimen& specimen) {
    requireSizeOf(specimen, image);
    Mask mask = mapped<std::uint8_t>(shown(image),
                                     [](Rgb colour) { return std::ranges::max(channelsOf(onWhite(colour))) >= 128; });
    if (2 * std::ranges::count(mask.values, 1) > std::ssize(mask.values))
        mask = mapped<std::uint8_t>(mask, std::logical_not());
    return edgesOf(mask);
}

} // namespace

void reshapeBlade(Specimen& specimen, const Polygon& edge, bool cut) {
    if (specimen.blade.empty() || edge.size() < 3)
        return;
    if (specimen.field)
        return leaveOut(specimen, edge, !cut);
    std::vector<Polygon> edges = combined(specimen.blade, {edge}, cut);
    if (edges.empty())
        return;
    std::ranges::sort(edges, std::greater(), [](const Polygon& ring) { return std::abs(signedArea(ring)); });
    specimen.blade = {edges.front()};
    for (const Polygon& ring : std::span(edges).subspan(1))
        if (std::ranges::count_if(
                edges, [&](const Polygon& other) { return &other != &ring && contains(other, ring.front()); }) == 1 &&
            contains(edges.front(), ring.front()))
            specimen.blade.push_back(ring);
}

void leaveOut(Specimen& specimen, const Polygon& edge, bool restore) {
    if (edge.size() > 2 && boxAround(edge).width() > 0)
        unite(specimen, {edge}, restore);
}

void leaveOut(LeafFile& file, const Material& parts, const Codec& codec) {
    aboutSource(parts.path, [&, &path = parts.path] {
        Leaf leaf = file.problem.leaf;
        Specimen& specimen = leaf.specimen.emplace(specimenOf(file.problem.leaf));
        const double before = bladeOf(leaf).area();
        if (parts.image || (!parts.shapes && isImageFile(path))) {
            unite(specimen, partsInMask(parts.image ? *parts.image : readImage(path, {}, codec), specimen), false);
        } else {
            // A part is often drawn with its last side left open.
            Shapes shapes = parts.shapes ? *parts.shapes : parseShapes(loadBytes(path), path);
            std::ranges::move(shapes.lines, std::back_inserter(shapes.areas));
            for (Polygon& edge : shapes.areas) {
                for (Point& corner : edge)
                    corner.y += shapes.fromBottom ? specimen.size.y : 0;
                leaveOut(specimen, edge);
            }
        }
        const double share = 1 - bladeOf(leaf).area() / before;
        if (!(share < 0.999))
            throw InvalidProblem("This leaves nothing of the blade to measure.");
        file.problem.leaf = std::move(leaf);
        if (share > 0)
            file.notes.push_back("Left out " + formatNumber(roundedTo(2, 100 * share)) + " % of the blade.");
        else
            file.warnings.push_back("Nothing was left out by " +
                                    (path.empty() ? "the given part" : path.filename().string()) +
                                    ": it encloses no area on the blade.");
    });
}

} // namespace midrib
