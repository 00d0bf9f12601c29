#include "image/photo/field.hpp"

#include "image/photo/tuning.hpp"

namespace midrib {

bool looksLikeField(const Image& image) {
    constexpr int across = photo::fieldTiles;
    const Grid<Rgb> picture = shrunk(image, photo::workingSide / 2);
    if (std::min(picture.width, picture.height) < 8 * across)
        return false;
    std::vector<std::array<double, 3>> means;
    std::vector<double> spreads;
    for (int tile = 0; tile < across * across; ++tile) {
        std::array<double, 3> sums{};
        double squares = 0;
        double count = 0;
        for (int y = tile / across * picture.height / across; y < (tile / across + 1) * picture.height / across; ++y)
            for (int x = tile % across * picture.width / across; x < (tile % across + 1) * picture.width / across;
                 ++x, ++count)
                for (std::size_t channel = 0; const double level : channelsOf(picture(x, y))) {
                    sums.at(channel++) += level;
                    squares += level * level;
                }
        const auto [red, green, blue] =
            means.emplace_back(std::array{sums[0] / count, sums[1] / count, sums[2] / count});
        spreads.push_back(std::sqrt(std::max(0.0, squares / count - red * red - green * green - blue * blue)));
    }
    // Light that falls off towards the corners moves the means a little, and a leaf on its background much.
    double steepest = 0;
    for (int tile = 0; tile < across * across; ++tile)
        for (const int other : {tile % across + 2 < across ? tile + 2 : tile,
                                tile + 2 * across < across * across ? tile + 2 * across : tile})
            steepest = std::max(steepest, std::hypot(means[tile][0] - means[other][0], means[tile][1] - means[other][1],
                                                     means[tile][2] - means[other][2]));
    const double usual = median(spreads);
    return std::ranges::min(spreads) > photo::evenTexture * usual && steepest < photo::fieldStep * usual;
}

bool looksLikeField(const Mask& veins) {
    const Box frame{{}, {1.0 * veins.width, 1.0 * veins.height}};
    Polygon inner = cornersOf(frame.grown(-0.5 - photo::fieldInset * std::min(veins.width, veins.height)));
    std::vector<Point> crossings;
    bool before = false;
    for (const Point place : evenlySpaced(inner, 1, true))
        if (const bool set = veins.atOr(static_cast<int>(place.x), static_cast<int>(place.y), 0) != 0;
            !std::exchange(before, set) && set)
            crossings.push_back(place);
    return crossings.size() >= photo::fewestCrossings &&
           signedArea(convexHull(crossings)) > photo::fieldSpan * frame.width() * frame.height();
}

} // namespace midrib
