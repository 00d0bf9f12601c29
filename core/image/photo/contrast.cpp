#include "image/photo/contrast.hpp"

#include <bitset>
#include <numeric>

namespace midrib {
namespace {

constexpr int leastThreshold = 6;
constexpr double usualLightWeight = 0.3; // hue counts for more than lightness, so that uneven light drops out
constexpr double shadowWeight = 0.08;    // of darkness, where the subject has a hue of its own
constexpr double strongHue = 50;
constexpr double thresholdShare = 0.25; // of the subject's contrast, as stalks and margins are pale
constexpr int thinRadius = 3;           // ruled lines, grain and print are thinner than twice this

/// A shadow keeps the proportions of the background's colour, and so has no hue of its own.
double difference(Rgb colour, Rgb background, double darkWeight, double lightWeight = usualLightWeight) {
    const auto [red, green, blue] = channelsOf(colour);
    const auto [groundRed, groundGreen, groundBlue] = channelsOf(background);
    const double ground = groundRed + groundGreen + groundBlue;
    const double light = (red + green + blue - ground) / 3;
    const double shade = light < 0 && ground > 180 ? 1 + 3 * light / ground : 1;
    const double warm = red - green - shade * (groundRed - groundGreen);
    const double yellow = green - blue - shade * (groundGreen - groundBlue);
    return std::sqrt((light < 0 ? darkWeight : lightWeight) * light * light + 1.5 * (warm * warm + yellow * yellow));
}

Rgb medianColour(const Grid<Rgb>& picture, const std::function<bool(int, int)>& counts) {
    std::array<std::vector<double>, 4> channels;
    for (int y = 0; y < picture.height; ++y)
        for (int x = 0; x < picture.width; ++x)
            if (counts(x, y))
                for (int channel = 0; channel < 4; ++channel)
                    channels[channel].push_back(picture(x, y) >> 8 * channel & 255);
    Rgb colour = 0;
    for (int channel = 0; channel < 4; ++channel)
        colour |= static_cast<Rgb>(median(std::move(channels[channel]))) << 8 * channel;
    return colour;
}

Rgb edgeColour(const Grid<Rgb>& picture, const Mask& within) {
    const int band = 1 + std::min(picture.width, picture.height) / 25;
    const Mask inner = eroded(within, band);
    return medianColour(picture, [&](int x, int y) {
        const bool nearFrame = std::min({x, y, picture.width - 1 - x, picture.height - 1 - y}) < band;
        return within(x, y) != 0 && (nearFrame || inner(x, y) == 0);
    });
}

Grid<std::uint8_t> levelsOf(const Grid<Rgb>& picture, const Mask& within, std::span<const Rgb> grounds,
                            double darkWeight) {
    const bool transparent = alphaOf(grounds.front()) < 128;
    Grid<std::uint8_t> levels(picture.width, picture.height);
    for (std::size_t at = 0; at < picture.values.size(); ++at) {
        const Rgb colour = picture.values[at];
        double least = within.values[at] != 0 ? 255 : 0;
        for (std::size_t ground = 0; !transparent && ground < grounds.size() && least >= leastThreshold; ++ground)
            least = std::min(least, difference(colour, grounds[ground], darkWeight));
        levels.values[at] = static_cast<std::uint8_t>(least * alphaOf(colour) / 255);
    }
    return levels;
}

using Histogram = std::array<double, 256>;

Histogram histogramOf(const Grid<std::uint8_t>& levels, const Mask& within) {
    Histogram counts{};
    for (std::size_t at = 0; at < levels.values.size(); ++at)
        counts[levels.values[at]] += within.values[at];
    return counts;
}

double totalOf(const Histogram& counts) {
    return std::accumulate(counts.begin(), counts.end(), 0.0);
}

int percentile(const Histogram& counts, double share) {
    int level = 0;
    for (double rest = share * totalOf(counts) - counts[0]; rest > 0 && level < 255;)
        rest -= counts[++level];
    return level;
}

/// Otsu's method: midway between the means of the two sides that are furthest apart, weighted by their sizes.
int otsuThreshold(const Histogram& counts) {
    const double count = totalOf(counts);
    double sum = 0;
    for (int level = 0; level < 256; ++level)
        sum += level * counts[level];
    double best = 0;
    double threshold = 0;
    double countBelow = 0;
    double sumBelow = 0;
    for (int level = 0; level < 256; ++level) {
        countBelow += counts[level];
        sumBelow += level * counts[level];
        if (countBelow == 0 || countBelow == count)
            continue;
        const double low = sumBelow / countBelow;
        const double high = (sum - sumBelow) / (count - countBelow);
        if (const double spread = countBelow * (count - countBelow) * (high - low) * (high - low); spread > best) {
            best = spread;
            threshold = (low + high) / 2;
        }
    }
    return std::max(leastThreshold, static_cast<int>(threshold));
}

/// The colours that come up all over the open ground, and in its corners too, where no leaf reaches.
std::vector<Rgb> widespreadColours(const Grid<Rgb>& picture, const Mask& open) {
    constexpr int side = 12; // tiles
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
    std::vector<Shade> shades(1 << 12);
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
            if (500 * shade.counts[tile] > areas[tile]) {
                ++tiles;
                const int x = tile % side;
                const int y = tile / side;
                if (std::min(x, side - 1 - x) + std::min(y, side - 1 - y) <= 2)
                    corners.set(2 * (2 * y / side) + 2 * x / side);
            }
        const auto mean = [&](int channel) { return static_cast<int>(shade.sums[channel] / shade.total); };
        if (4 * tiles > openTiles && corners.count() >= 3)
            colours.push_back(rgbOf(mean(0), mean(1), mean(2)));
    }
    return colours;
}

} // namespace

