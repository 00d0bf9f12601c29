#include "image/photo/objects.hpp"

#include "shapes/fit.hpp"

#include <numbers>

namespace midrib {
namespace {

constexpr int leastObjectArea = 25;
constexpr double crumbShare = 0.03; // of the largest leaf
constexpr std::size_t mostObjects = 400;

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
    return signedArea(edge) > 0.9 * std::numbers::pi * radius * radius;
}

struct Hues {
    double green = 0;
    double grey = 0;
    double bluish = 0; ///< no leaf is
};

void countHue(Hues& hues, Rgb colour) {
    const auto [red, green, blue] = channelsOf(colour);
    const int most = std::max({red, green, blue});
    if (most - std::min({red, green, blue}) < 7 + most / 16)
        ++hues.grey;
    else if (blue > green + 10 && 4 * blue > 3 * red)
        ++hues.bluish;
    else if (green >= red && green > blue)
        ++hues.green;
}

/// The edges of a net once its meshes and the gaps along its rim are closed.
Polygon closedNet(const LabelMap& map, Cell label, int radius) {
    Mask mask(map.width + 4 * radius, map.height + 4 * radius);
    for (int y = 0; y < map.height; ++y)
        for (int x = 0; x < map.width; ++x)
            mask(x + 2 * radius, y + 2 * radius) = map(x, y) == label ? 1 : 0;
    Polygon edge = edgesOf(eroded(dilated(mask, radius), radius)).front();
    for (Point& corner : edge)
        corner = corner - Point{2.0 * radius, 2.0 * radius};
    return edge;
}

PhotoObject describe(std::vector<Polygon> edges, const Region& region, const Hues& hues, const LabelMap& map,
                     Cell label) {
    const Polygon hull = convexHull(edges.front());
    const double hullArea = signedArea(hull);
    PhotoObject object{.net = edges.size() > 20 && region.area < 0.8 * hullArea &&
                              region.thickness() < std::sqrt(hullArea) / 30,
                       .greenShare = hues.green / region.area,
                       .greyShare = hues.grey / region.area,
                       .frameShare = region.onFrame / (2.0 * (map.width + map.height))};
    if (object.net)
        edges = {closedNet(map, label, 1 + static_cast<int>(std::sqrt(hullArea) / 40))};
    object.area = signedArea(edges.front());
    // In a line drawing, what the lines enclose is leaf.
    if (region.area < 0.6 * object.area)
        edges.resize(1);
    object.edges = withoutSlightHoles(std::move(edges));

    const bool green = object.greenShare > 0.5;
    const bool border =
        4 * region.onFrame > region.perimeter && region.thickness() < std::min(map.width, map.height) / 12.0;
    object.geometric = (hullArea > 0.94 * smallestRectangle(hull) && object.area > 0.8 * hullArea) ||
                       (!green && isDisc(object.edges.front()));
    using enum PhotoObject::Look;
    if (border || 2 * hues.bluish > region.area)
        object.look = Artificial;
    else if (object.geometric)
        object.look = green ? Possible : Artificial;
    else
        object.look = object.greyShare < 0.6 ? Leaflike : Possible;
    return object;
}

} // namespace

std::vector<PhotoObject> findObjects(const Grid<Rgb>& picture, const Mask& standsOut) {
    // The vote drops the grain of the background, and closes the hairlines that pale veins leave.
    const Mask mask = voted(standsOut, 1, 0.33);
    auto [map, list] = findRegions(mask, mask.values.size()).value();
    std::vector<Cell> kept;
    for (Cell label = 0; label < std::ssize(list); ++label)
        if (list[label].value != 0 && list[label].area >= std::max(leastObjectArea, mask.width * mask.height / 5000))
            kept.push_back(label);
    std::ranges::stable_sort(kept, std::greater(), [&list = list](Cell label) { return list[label].area; });
    kept.resize(std::min(kept.size(), mostObjects));
    std::vector<Cell> numbers(list.size(), outside);
    for (Cell number = 0; number < std::ssize(kept); ++number)
        numbers[kept[number]] = number;
    std::vector<Hues> hues(kept.size());
    for (std::size_t at = 0; at < map.values.size(); ++at)
        if ((map.values[at] = numbers[map.values[at]]) != outside)
            countHue(hues[map.values[at]], picture.values[at]);

    std::vector<PhotoObject> objects;
    for (Cell number = 0; std::vector<Polygon> & edges : traceEdges(map, static_cast<Cell>(kept.size()), 1.1)) {
        objects.push_back(describe(std::move(edges), list[kept[number]], hues[number], map, number));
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
    const auto coloured = std::ranges::find(objects, PhotoObject::Look::Leaflike, &PhotoObject::look);
    const PhotoObject& best = coloured != objects.end() && coloured->area > 0.1 * natural->area ? *coloured : *natural;
    const auto rest = std::stable_partition(
        objects.begin(), objects.end(), [look = best.look, least = crumbShare * best.area](const PhotoObject& object) {
            return object.look == look && object.area >= least;
        });
    return rest - objects.begin();
}

} // namespace midrib
