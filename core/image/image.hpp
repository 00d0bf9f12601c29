// One page of a picture file, with its values exactly as the file has them.
#pragma once

#include "raster/grid.hpp"

#include <array>
#include <unordered_map>

namespace midrib {

/// 0xAARRGGBB, not premultiplied.
using Rgb = std::uint32_t;

constexpr int alphaOf(Rgb colour) {
    return static_cast<int>(colour >> 24);
}
/// Red, green and blue.
constexpr std::array<int, 3> channelsOf(Rgb colour) {
    return {static_cast<int>(colour >> 16 & 255), static_cast<int>(colour >> 8 & 255), static_cast<int>(colour & 255)};
}
constexpr Rgb rgbOf(int red, int green, int blue, int alpha = 255) {
    return static_cast<Rgb>(alpha) << 24 | static_cast<Rgb>(red << 16 | green << 8 | blue);
}

constexpr Rgb onWhite(Rgb colour) {
    const int alpha = alphaOf(colour);
    const auto [red, green, blue] = channelsOf(colour);
    const auto lit = [alpha](int level) { return 255 - ((255 - level) * alpha + 127) / 255; };
    return alpha == 255 ? colour : rgbOf(lit(red), lit(green), lit(blue));
}

/// Numbers of 8 bits that reach this are shown as they are. Dimmer ones, such as a mask of 0 and 1, are stretched.
constexpr double dimmestOrdinaryGrey = 64;

struct Calibration {
    Point pixel; ///< its width and height, in `unit`
    std::string unit;
    bool fromDpi = false; ///< true of a scan, but a camera makes its dpi up
};

/// A pixel's value. A double alone can't tell all labels of 64 bits apart.
struct Number {
    double value = 0;
    int lowBits = 0; ///< what a whole number has more than `value`

    Number(double real = 0) : value(real) {}
    template <std::integral Whole>
    Number(Whole whole) {
        constexpr Whole beyondADouble = sizeof whole == 8 ? 2047 : 0;
        if (std::abs(static_cast<double>(whole)) >= 0x1p53)
            lowBits = static_cast<int>(whole & beyondADouble);
        value = static_cast<double>(whole - lowBits);
    }
    /// For a whole number from −2^63 up to 2^64. One below 0 wraps round.
    [[nodiscard]] std::uint64_t bits() const {
        return (value < 0 ? -static_cast<std::uint64_t>(-value) : static_cast<std::uint64_t>(value)) + lowBits;
    }
};

/// Equal pixels have equal codes. The code 0 is the number 0, or a pixel that is fully transparent.
struct Image {
    Grid<std::uint32_t> codes;
    bool coloured = false;      ///< the pixels are colours, and not numbers
    std::vector<Rgb> palette;   ///< the colours of the lowest codes
    std::vector<Number> listed; ///< numbers that no code can spell
    bool whiteIsZero = false;
    bool lossy = false; ///< compressed so that values change, and so no label image
    int page = 1;
    int pages = 1;
    std::optional<Calibration> calibration;
    std::optional<double> dpi; ///< of a PNG or JPEG file that may be a scan; too often made up to be a calibration
    int orientation = 1;       ///< the file's tag, by which `codes` have been turned already: see orientation.hpp
    std::string file;          ///< the PNG or JPEG file that gives just these pixels, or empty

    /// For an image that is not coloured.
    [[nodiscard]] double number(std::uint32_t code) const;
    /// For an image that is coloured or has a palette.
    [[nodiscard]] Rgb colour(std::uint32_t code) const { return code < palette.size() ? palette[code] : code; }
    /// "17" or "#ff8000".
    [[nodiscard]] std::string name(std::uint32_t code) const;
    [[nodiscard]] bool blank() const;
};

/// Gives the pixels of an image their codes.
class Coder {
public:
    explicit Coder(Image& image) : image_(&image) {}

    std::uint32_t number(Number number);
    /// Red, green, blue and alpha of 16 bits each. Labels may differ in their low bits alone.
    std::uint32_t deepColour(const std::array<unsigned, 4>& channels);

private:
    Image* image_;
    std::unordered_map<std::uint64_t, std::uint32_t> known_;
};

/// Throws InvalidProblem for a picture with no pixels, or too many. Call it before their memory is taken.
void requirePixelCount(std::uint64_t width, std::uint64_t height);

/// The image as people see it.
Grid<Rgb> shown(const Image& image);
/// The same with no side longer than `side`. With `asLabels`, numbers get colours of their own.
Grid<Rgb> shrunk(const Image& image, int side, bool asLabels = false);

} // namespace midrib