Contrast contrastIn(const Grid<Rgb>& picture, const Mask& within) {
    std::vector<Rgb> grounds{edgeColour(picture, within)};
    const Grid<std::uint8_t> rough = levelsOf(picture, within, grounds, usualLightWeight);
    const int split = otsuThreshold(histogramOf(rough, within));
    const Mask above = mapped<std::uint8_t>(rough, [&](int level) { return level >= split; });
    Mask subject = eroded(above, thinRadius);
    if (std::ranges::count(subject.values, 1) == 0)
        subject = above;
    Mask open = dilated(subject, 3 * thinRadius);
    for (std::size_t at = 0; at < open.values.size(); ++at)
        open.values[at] = within.values[at] != 0 && open.values[at] == 0 ? 1 : 0;

    const Rgb subjectColour = medianColour(picture, [&](int x, int y) { return subject(x, y) != 0; });
    const double apart = difference(subjectColour, grounds.front(), usualLightWeight);
    for (const Rgb colour : widespreadColours(picture, open))
        if (difference(colour, subjectColour, usualLightWeight) > 0.3 * apart)
            grounds.push_back(colour);
    const double hue = difference(subjectColour, grounds.front(), 0, 0);

    Contrast contrast{levelsOf(picture, within, grounds, hue > strongHue ? shadowWeight : usualLightWeight)};
    const int strength = percentile(histogramOf(contrast.levels, subject), 0.5);
    const int noise = percentile(histogramOf(contrast.levels, open), 0.75);
    contrast.threshold =
        std::max({leastThreshold, static_cast<int>(thresholdShare * strength), std::min(3 * noise, strength / 2)});
    // Ruled lines are no clutter, but in a grey picture only lightness tells the subject from the rest.
    const Grid<std::uint8_t>& telling = hue > strongHue / 3 ? contrast.levels : rough;
    contrast.cluttered =
        percentile(histogramOf(telling, open), 0.75) > 0.3 * percentile(histogramOf(telling, subject), 0.5);
    return contrast;
}

} // namespace midrib
