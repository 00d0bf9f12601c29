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

std::function<Rgb(std::uint32_t)> colouringOf(const Image& image, bool asLabels) {
    if (image.coloured || !image.palette.empty())
        return [&image](std::uint32_t code) { return image.colour(code); };
    if (asLabels)
        return [](std::uint32_t code) { return code == 0 ? 0xff000000 : (code * 0x9e3779b1U >> 8) | 0xff404040; };
    auto low = static_cast<double>(image.number(image.codes.values.front()));
    double high = low;
    for (std::uint32_t last = image.codes.values.front(); const std::uint32_t code : image.codes.values)
        if (std::exchange(last, code) != code) {
            low = std::min(low, static_cast<double>(image.number(code)));
            high = std::max(high, static_cast<double>(image.number(code)));
        }
    const bool ordinaryGrey = low >= 0 && high >= 64 && high <= 255;
    const double black = ordinaryGrey ? 0 : low;
    const double gain = ordinaryGrey || high == low ? 1 : 255 / (high - low);
    return [&image, black, gain](std::uint32_t code) {
        const auto level = static_cast<int>(std::lround((static_cast<double>(image.number(code)) - black) * gain));
        const int grey = image.whiteIsZero ? 255 - level : level;
        return rgbOf(grey, grey, grey);
    };
}

} // namespace

long double Image::number(std::uint32_t code) const {
    if (code >= firstListed)
        return listed[code - firstListed];
    return code >= firstRough ? static_cast<long double>(std::bit_cast<float>(code << 2)) : code;
}

std::string Image::name(std::uint32_t code) const {
    if (coloured && code >= listed.size()) {
        std::string text = "#";
        for (int shift = 20; shift >= 0; shift -= 4)
            text += "0123456789abcdef"[code >> shift & 15];
        return text;
    }
    const long double value = coloured ? listed[code] : number(code);
    if (value != std::trunc(value) || std::abs(value) >= 0x1p64L)
        return formatNumber(static_cast<double>(value));
    return (value < 0 ? "-" : "") + std::to_string(static_cast<std::uint64_t>(std::abs(value)));
}

bool Image::blank() const {
    return std::ranges::adjacent_find(codes.values, std::not_equal_to()) == codes.values.end();
}

std::uint32_t Coder::number(long double value) {
    const auto near = static_cast<double>(value);
    if (!(std::abs(near) <= std::numeric_limits<float>::max()))
        return 0;
    const bool whole = near == std::trunc(near);
    if (whole && near >= 0 && near < firstRough)
        return static_cast<std::uint32_t>(near);
    if (whole && value >= -0x1p63L && value < 0x1p64L && known_.size() < mostListed) {
        const std::uint64_t key = value < 0 ? static_cast<std::uint64_t>(static_cast<std::int64_t>(value))
                                            : static_cast<std::uint64_t>(value);
        const auto [place, fresh] = known_.try_emplace(key, static_cast<std::uint32_t>(known_.size()));
        if (fresh)
            image_->listed.push_back(value);
        return firstListed + place->second;
    }
    return firstRough | std::bit_cast<std::uint32_t>(static_cast<float>(near)) >> 2;
}

std::uint32_t Coder::deepColour(const std::array<unsigned, 4>& channels) {
    const auto [red, green, blue, alpha] = channels;
    if (image_->palette.empty()) {
        image_->palette.push_back(0);
        image_->listed.push_back(0);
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
        image_->listed.push_back(red == green && red == blue ? red : (red * 40503U + green) * 40503U + blue);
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

Grid<Rgb> shrunk(const Image& image, int side, bool asLabels) {
    const Grid<std::uint32_t>& codes = image.codes;
    const std::int64_t longest = std::max({codes.width, codes.height, side});
    const auto reduced = [&](std::int64_t length) {
        return static_cast<int>(std::max<std::int64_t>(1, length * side / longest));
    };
    Grid<Rgb> small(reduced(codes.width), reduced(codes.height));
    const auto colourOf = colouringOf(image, asLabels);
    std::uint32_t lastCode = codes.values.front();
    Rgb colour = colourOf(lastCode);
    const auto start = [](std::int64_t at, int from, int to) { return static_cast<int>(at * from / to); };
    for (int y = 0; y < small.height; ++y)
        for (int x = 0; x < small.width; ++x) {
            std::array<double, 3> sums{};
            double weight = 0;
            double count = 0;
            const int bottom = start(y + 1, codes.height, small.height);
            const int left = start(x, codes.width, small.width);
            const int right = start(x + 1, codes.width, small.width);
            for (int row = start(y, codes.height, small.height); row < bottom; ++row)
                for (int column = left; column < right; ++column) {
                    if (codes(column, row) != lastCode)
                        colour = colourOf(lastCode = codes(column, row));
                    for (int channel = 0; channel < 3; ++channel)
                        sums[channel] += channelsOf(colour)[channel] * alphaOf(colour);
                    weight += alphaOf(colour);
                    ++count;
                }
            const auto mean = [&](int channel) { return static_cast<int>(sums[channel] / weight); };
            small(x, y) = weight == 0 ? 0 : rgbOf(mean(0), mean(1), mean(2), static_cast<int>(weight / count));
        }
    return small;
}

} // namespace midrib
