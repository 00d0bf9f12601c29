// A picture that shows veins in a colour of their own: a mask, or a photo with its veins painted on.
#pragma once

#include "image/image.hpp"
#include "network/network.hpp"
#include "raster/mask.hpp"

namespace midrib {

/// Veins that cover more of the blade are no lines. Those of a cleared leaf cover up to a half.
constexpr double mostVeinShare = 0.7;

class VeinPicture {
public:
    /// Throws InvalidProblem if no colour of the picture draws lines.
    explicit VeinPicture(const Image& image);

    [[nodiscard]] Mask veins() const;
    /// The colour that was taken for the veins, such as "#ff0000".
    [[nodiscard]] std::string colour() const;
    /// Whether that colour is vivid, nearly black or white, or one of a few flat ones. Any other may be a leaf's own.
    [[nodiscard]] bool clearlyDrawn() const;

    enum class Lies { OnGround, OnPaint, OnPhoto };
    struct Area {
        Lies veins = Lies::OnGround;
        Polygon edge;         ///< of the paint that they lie on, or else of the area that they span
        double veinShare = 0; ///< of that area
    };
    /// `lines` are the centre lines of its veins. What has none, or only a short one, spans no area.
    [[nodiscard]] Area area(const std::vector<CentreLine>& lines) const;

private:
    /// Pixels of about one colour.
    struct Tone {
        Rgb colour = 0;
        double pixels = 0;
        double pure = 0;    ///< those of them that have just this colour, as paint does
        double onFrame = 0; ///< those at the picture's edge
        double sides = 0;   ///< half of the sides between them and other tones
        bool vein = false;

        [[nodiscard]] bool paint() const;
        /// Its length over its width, if it is a band.
        [[nodiscard]] double slenderness() const { return sides * sides / std::max(pixels, 1.0); }
    };

    void sortPixels(const Image& image);
    void sortPixels(const Image& image, const std::vector<Rgb>& colours, const std::vector<std::uint32_t>& codes);
    void chooseVeins(bool labels);
    [[nodiscard]] std::size_t ground() const;

    std::vector<Tone> tones_;
    Grid<std::uint8_t> toneOf_;
};

} // namespace midrib
