// A leaf that is drawn from lines of known length, as a truth for what is measured and found.
#pragma once

#include "pictures.hpp"

#include "model/random.hpp"
#include "network/network.hpp"

#include <numbers>

namespace midrib {

/// An ellipse with a midrib and four pairs of side veins, turned by `degrees` in a square picture.
struct DrawnLeaf {
    using Line = std::vector<Point>;

    double degrees = 0;
    double zoom = 1;
    bool looped = false; ///< three rungs join the side veins on one side
    bool stalked = false;

    static constexpr Point radii{200, 130};
    static constexpr double sideDegrees = 50;

    [[nodiscard]] int side() const { return static_cast<int>(540 * zoom); }
    [[nodiscard]] Pixel pixel(Point own) const {
        const Point along = polar(zoom, degrees * std::numbers::pi / 180);
        return Pixel(Point{side() / 2.0, side() / 2.0} + along * own.x + turnedLeft(along) * own.y);
    }
    [[nodiscard]] Pixel root() const { return pixel({-radii.x, 0}); }
    [[nodiscard]] double area() const { return std::numbers::pi * radii.x * radii.y * zoom * zoom; }

    [[nodiscard]] std::vector<Line> veins() const {
        const auto onSide = [&](int pair, double way) {
            const Point offset = polar(std::abs(way), std::copysign(sideDegrees, way) * std::numbers::pi / 180);
            return pixel(Point{-160.0 + 65 * pair + (way < 0 ? 25 : 0), 0} + offset);
        };
        std::vector<Line> lines{{root(), pixel({175, 0})}};
        for (int pair = 0; pair < 4; ++pair) {
            lines.push_back({onSide(pair, 1e-9), onSide(pair, 110)});
            lines.push_back({onSide(pair, -1e-9), onSide(pair, -100)});
        }
        for (int pair = 0; looped && pair < 3; ++pair)
            lines.push_back({onSide(pair, 80 - 22 * (pair % 2)), onSide(pair + 1, 80 - 22 * (pair % 2))});
        return lines;
    }

    [[nodiscard]] double length() const {
        double sum = 0;
        for (const Line& line : veins())
            sum += lineLength(line);
        return sum;
    }

    /// Straight lines, in a width before the zoom.
    void stroke(Image& image, std::span<const Line> lines, double width, std::uint32_t code) const {
        for (const Line& line : lines) {
            const double radius = width * zoom / 2;
            const Box box = boxAround(line).grown(radius + 1);
            for (auto y = static_cast<int>(box.low.y); y < box.high.y; ++y)
                for (auto x = static_cast<int>(box.low.x); x < box.high.x; ++x)
                    if (distanceToLine({x + 0.5, y + 0.5}, line) <= radius)
                        image.codes(x, y) = code;
        }
    }

    [[nodiscard]] Image blade(std::uint32_t inside = 255, std::uint32_t outside = 0) const {
        const Point along = polar(1 / zoom, degrees * std::numbers::pi / 180);
        const double middle = side() / 2.0 - 0.5;
        Image image = imageOf(side(), side(), [&](int x, int y) {
            const double across = ((y - middle) * along.x - (x - middle) * along.y) / radii.y;
            const double ahead = ((x - middle) * along.x + (y - middle) * along.y) / radii.x;
            return ahead * ahead + across * across < 1 ? inside : outside;
        });
        if (stalked)
            stroke(image, {{{pixel({-radii.x - 60, 0}), pixel({-radii.x + 5, 0})}}}, 8, inside);
        return image;
    }

    /// With a midrib twice as wide as the other veins.
    [[nodiscard]] Image withVeins(Image image, double width, std::uint32_t code) const {
        const std::vector<Line> lines = veins();
        stroke(image, lines, width, code);
        stroke(image, std::span(lines).first(1), 2 * width, code);
        return image;
    }

    [[nodiscard]] Image mask(double width) const { return withVeins({.codes = {side(), side()}}, width, 255); }

    /// With the grain of a camera.
    [[nodiscard]] Image photo(Rgb leaf, Rgb vein) const {
        Image image = withVeins(blade(leaf, 0xffe8e6e0), 2.5, vein);
        Random random(1);
        for (std::uint32_t& code : image.codes.values)
            code += 0x010101 * random.below(12);
        image.coloured = image.lossy = true;
        return image;
    }
};

inline std::string textOfLines(std::span<const DrawnLeaf::Line> lines) {
    std::string text;
    for (const DrawnLeaf::Line& line : lines) {
        for (const Point point : line)
            text += std::to_string(point.x) + ' ' + std::to_string(point.y) + '\n';
        text += '\n';
    }
    return text;
}

} // namespace midrib
