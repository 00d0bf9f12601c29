#include "image/photo/contrast.hpp"

#include "image/photo/tuning.hpp"
#include "raster/filters.hpp"

#include <bitset>
#include <numeric>

namespace midrib {
namespace {

/// How a colour differs from a background. A shadow keeps the proportions of the background's colour, and so has no
/// hue of its own.
struct Difference {
    double light = 0;
    double shade = 1; ///< the share of the background's light that is left, if it is darker
    double hueSquared = 0;

    Difference(Rgb colour, Rgb background) {
        const auto [red, green, blue] = channelsOf(colour);
        const auto [groundRed, groundGreen, groundBlue] = channelsOf(background);
        const double ground = (groundRed + groundGreen + groundBlue) * (1.0 / 3);
        light = (red + green + blue) * (1.0 / 3) - ground;
        shade = light < 0 && ground > photo::darkGround ? 1 + light / ground : 1;
        const double warm = red - green - shade * (groundRed - groundGreen);
        const double yellow = green - blue - shade * (groundGreen - groundBlue);
        hueSquared = photo::hueWeight * (warm * warm + yellow * yellow);
    }

    [[nodiscard]] double hue() const { return std::sqrt(hueSquared); }
    [[nodiscard]] double squared() const { return photo::lightWeight * light * light + hueSquared; }
    [[nodiscard]] double level() const { return std::sqrt(squared()); }
};

double totalOf(const Histogram& counts) {
    return std::accumulate(counts.begin(), counts.end(), 0.0);
}

int percentile(const Histogram& counts, double share) {
    int level = 0;
    for (double rest = share * totalOf(counts) - counts[0]; rest > 0 && level < 255;)
        rest -= counts[++level];
    return level;
}

Rgb medianColour(const Grid<Rgb>& picture, const auto& counts) {
    std::array<Histogram, 4> channels{};
    for (int y = 0; y < picture.height; ++y)
        for (int x = 0; x < picture.width; ++x)
            if (counts(x, y))
                for (int channel = 0; channel < 4; ++channel)
                    ++channels[channel][picture(x, y) >> 8 * channel & 255];
    Rgb colour = 0;
    for (int channel = 0; channel < 4; ++channel)
        colour |= static_cast<Rgb>(percentile(channels[channel], 0.5)) << 8 * channel;
    return colour;
}

Grid<std::uint8_t> levelsOf(const Grid<Rgb>& picture, const Mask& within, std::span<const Rgb> grounds) {
    const bool transparent = alphaOf(grounds.front()) < 128;
    constexpr double settled = photo::leastThreshold * photo::leastThreshold;
    Grid<std::uint8_t> levels(picture.width, picture.height);
    // Graph paper has many grounds, and the same few colours all over.
    constexpr std::size_t knownColours = 32749;
    std::vector<std::pair<Rgb, std::uint8_t>> known(knownColours);
    for (std::size_t at = 0; at < picture.values.size(); ++at) {
        const Rgb colour = within.values[at] != 0 ? picture.values[at] : 0;
        auto& [last, level] = known[colour % knownColours];
        if (last != colour) {
            double least = 255 * 255;
            for (std::size_t ground = 0; !transparent && ground < grounds.size() && least >= settled; ++ground)
                least = std::min(least, Difference(colour, grounds[ground]).squared());
            last = colour;
            level = static_cast<std::uint8_t>(static_cast<int>(std::sqrt(least)) * alphaOf(colour) / 255);
        }
        levels.values[at] = level;
    }
    return levels;
}

/// A shadow is the background made darker, and is reached from it without crossing a sharp edge. A dull stalk is not.
void dropShadows(Grid<std::uint8_t>& levels, const Grid<Rgb>& picture, std::span<const Rgb> grounds, double mostHue) {
    const Grid<std::uint8_t> before = levels;
    const auto isShadow = [&](int x, int y) {
        const auto rise = [&](int right, int down) {
            return std::abs(before.atOr(x + right, y + down, before(x, y)) -
                            before.atOr(x - right, y - down, before(x, y)));
        };
        return std::max(rise(1, 0), rise(0, 1)) <= photo::shadowSlope && std::ranges::any_of(grounds, [&](Rgb ground) {
                   const Difference difference(picture(x, y), ground);
                   return difference.shade < 1 && difference.shade > photo::deepestShadow && difference.hue() < mostHue;
               });
    };
    Mask seen = mapped<std::uint8_t>(levels, [](int level) { return level < photo::leastThreshold; });
    std::vector<std::pair<int, int>> waiting;
    for (int y = 0; y < levels.height; ++y)
        for (int x = 0; x < levels.width; ++x) {
            if (before(x, y) < photo::leastThreshold)
                waiting.emplace_back(x, y);
            while (!waiting.empty()) {
                const auto [column, row] = waiting.back();
                waiting.pop_back();
                for (const auto& [nextX, nextY] :
                     {std::pair(column + 1, row), {column - 1, row}, {column, row + 1}, {column, row - 1}})
                    if (seen.holds(nextX, nextY) && std::exchange(seen(nextX, nextY), 1) == 0 &&
                        isShadow(nextX, nextY)) {
                        levels(nextX, nextY) = 0;
                        waiting.emplace_back(nextX, nextY);
                    }
            }
        }
}

Histogram histogramOf(const Grid<std::uint8_t>& levels, const Mask& within) {
    Histogram counts{};
    for (std::size_t at = 0; at < levels.values.size(); ++at)
        counts[levels.values[at]] += within.values[at];
    return counts;
}

/// The colours that come up all over the open ground, and in its corners too, where no leaf reaches.
std::vector<Rgb> widespreadColours(const Grid<Rgb>& picture, const Mask& open) {
    constexpr int side = photo::tilesAcross;
    constexpr int cornerTiles = side / 6; // steps from a corner
    struct Shade {
        std::array<int, side * side> counts{};
        std::array<double, 3> sums{};
        double total = 0;
    };
    Box box;
    for (int y = 0; y < open.height; ++y)
        for (int x = 0; x < open.width; ++x)
            if (open(x, y) != 0)
                box.add({1.0 * x, 1.0 * y});
    std::vector<Shade> shades(1 << 12); // 4 bits of each channel
    std::array<int, side * side> areas{};
    for (int y = 0; y < open.height; ++y)
        for (int x = 0; x < open.width; ++x)
            if (open(x, y) != 0) {
                const int tile = side * static_cast<int>((y - box.low.y) * side / (box.height() + 1)) +
                                 static_cast<int>((x - box.low.x) * side / (box.width() + 1));
                const auto channels = channelsOf(picture(x, y));
                Shade& shade = shades[channels[0] >> 4 << 8 | channels[1] >> 4 << 4 | channels[2] >> 4];
                ++areas[tile];
                ++shade.counts[tile];
                ++shade.total;
                for (int channel = 0; channel < 3; ++channel)
                    shade.sums[channel] += channels[channel];
            }
    const auto openTiles = std::ranges::count_if(areas, [](int area) { return area > 0; });
    std::vector<Rgb> colours;
    for (const Shade& shade : shades) {
        int tiles = 0;
        std::bitset<4> corners;
        for (int tile = 0; tile < side * side; ++tile)
            if (shade.counts[tile] > photo::presentInTile * areas[tile]) {
                ++tiles;
                const int x = tile % side;
                const int y = tile / side;
                if (std::min(x, side - 1 - x) + std::min(y, side - 1 - y) <= cornerTiles)
                    corners.set(2 * (2 * y / side) + 2 * x / side);
            }
        const auto mean = [&](int channel) { return static_cast<int>(shade.sums[channel] / shade.total); };
        if (tiles > photo::widespread * static_cast<double>(openTiles) && corners.count() + 1 >= corners.size())
            colours.push_back(rgbOf(mean(0), mean(1), mean(2)));
    }
    return colours;
}

/// Whether things lie along the picture's edge on opposite sides, as a leaf's neighbours do. Their pale parts then
/// come up all over the open ground, and are neither background nor noise.
bool crowdsTheEdge(const Mask& subject, const Mask& within) {
    const auto covers = [&](int count, const auto& pixelAt) {
        int covered = 0;
        for (int at = 0; at < count; ++at)
            if (const auto [x, y] = pixelAt(at); subject(x, y) != 0 && within(x, y) != 0)
                ++covered;
        return covered > photo::neighbourShare * count;
    };
    const int inset = std::min(subject.width, subject.height) / photo::edgeBandsAcross;
    const auto column = [&](int x) { return covers(subject.height, [x](int y) { return std::pair(x, y); }); };
    const auto row = [&](int y) { return covers(subject.width, [y](int x) { return std::pair(x, y); }); };
    return (column(inset) && column(subject.width - 1 - inset)) || (row(inset) && row(subject.height - 1 - inset));
}

} // namespace

std::optional<Rgb> colourAtFrame(const Grid<Rgb>& picture, const Mask& thing, Rgb ground) {
    const Rgb own = medianColour(picture, [&](int x, int y) { return thing(x, y) != 0; });
    const int band = 1 + std::min(picture.width, picture.height) / photo::edgeBandsAcross;
    const Rgb rim = medianColour(picture, [&](int x, int y) {
        return thing(x, y) != 0 && std::min({x, y, picture.width - 1 - x, picture.height - 1 - y}) < band;
    });
    return Difference(rim, own).hue() > std::max(photo::leastHue, photo::unlikeLeaf * Difference(own, ground).level())
               ? std::optional(rim)
               : std::nullopt;
}

Rgb edgeColour(const Grid<Rgb>& picture, const Mask& within) {
    const int band = 1 + std::min(picture.width, picture.height) / photo::edgeBandsAcross;
    const Mask inner = eroded(within, band);
    const auto inBand = [&](int x, int y) {
        const bool nearFrame = std::min({x, y, picture.width - 1 - x, picture.height - 1 - y}) < band;
        return within(x, y) != 0 && (nearFrame || inner(x, y) == 0);
    };
    const auto binOf = [](Rgb colour) {
        return (colour >> 14 & 0x380) | (colour >> 9 & 0x70) | (colour >> 4 & 0xe) | colour >> 31;
    };
    std::vector<Rgb> colours;
    std::array<int, 1024> counts{};
    for (int y = 0; y < picture.height; ++y)
        for (int x = 0; x < picture.width; ++x)
            if (inBand(x, y))
                ++counts[binOf(colours.emplace_back(picture(x, y)))];
    const auto fullest = static_cast<Rgb>(std::ranges::max_element(counts) - counts.begin());
    const Rgb middle = medianColour(picture, inBand);
    const Rgb commonest =
        medianColour(picture, [&](int x, int y) { return inBand(x, y) && binOf(picture(x, y)) == fullest; });
    const auto support = [&](Rgb ground) {
        return static_cast<double>(std::ranges::count_if(
            colours, [&](Rgb colour) { return Difference(colour, ground).level() < photo::sameGround; }));
    };
    return support(commonest) > photo::commonerGround * support(middle) ? commonest : middle;
}

Contrast contrastIn(const Grid<Rgb>& picture, const Mask& within, std::vector<Rgb> grounds) {
    const Grid<std::uint8_t> rough = levelsOf(picture, within, grounds);
    const int split = std::max(photo::leastThreshold, static_cast<int>(otsuLevel(histogramOf(rough, within))));
    const Mask above = mapped<std::uint8_t>(rough, [&](int level) { return level >= split; });
    Mask subject = eroded(above, photo::thinRadius);
    if (std::ranges::count(subject.values, 1) == 0)
        subject = above;
    Mask open = dilated(subject, 3 * photo::thinRadius);
    for (std::size_t at = 0; at < open.values.size(); ++at)
        open.values[at] = within.values[at] != 0 && open.values[at] == 0 ? 1 : 0;

    // The half that stands out most, since the rest may be its shadow.
    const int middling = percentile(histogramOf(rough, subject), 0.5);
    const Rgb subjectColour =
        medianColour(picture, [&](int x, int y) { return subject(x, y) != 0 && rough(x, y) >= middling; });
    const Difference apart(subjectColour, grounds.front());
    const bool crowded = crowdsTheEdge(subject, within);
    for (const Rgb colour : crowded ? std::vector<Rgb>() : widespreadColours(picture, open))
        if (Difference(colour, subjectColour).level() > photo::unlikeSubject * apart.level())
            grounds.push_back(colour);

    Contrast contrast{.levels = levelsOf(picture, within, grounds), .ground = grounds.front()};
    const bool coloured = apart.hue() > photo::leastHue;
    if (coloured && alphaOf(grounds.front()) == 255)
        dropShadows(contrast.levels, picture, grounds, std::min(photo::leastHue, photo::shadowHue * apart.hue()));
    const auto noiseIn = [&](const Grid<std::uint8_t>& levels) {
        return percentile(histogramOf(levels, open), photo::noiseQuantile / (crowded ? 2 : 1));
    };
    Histogram levels = histogramOf(contrast.levels, subject);
    levels[0] = 0;
    const int strength = percentile(levels, 0.5);
    contrast.threshold = std::max({photo::leastThreshold, static_cast<int>(photo::thresholdShare * strength),
                                   std::min(photo::noiseMargin * noiseIn(contrast.levels), strength / 2)});
    // Ruled lines are no clutter, but in a grey picture only lightness tells the subject from the rest.
    contrast.cluttered =
        coloured ? noiseIn(contrast.levels) > photo::clutter * strength : noiseIn(rough) > photo::clutter * middling;
    return contrast;
}

} // namespace midrib
