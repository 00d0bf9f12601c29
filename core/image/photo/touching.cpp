#include "image/photo/touching.hpp"

#include "image/photo/tuning.hpp"
#include "raster/distances.hpp"
#include "raster/morphology.hpp"
#include "shapes/stalk.hpp"

namespace midrib {
namespace {

/// The most parts that the shape falls into as it is worn away from its edge, of those that are far from gone.
int bodiesOf(Polygon outline) {
    const Box box = boxAround(outline);
    const double zoom = photo::bodySide / std::max(box.width(), box.height());
    for (Point& corner : outline)
        corner = (corner - box.low) * zoom + Point{1, 1};
    Mask mask(static_cast<int>(box.width() * zoom) + 3, static_cast<int>(box.height() * zoom) + 3);
    fillInside(mask, outline);
    const Grid<float> depths = distancesTo(mask, 0);
    const double deepest = std::ranges::max(depths.values);
    std::ptrdiff_t most = 1;
    for (int worn = 1; worn < photo::waist * deepest; ++worn) {
        const Regions parts =
            findRegions(mapped<std::uint8_t>(depths, [&](double depth) { return depth > worn; }), mask.values.size())
                .value();
        std::vector<bool> isBody(parts.list.size());
        for (std::size_t at = 0; at < depths.values.size(); ++at)
            if (depths.values[at] > std::max(worn / photo::waist, photo::secondBody * deepest))
                isBody[parts.map.values[at]] = true;
        most = std::max(most, std::count(isBody.begin(), isBody.end(), true));
    }
    return static_cast<int>(most);
}

} // namespace

bool mayBeSeveralLeaves(const Polygon& outline) {
    const double side = std::sqrt(std::abs(signedArea(outline)));
    const auto stalks = std::ranges::count_if(slenderParts(outline), [&](const SlenderPart& part) {
        return isClearlyStalk(part, outline) && part.length > photo::secondStalk * side;
    });
    const int bodies = bodiesOf(outline);
    return bodies == 2 || (stalks >= 2 && stalks + 1 >= bodies);
}

} // namespace midrib
