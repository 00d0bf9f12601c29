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

/// `rings` enclose their area by the even-odd rule, as the specimen's do.
void unite(Specimen& specimen, const std::vector<Polygon>& rings, bool restore) {
    const Box added = SideIndex(sidesAround(rings)).box();
    const SideIndex old(sidesAround(specimen.leftOut));
    if (!restore && !old.box().meets(added))
        return void(specimen.leftOut.insert(specimen.leftOut.end(), rings.begin(), rings.end()));
    if (specimen.leftOut.empty())
        return;
    Box box = old.box();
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
    Mask mask = maskOf(specimen.leftOut);
    std::ranges::transform(mask.values, maskOf(rings).values, mask.values.begin(),
                           [&](int was, int now) { return now != 0 ? (restore ? 0 : 1) : was; });
    specimen.leftOut = edgesOf(mask);
    for (Polygon& edge : specimen.leftOut)
        for (Point& corner : edge)
            corner = box.low + corner * (1 / zoom);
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
