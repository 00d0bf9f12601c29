#include "raster/mask.hpp"

#include <numbers>
#include <tuple>

namespace midrib {

std::vector<PixelRun> pixelsInside(std::span<const Point> edge, int width, int height) {
    const auto firstFrom = [](double place, int size) {
        return static_cast<int>(std::clamp(std::ceil(place - 0.5), 0.0, 1.0 * size));
    };
    std::vector<std::tuple<int, int, int>> crossings; // row, column and direction
    for (std::size_t at = 0; at < edge.size(); ++at) {
        const Point from = edge[at];
        const Point to = cornerAfter(edge, at);
        const int last = firstFrom(std::max(from.y, to.y), height);
        for (int row = firstFrom(std::min(from.y, to.y), height); row < last; ++row)
            crossings.emplace_back(row, firstFrom(xAtHeight(row + 0.5, from, to), width), from.y < to.y ? 1 : -1);
    }
    std::ranges::sort(crossings);
    std::vector<PixelRun> runs;
    for (int winding = 0, x = 0; const auto& [row, column, direction] : crossings) {
        if (winding != 0 && column > x)
            runs.push_back({row, x, column});
        x = column;
        winding += direction;
    }
    return runs;
}

void fillInside(Mask& mask, std::span<const Point> edge, std::uint8_t value) {
    for (const PixelRun& run : pixelsInside(edge, mask.width, mask.height))
        std::ranges::fill(run.in(mask), value);
}

void drawLine(Mask& mask, std::span<const Point> line) {
    const Box frame{{}, {mask.width - 1e-6, mask.height - 1e-6}};
    for (std::size_t at = 1; at < line.size(); ++at) {
        const Point side = line[at] - line[at - 1];
        const double longer = std::max(std::abs(side.x), std::abs(side.y));
        const auto steps = static_cast<int>(std::clamp(std::ceil(longer), 1.0, 2.0 * (mask.width + mask.height)));
        for (int step = 0; step <= steps; ++step)
            if (const Point place = between(line[at - 1], line[at], 1.0 * step / steps); frame.holds(place))
                mask(static_cast<int>(place.x), static_cast<int>(place.y)) = 1;
    }
}

double meanWidth(const Mask& mask) {
    std::int64_t area = 0;
    std::int64_t steps = 0; // half of the sides between a set and an unset pixel
    for (int y = 0; y < mask.height; ++y)
        for (int x = 0; x < mask.width; ++x)
            if (mask(x, y) != 0) {
                ++area;
                steps += (x == 0 || mask(x - 1, y) == 0 ? 1 : 0) + (y == 0 || mask(x, y - 1) == 0 ? 1 : 0);
            }
    // Over all directions, a staircase is 4 / pi times as long as its line.
    return area == 0 ? 0 : 4 / std::numbers::pi * static_cast<double>(area) / static_cast<double>(steps);
}

} // namespace midrib
