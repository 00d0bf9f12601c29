#include "raster/morphology.hpp"

#include "raster/distances.hpp"

namespace midrib {

Mask voted(const Mask& mask, int radius, double share) {
    Grid<int> sums(mask.width + 1, mask.height + 1); // of all above and to the left
    for (int y = 0; y < mask.height; ++y)
        for (int x = 0; x < mask.width; ++x)
            sums(x + 1, y + 1) = mask(x, y) + sums(x, y + 1) + sums(x + 1, y) - sums(x, y);
    Mask result(mask.width, mask.height);
    for (int y = 0; y < mask.height; ++y) {
        const int top = std::max(0, y - radius);
        const int bottom = std::min(mask.height, y + radius + 1);
        for (int x = 0; x < mask.width; ++x) {
            const int left = std::max(0, x - radius);
            const int right = std::min(mask.width, x + radius + 1);
            const int set = sums(right, bottom) - sums(left, bottom) - sums(right, top) + sums(left, top);
            result(x, y) = set >= share * (right - left) * (bottom - top) ? 1 : 0;
        }
    }
    return result;
}

Mask closed(const Mask& mask, double radius) {
    const int rim = static_cast<int>(radius) + 2;
    const Mask wide = cropped(mask, -rim, -rim, mask.width + 2 * rim, mask.height + 2 * rim);
    const auto beyond = [&](double distance) { return distance > radius; };
    const Mask open = mapped<std::uint8_t>(distancesTo(wide, 1), beyond);
    return cropped(mapped<std::uint8_t>(distancesTo(open, 1), beyond), rim, rim, mask.width, mask.height);
}

void fillHoles(Mask& mask, double area) {
    const Regions regions = findRegions(mask, mask.values.size()).value();
    for (std::size_t at = 0; at < mask.values.size(); ++at)
        if (const Region& region = regions.list[regions.map.values[at]];
            region.onFrame == 0 && region.area < area && mask.values[at] == 0)
            mask.values[at] = 1;
}

} // namespace midrib
