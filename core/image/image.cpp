#include "image/image.hpp"

#include "io/limits.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <bit>

namespace midrib {
namespace {

// The code of a number is the number itself below `firstRough`. Then come the upper 30 bits of a float, and then the
// places in Image::listed.
constexpr std::uint32_t firstRough = 2U << 30;
constexpr std::uint32_t firstListed = 3U << 30;
constexpr std::size_t mostListed = std::size_t{2} * maxCells;

std::function<Rgb(std::uint32_t)> greysOf(const Image& image, std::uint32_t lowestCode, std::uint32_t highestCode) {
    double low = lowestCode;
    double high = highestCode;
    if (highestCode >= firstRough) {
        std::uint32_t last = image.codes.values.front();
        low = high = image.number(last);
        for (const std::uint32_t code : image.codes.values)
            if (std::exchange(last, code) != code) {
                low = std::min(low, image.number(code));
                high = std::max(high, image.number(code));
            }
    }
    const bool ordinaryGrey = low >= 0 && high >= dimmestOrdinaryGrey && high <= 255;
    const double black = ordinaryGrey ? 0 : low;
    const double gain = ordinaryGrey || high == low ? 1 : 255 / (high - low);
    return [&image, black, gain](std::uint32_t code) {
        const auto level = static_cast<int>(std::lround((image.number(code) - black) * gain));
        const int grey = image.whiteIsZero ? 255 - level : level;
        return rgbOf(grey, grey, grey);
    };
}

Rgb colourOfLabel(std::uint32_t code) {
    return code == 0 ? 0xff000000 : (code * 0x9e3779b1U >> 8) | 0xff404040;
}

/// Each pixel of `small` becomes the mean of its box of `codes`, weighted by alpha.
void averageInto(Grid<Rgb>& small, const Grid<std::uint32_t>& codes, const auto& colourOf) {
    if (small.values.size() == codes.values.size()) {
        std::ranges::transform(codes.values, small.values.begin(), [&](std::uint32_t code) {
            const Rgb colour = colourOf(code);
            return alphaOf(colour) == 0 ? 0 : colour;
        });
        return;
    }
    const auto start = [](std::int64_t at, int from, int to) { return static_cast<int>(at * from / to); };
    std::vector<int> lefts(small.width + 1);
    for (int x = 0; x <= small.width; ++x)
        lefts[x] = start(x, codes.width, small.width);
    for (int y = 0; y < small.height; ++y) {
        const int top = start(y, codes.height, small.height);
        const int bottom = start(y + 1, codes.height, small.height);
        for (int x = 0; x < small.width; ++x) {
            std::int64_t red = 0;
            std::int64_t green = 0;
            std::int64_t blue = 0;
            std::int64_t weight = 0;
            for (int row = top; row < bottom; ++row)
                for (int column = lefts[x]; column < lefts[x + 1]; ++column) {
                    const Rgb colour = colourOf(codes(column, row));
                    const std::int64_t alpha = alphaOf(colour);
                    red += alpha * (colour >> 16 & 255);
                    green += alpha * (colour >> 8 & 255);
                    blue += alpha * (colour & 255);
                    weight += alpha;
                }
            const auto over = [](std::int64_t sum, std::int64_t count) {
                return static_cast<int>(static_cast<double>(sum) / static_cast<double>(count));
            };
            if (weight > 0)
                small(x, y) = rgbOf(over(red, weight), over(green, weight), over(blue, weight),
                                    over(weight, std::int64_t{bottom - top} * (lefts[x + 1] - lefts[x])));
        }
    }
}

} // namespace

double Image::number(std::uint32_t code) const {
    if (code >= firstListed)
        return listed[code - firstListed].value;
    return code >= firstRough ? static_cast<double>(std::bit_cast<float>(code << 2)) : code;
}

std::string Image::name(std::uint32_t code) const {
    if (coloured && code >= listed.size()) {
        std::string text = "#";
        for (int shift = 20; shift >= 0; shift -= 4)
            text += "0123456789abcdef"[code >> shift & 15];
        return text;
    }
    const Number exact = coloured ? listed[code] : code >= firstListed ? listed[code - firstListed] : number(code);
    if (exact.value != std::trunc(exact.value) || std::abs(exact.value) >= 0x1p64)
        return formatNumber(exact.value);
    return exact.value < 0 ? '-' + std::to_string(-exact.bits()) : std::to_string(exact.bits());
}

bool Image::blank() const {
    return std::ranges::adjacent_find(codes.values, std::not_equal_to()) == codes.values.end();
}

std::uint32_t Coder::number(Number number) {
    const double near = number.value;
    if (!(std::abs(near) <= std::numeric_limits<float>::max()))
        return 0;
    const bool whole = near == std::trunc(near);
    if (whole && near >= 0 && near < firstRough)
        return static_cast<std::uint32_t>(near);
    if (whole && near >= -0x1p63 && near < 0x1p64 && known_.size() < mostListed) {
        const std::uint64_t key = number.bits();
        const auto [place, fresh] = known_.try_emplace(key, static_cast<std::uint32_t>(known_.size()));
        if (fresh)
            image_->listed.emplace_back(number);
        return firstListed + place->second;
    }
    return firstRough | std::bit_cast<std::uint32_t>(static_cast<float>(near)) >> 2;
}

std::uint32_t Coder::deepColour(const std::array<unsigned, 4>& channels) {
    const auto [red, green, blue, alpha] = channels;
    if (image_->palette.empty()) {
        image_->palette.push_back(0);
        image_->listed.emplace_back(0);
    }
    if (alpha < 256)
        return 0;
    const Rgb rough = alpha >> 8 << 24 | red >> 8 << 16 | (green & 0xff00) | blue >> 8;
    if (known_.size() >= mostListed || red + green + blue == 0)
        return rough;
    const std::uint64_t key = std::uint64_t{red} << 32 | green << 16 | blue;
    const auto [place, fresh] = known_.try_emplace(key, static_cast<std::uint32_t>(image_->palette.size()));
    if (fresh) {
        image_->palette.push_back(rough);
        image_->listed.emplace_back(red == green && red == blue ? red : (red * 40503U + green) * 40503U + blue);
    }
    return place->second;
}

void requirePixelCount(std::uint64_t width, std::uint64_t height) {
    if (width == 0 || height == 0)
        throw InvalidProblem("The picture has no pixels.");
    if (width > maxPixels / height)
        throw InvalidProblem(std::to_string(width) + " × " + std::to_string(height) + " pixels is past the limit of " +
                             std::to_string(maxPixels / 1'000'000) + " megapixels.");
}

Grid<Rgb> shown(const Image& image) {
    return shrunk(image, std::max(image.codes.width, image.codes.height));
}

Grid<Rgb> shrunk(const Image& image, int side, bool asLabels) {
    const Grid<std::uint32_t>& codes = image.codes;
    const std::int64_t longest = std::max({codes.width, codes.height, side});
    const auto reduced = [&](std::int64_t length) {
        return static_cast<int>(std::max<std::int64_t>(1, length * side / longest));
    };
    Grid<Rgb> small(reduced(codes.width), reduced(codes.height));
    if (image.coloured && image.palette.empty()) {
        averageInto(small, codes, std::identity());
    } else if (!image.palette.empty()) {
        averageInto(small, codes, [&](std::uint32_t code) { return image.colour(code); });
    } else if (asLabels) {
        averageInto(small, codes, [](std::uint32_t code) { return colourOfLabel(code); });
    } else {
        std::uint32_t lowest = codes.values.front();
        std::uint32_t highest = lowest;
        for (const std::uint32_t code : codes.values) {
            lowest = std::min(lowest, code);
            highest = std::max(highest, code);
        }
        const auto greyOf = greysOf(image, lowest, highest);
        std::vector<Rgb> greys(highest <= 0xffff ? highest + 1 : 0);
        for (std::size_t code = lowest; code < greys.size(); ++code)
            greys[code] = greyOf(code);
        averageInto(small, codes, [&](std::uint32_t code) { return code < greys.size() ? greys[code] : greyOf(code); });
    }
    return small;
}

} // namespace midrib
