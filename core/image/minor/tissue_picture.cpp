#include "image/minor/tissue_picture.hpp"

#include "image/minor/tuning.hpp"
#include "raster/distances.hpp"

namespace midrib {
namespace {

float logarithmOf(double level) {
    constexpr int steps = 16; // in a level
    static const auto table = [] {
        std::array<float, 256 * steps> logarithms{};
        for (std::size_t at = 0; at < logarithms.size(); ++at)
            logarithms[at] = static_cast<float>(std::log(static_cast<double>(at) / steps + minor_tuning::darkestLevel));
        return logarithms;
    }();
    return table[static_cast<std::size_t>(level * steps)];
}

/// A thin border of pure white or black would be a line. It is painted over with the tissue next to it.
void coverBorder(Grid<std::uint8_t>& levels) {
    for (int side = 0; side < 4; ++side) {
        const int along = side < 2 ? levels.width : levels.height;
        const int across = side < 2 ? levels.height : levels.width;
        const auto at = [&](int place, int depth) -> std::uint8_t& {
            depth = side % 2 == 0 ? depth : across - 1 - depth;
            return side < 2 ? levels(place, depth) : levels(depth, place);
        };
        const auto isBorder = [&](int depth) {
            for (int place = 0; place < along; ++place)
                if (std::abs(at(place, depth) - (at(0, 0) > 127 ? 255 : 0)) > minor_tuning::borderSlack)
                    return false;
            return true;
        };
        int width = 0;
        while (width < static_cast<int>(minor_tuning::widestBorder * across) && isBorder(width))
            ++width;
        for (int depth = 0; width > 0 && depth <= width; ++depth)
            for (int place = 0; place < along; ++place)
                at(place, depth) = at(place, width + 1);
    }
}

} // namespace

int VeinLook::step() const {
    return std::max(1, static_cast<int>(scale / minor_tuning::workingScale));
}

TissuePicture::TissuePicture(const Image& picture, const Specimen& specimen) {
    const Grid<std::uint32_t>& codes = picture.codes;
    zoom_ = specimen.size.x > 0 ? specimen.size.x / codes.width : 1;
    Box box{{}, {1.0 * codes.width, 1.0 * codes.height}};
    side_ = std::sqrt(box.width() * box.height());
    if (!specimen.field && !specimen.blade.empty()) {
        const Box blade = boxAround(specimen.blade.front());
        const auto within = [&](Point corner, double least) {
            return Point{std::clamp(std::floor(corner.x / zoom_), least, box.high.x - 1 + least),
                         std::clamp(std::floor(corner.y / zoom_), least, box.high.y - 1 + least)};
        };
        box = {within(blade.low, 0), within(blade.high + Point{zoom_, zoom_}, 1)};
        edges_ = specimen.blade;
        for (Polygon& edge : edges_)
            for (Point& corner : edge)
                corner = corner * (1 / zoom_) - box.low;
        side_ = std::min(side_, std::sqrt(std::abs(signedArea(edges_.front()))));
    }
    corner_ = box.low;
    levels_ = {std::max(1, static_cast<int>(box.width())), std::max(1, static_cast<int>(box.height()))};
    const Grid<Rgb> greys = picture.coloured || !picture.palette.empty() ? Grid<Rgb>() : shown(picture);
    for (int y = 0; y < levels_.height; ++y)
        for (int x = 0; x < levels_.width; ++x) {
            const std::size_t at = codes.index(x + static_cast<int>(corner_.x), y + static_cast<int>(corner_.y));
            const auto [red, green, blue] =
                channelsOf(onWhite(greys.values.empty() ? picture.colour(codes.values[at]) : greys.values[at]));
            levels_(x, y) = static_cast<std::uint8_t>((red + 2 * green + blue + 2) / 4);
        }
    if (isField())
        coverBorder(levels_);
    else
        continueBlade();
}

void TissuePicture::continueBlade() {
    const int step = std::max(1, static_cast<int>(minor_tuning::edgeError * side_));
    const Tile all = whole(step);
    const Mask known = inside(step, all, minor_tuning::mixedRim);
    Plane sums = heights(step, true, all);
    std::ranges::transform(sums.values, known.values, sums.values.begin(), std::multiplies());
    constexpr double sigma = 8; // so that it reaches further than any filter
    sums = blurred(sums, sigma);
    const Plane weights = blurred(mapped<float>(known, [](float set) { return set; }), sigma);
    for (int y = 0; y < all.height; ++y)
        for (int x = 0; x < all.width; ++x)
            if (known(x, y) == 0 && weights(x, y) > 0) {
                const auto level = static_cast<std::uint8_t>(
                    std::clamp(std::exp(sums(x, y) / weights(x, y)) - minor_tuning::darkestLevel + 0.5, 0.0, 255.0));
                for (int row = y * step; row < std::min((y + 1) * step, levels_.height); ++row)
                    std::fill_n(&levels_(x * step, row), std::min(step, levels_.width - x * step), level);
            }
}

Plane TissuePicture::heights(int step, bool pale, const Tile& tile) const {
    const Tile all = whole(step);
    Plane plane(tile.width, tile.height);
    const int from = std::clamp(tile.left, 0, all.width - 1) * step;
    const int to = std::min(std::clamp(tile.left + tile.width, 1, all.width) * step, levels_.width);
    std::vector<int> sums(levels_.width);
    for (int y = 0; y < tile.height; ++y) {
        const int top = std::clamp(tile.top + y, 0, all.height - 1) * step;
        const int bottom = std::min(top + step, levels_.height);
        std::fill(sums.begin() + from, sums.begin() + to, 0);
        for (int row = top; row < bottom; ++row)
            for (int x = from; x < to; ++x)
                sums[x] += levels_(x, row);
        for (int x = 0; x < tile.width; ++x) {
            const int left = std::clamp(tile.left + x, 0, all.width - 1) * step;
            const int right = std::min(left + step, levels_.width);
            int sum = 0;
            for (int column = left; column < right; ++column)
                sum += sums[column];
            const float height =
                logarithmOf(static_cast<float>(sum) / static_cast<float>((right - left) * (bottom - top)));
            plane(x, y) = pale ? height : -height;
        }
    }
    return plane;
}

float TissuePicture::brightnessAt(Point place) const {
    const double x = std::clamp(place.x - 0.5, 0.0, levels_.width - 1.0);
    const double y = std::clamp(place.y - 0.5, 0.0, levels_.height - 1.0);
    const auto left = static_cast<int>(x);
    const auto top = static_cast<int>(y);
    const auto inRow = [&, right = std::min(left + 1, levels_.width - 1)](int row) {
        return levels_(left, row) + (levels_(right, row) - levels_(left, row)) * (x - left);
    };
    const double above = inRow(top);
    return static_cast<float>(above + (inRow(std::min(top + 1, levels_.height - 1)) - above) * (y - top));
}

Mask TissuePicture::inside(int step, const Tile& tile, double rim) const {
    if (isField())
        return {tile.width, tile.height, 1};
    const int spare = static_cast<int>(rim) + 1;
    const Tile wide = tile.grown(spare);
    Mask mask(wide.width, wide.height);
    for (std::uint8_t value = 1; Polygon edge : edges_) {
        for (Point& corner : edge)
            corner = corner * (1.0 / step) - Point{1.0 * wide.left, 1.0 * wide.top};
        fillInside(mask, edge, std::exchange(value, 0));
    }
    if (std::ranges::count(mask.values, mask.values.front()) != std::ssize(mask.values))
        mask = mapped<std::uint8_t>(distancesTo(mask, 0), [&](double depth) { return depth > rim; });
    return cropped(mask, spare, spare, tile.width, tile.height);
}

int ridgeReach(double sigma) {
    return 2 + static_cast<int>(3 * minor_tuning::widerScale * sigma);
}

Plane ridgesIn(const Plane& heights, double sigma) {
    const int reach = ridgeReach(sigma);
    Plane ridges(heights.width - 2 * reach, heights.height - 2 * reach);
    for (const double scale : {sigma, minor_tuning::widerScale * sigma}) {
        const Plane smooth = blurred(heights, scale);
        const auto weight = static_cast<float>(scale * scale / 2);
        for (int y = 0; y < ridges.height; ++y) {
            const float* row = &smooth.values[smooth.index(reach, y + reach)];
            const float* above = row - smooth.width;
            const float* below = row + smooth.width;
            float* best = &ridges(0, y);
            for (int x = 0; x < ridges.width; ++x) {
                const float across = 2 * row[x] - row[x - 1] - row[x + 1];
                const float down = 2 * row[x] - above[x] - below[x];
                const float skew = (above[x - 1] + below[x + 1] - above[x + 1] - below[x - 1]) / 2;
                const float spread = std::sqrt((across - down) * (across - down) + skew * skew);
                best[x] = std::max(best[x], weight * (across + down + spread -
                                                      minor_tuning::blobPenalty * std::abs(across + down - spread)));
            }
        }
    }
    return ridges;
}

} // namespace midrib
