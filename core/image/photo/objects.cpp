#include "image/photo/objects.hpp"

#include "image/photo/tuning.hpp"
#include "shapes/fit.hpp"

#include <numbers>

namespace midrib {
namespace {

double smallestRectangle(const Polygon& hull) {
    double least = std::numeric_limits<double>::max();
    for (std::size_t at = 0; at < hull.size(); ++at) {
        const Point along = unitVector(cornerAfter(hull, at) - hull[at]);
        Box box;
        for (const Point corner : hull)
            box.add({dot(corner, along), cross(along, corner)});
        least = std::min(least, box.width() * box.height());
    }
    return least;
}

bool isDisc(const Polygon& edge) {
    const Point centre = centroid(edge);
    double radius = 0;
    for (const Point corner : edge)
        radius = std::max(radius, length(corner - centre));
    return signedArea(edge) > photo::discFill * std::numbers::pi * radius * radius;
}

/// Whether its sides run in two directions at right angles, as those of a card of patches or of a scale do.
bool isSquared(const Polygon& edge) {
    Point turns; // the sides, with their angles taken four times
    double total = 0;
    for (std::size_t at = 0; at < edge.size(); ++at) {
        const Point side = cornerAfter(edge, at) - edge[at];
        turns = turns + polar(length(side), 4 * std::atan2(side.y, side.x));
        total += length(side);
    }
    const Point along = polar(1, std::atan2(turns.y, turns.x) / 4);
    double lengthwise = 0;
    double crosswise = 0;
    for (std::size_t at = 0; at < edge.size(); ++at) {
        const Point side = cornerAfter(edge, at) - edge[at];
        lengthwise += std::abs(cross(along, side)) < photo::squareSlack * length(side) ? length(side) : 0;
        crosswise += std::abs(dot(along, side)) < photo::squareSlack * length(side) ? length(side) : 0;
    }
    return lengthwise + crosswise > photo::squareShare * total &&
           std::min(lengthwise, crosswise) > photo::squareEnds * total;
}

/// Sums over the pixels of one thing.
struct Tally {
    double green = 0;
    double grey = 0;
    double bluish = 0; ///< no leaf is
    double light = 0;
    std::array<double, 2> levels{}; ///< of its rim, and of the rest
    std::array<double, 2> pixels{};
};

int lightOf(Rgb colour) {
    const auto [red, green, blue] = channelsOf(colour);
    return red + green + blue;
}

void countPixel(Tally& tally, Rgb colour, int level, bool inner) {
    const auto [red, green, blue] = channelsOf(colour);
    const int most = std::max({red, green, blue});
    if (most - std::min({red, green, blue}) < photo::greyNoise + most / photo::greyParts)
        ++tally.grey;
    else if (blue > green + photo::blueExcess && blue > photo::purpleBlue * red)
        ++tally.bluish;
    else if (green >= red && green > blue)
        ++tally.green;
    tally.light += lightOf(colour);
    tally.levels[inner ? 1 : 0] += level;
    ++tally.pixels[inner ? 1 : 0];
}

PhotoObject::Look lookOf(const PhotoObject& object, const Region& region, const Tally& tally, const LabelMap& map) {
    using enum PhotoObject::Look;
    const bool border = region.onFrame > photo::borderContact * region.perimeter &&
                        region.thickness() < photo::borderWidth * std::min(map.width, map.height);
    if (border || 2 * tally.bluish > region.area)
        return Artificial;
    if (object.geometric)
        return 2 * tally.green > region.area ? Possible : Artificial;
    return object.greyShare < photo::mostlyGrey ? Leaflike : Possible;
}

PhotoObject describe(std::vector<Polygon> edges, const Region& region, const Tally& tally, const LabelMap& map,
                     Cell label) {
    const Polygon hull = convexHull(edges.front());
    const double hullArea = signedArea(hull);
    PhotoObject object{
        .net = edges.size() > photo::netMeshes && region.area < photo::solid * hullArea &&
               region.thickness() < photo::netLineWidth * std::sqrt(hullArea),
        .greenShare = tally.green / region.area,
        .greyShare = tally.grey / region.area,
        .sharpness = tally.levels[1] > 0 ? tally.levels[0] / tally.pixels[0] * tally.pixels[1] / tally.levels[1] : 1,
        .frameShare = region.onFrame / (2.0 * (map.width + map.height))};
    if (object.net) { // its meshes and the gaps along its rim are closed
        const Mask net = mapped<std::uint8_t>(map, [&](Cell own) { return own == label; });
        edges = {edgesOf(closed(net, 1 + std::floor(photo::netGap * std::sqrt(hullArea)))).front()};
    }
    object.area = signedArea(edges.front());
    if (region.area < photo::drawnFill * object.area)
        edges.resize(1);
    object.edges = withoutSlightHoles(std::move(edges));
    const Polygon& edge = object.edges.front();
    const bool rectangle =
        hullArea > photo::rectangleFill * smallestRectangle(hull) && object.area > photo::solid * hullArea;
    object.geometric = rectangle || isSquared(edge) || (2 * tally.green <= region.area && isDisc(edge));
    object.look = lookOf(object, region, tally, map);
    return object;
}

/// Drops the grain of the background, and closes the hairlines that pale veins leave. An edge stays where it is.
Mask solidPart(const Mask& seen) {
    Mask solid = voted(seen, 1, photo::solidVote);
    const Mask within = eroded(solid, 1);
    for (std::size_t at = 0; at < solid.values.size(); ++at)
        solid.values[at] &= seen.values[at] | within.values[at];
    return solid;
}

} // namespace

std::vector<PhotoObject> findObjects(const Grid<Rgb>& picture, const Contrast& contrast, int threshold) {
    const Mask mask = solidPart(mapped<std::uint8_t>(contrast.levels, [&](int level) { return level >= threshold; }));
    const Mask inner = eroded(mask, photo::rimDepth);
    const double least = std::max<double>(photo::leastPixels, photo::leastShare * mask.width * mask.height);
    auto [map, list] = findRegions(mask, mask.values.size()).value();
    std::vector<Cell> kept;
    for (Cell label = 0; label < std::ssize(list); ++label)
        if (list[label].value != 0 && list[label].area >= least)
            kept.push_back(label);
    std::ranges::stable_sort(kept, std::greater(), [&list = list](Cell label) { return list[label].area; });
    kept.resize(std::min(kept.size(), photo::mostObjects));
    std::vector<Cell> numbers(list.size(), outside);
    for (Cell number = 0; number < std::ssize(kept); ++number)
        numbers[kept[number]] = number;
    std::vector<Tally> tallies(kept.size());
    for (std::size_t at = 0; at < map.values.size(); ++at)
        if ((map.values[at] = numbers[map.values[at]]) != outside)
            countPixel(tallies[map.values[at]], picture.values[at], contrast.levels.values[at], inner.values[at] != 0);

    std::vector<PhotoObject> objects;
    for (Cell number = 0;
         std::vector<Polygon> & edges : traceEdges(map, static_cast<Cell>(kept.size()), photo::outlineTolerance)) {
        objects.push_back(describe(std::move(edges), list[kept[number]], tallies[number], map, number));
        objects.back().lighter = tallies[number].light > 1.0 * lightOf(contrast.ground) * list[kept[number]].area;
        ++number;
    }
    std::ranges::stable_sort(objects, std::greater(), &PhotoObject::area);
    return objects;
}

std::size_t putLeavesFirst(std::vector<PhotoObject>& objects) {
    const auto natural = std::ranges::find_if(
        objects, [](const PhotoObject& object) { return object.look != PhotoObject::Look::Artificial; });
    if (natural == objects.end())
        return std::min<std::size_t>(objects.size(), 1);
    // Of things that are about as large, the leaf is the one with a colour, and then the one that is no glare.
    const auto isGlareBeside = [](const PhotoObject& thing, const PhotoObject& leaf) {
        return thing.lighter && 2 * thing.greenShare < 1 &&
               (!leaf.lighter || thing.sharpness < photo::softRim * leaf.sharpness);
    };
    PhotoObject best = *natural;
    for (const PhotoObject& other : objects)
        if (other.area > photo::beside * natural->area &&
            (other.look > best.look || (other.look == best.look && isGlareBeside(best, other))))
            best = other;
    const auto rest = std::stable_partition(objects.begin(), objects.end(), [&](const PhotoObject& object) {
        return object.look == best.look && object.area >= photo::crumb * best.area && !isGlareBeside(object, best);
    });
    return rest - objects.begin();
}

} // namespace midrib
