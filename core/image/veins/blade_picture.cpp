#include "image/veins/blade_picture.hpp"

#include "image/veins/tuning.hpp"
#include "raster/distances.hpp"

namespace midrib {
namespace {

constexpr int furthestContinued = 30; // pixels, which is more than any filter sees

/// The mean colour under a tent around each pixel of the frame. `zoom` is the source's pixels for one of the specimen.
Grid<Colour> resampled(const Grid<std::uint32_t>& source, const auto& colourOf, Point zoom, const Frame& frame,
                       int width, int height) {
    struct Share {
        int first;
        float ofNext;
    };
    const auto shareOf = [&](int pixel, double factor, double corner) {
        const double place = std::clamp(((pixel + 0.5) / factor - corner) / frame.step, -1.0, 1e9);
        return Share{static_cast<int>(std::floor(place)), static_cast<float>(place - std::floor(place))};
    };
    std::vector<std::pair<int, Share>> columns;
    // Eight samples across a pixel are as good as more.
    const int stride = std::max(1, static_cast<int>(frame.step * std::min(zoom.x, zoom.y) / 8));
    for (int x = 0; x < source.width; x += stride)
        if (const Share share = shareOf(x, zoom.x, frame.corner.x); share.first >= 0 && share.first + 1 < width)
            columns.emplace_back(x, share);
    Grid<Colour> sums(width, height);
    std::vector<Colour> row(width);
    for (int y = 0; y < source.height; y += stride) {
        const Share down = shareOf(y, zoom.y, frame.corner.y);
        if (down.first < 0 || down.first + 1 >= height)
            continue;
        std::ranges::fill(row, Colour{});
        for (const auto& [x, share] : columns) {
            const auto [red, green, blue] = channelsOf(onWhite(colourOf(source(x, y))));
            const Colour colour{static_cast<float>(red), static_cast<float>(green), static_cast<float>(blue), 1};
            row[share.first] += colour * (1 - share.ofNext);
            row[share.first + 1] += colour * share.ofNext;
        }
        for (int x = 0; x < width; ++x) {
            sums(x, down.first) += row[x] * (1 - down.ofNext);
            sums(x, down.first + 1) += row[x] * down.ofNext;
        }
    }
    for (Colour& sum : sums.values)
        sum = sum[3] > 0 ? sum / sum[3] : sum;
    return sums;
}

/// Gives each pixel that is not `known` the mean of its known neighbours, ring by ring.
void continueColours(Grid<Colour>& colours, Mask known) {
    enum : std::uint8_t { Unknown, Known, Queued };
    const auto around = [&](int x, int y, const auto& visit) {
        for (int row = std::max(y - 1, 0); row <= std::min(y + 1, known.height - 1); ++row)
            for (int column = std::max(x - 1, 0); column <= std::min(x + 1, known.width - 1); ++column)
                visit(column, row);
    };
    std::vector<std::pair<int, int>> next;
    const auto enqueue = [&](int x, int y) {
        if (known(x, y) == Unknown) {
            known(x, y) = Queued;
            next.emplace_back(x, y);
        }
    };
    for (int y = 0; y < known.height; ++y)
        for (int x = 0; x < known.width; ++x)
            if (known(x, y) == Known)
                around(x, y, enqueue);
    for (int rings = 0; rings < furthestContinued && !next.empty(); ++rings) {
        const auto ring = std::exchange(next, {});
        for (const auto& [x, y] : ring) {
            Colour sum{};
            float count = 0;
            around(x, y, [&](int column, int row) {
                if (known(column, row) == Known) {
                    sum += colours(column, row);
                    ++count;
                }
            });
            colours(x, y) = sum / count;
        }
        for (const auto& [x, y] : ring) {
            known(x, y) = Known;
            around(x, y, enqueue);
        }
    }
}

Mask maskOf(const std::vector<Polygon>& edges, const Frame& frame, int width, int height) {
    const auto filled = [&](std::span<const Polygon> shapes) {
        Mask mask(width, height);
        for (Polygon edge : shapes) {
            for (Point& corner : edge)
                corner = frame.fromSpecimen(corner) + Point{0.5, 0.5};
            fillInside(mask, edge);
        }
        return mask;
    };
    Mask inside = filled(std::span(edges).first(1));
    // With its edge, a rachis that is thinner than a pixel still holds the leaflets together.
    for (const Point point : evenlySpaced(edges.front(), frame.step / 2, true))
        if (const Point place = frame.fromSpecimen(point) + Point{0.5, 0.5};
            place.x > 0 && place.y > 0 && place.x < width && place.y < height)
            inside(static_cast<int>(place.x), static_cast<int>(place.y)) = 1;
    const Mask holes = filled(std::span(edges).subspan(1));
    for (int y = 0; y < height; ++y)
        for (int x = 0; x < width; ++x)
            if (holes(x, y) != 0 || std::min({x, y, width - 1 - x, height - 1 - y}) < bladeBorder)
                inside(x, y) = 0;
    return inside;
}

} // namespace

BladePicture bladePicture(const Image& picture, const Specimen& specimen, double side, double shift) {
    const Point pixels{1.0 * picture.codes.width, 1.0 * picture.codes.height};
    const Point size = specimen.size.x > 0 && specimen.size.y > 0 ? specimen.size : pixels;
    const Point zoom{pixels.x / size.x, pixels.y / size.y};
    const std::vector<Polygon> edges =
        specimen.blade.empty() ? std::vector<Polygon>{{{}, {size.x, 0}, size, {0, size.y}}} : specimen.blade;
    Box box;
    for (const Point corner : edges.front())
        box.add({std::clamp(corner.x, 0.0, size.x), std::clamp(corner.y, 0.0, size.y)});
    const double boxArea = box.width() * box.height();
    const double area = std::clamp(std::abs(signedArea(edges.front())), boxArea / veins::mostBoxShare, boxArea);

    BladePicture blade;
    const double step = std::max({std::sqrt(area) / side, 1 / zoom.x, 1 / zoom.y});
    const int width = static_cast<int>(box.width() / step) + 2 * bladeBorder + 1;
    const int height = static_cast<int>(box.height() / step) + 2 * bladeBorder + 1;
    // Around the middle, so that the grid turns and mirrors with the picture.
    blade.frame = {box.centre() + (Point{shift, shift} - Point{width - 1.0, height - 1.0} * 0.5) * step, step};
    if (picture.coloured || !picture.palette.empty()) {
        const auto colourOf = [&](std::uint32_t code) { return picture.colour(code); };
        blade.colours = resampled(picture.codes, colourOf, zoom, blade.frame, width, height);
    } else {
        blade.colours = resampled(shown(picture), std::identity(), zoom, blade.frame, width, height);
    }
    blade.inside = maskOf(edges, blade.frame, width, height);
    blade.depths = distancesTo(blade.inside, 0);
    blade.side = std::sqrt(std::ranges::count(blade.inside.values, 1));
    continueColours(blade.colours,
                    mapped<std::uint8_t>(blade.depths, [](float depth) { return depth > veins::rimWidth; }));
    Colour sum{};
    std::vector<Point> rowEnds;
    for (int y = 0; y < height; ++y)
        for (int x = 0; x < width; ++x)
            if (blade.inside(x, y) != 0) {
                sum += blade.colours(x, y);
                if (blade.inside(x - 1, y) == 0 || blade.inside(x + 1, y) == 0)
                    rowEnds.push_back({1.0 * x, 1.0 * y});
            }
    blade.hull = convexHull(rowEnds);
    blade.cleared = sum[2] >= veins::clearedBlue * sum[1];
    // A stain absorbs a share of the light, so it is the logarithm that shows veins alike in dark and bright parts.
    if (blade.cleared)
        for (Colour& colour : blade.colours.values)
            for (int channel = 0; channel < 3; ++channel)
                colour[channel] = 128 * std::log(colour[channel] + veins::darkestLevel);
    return blade;
}

} // namespace midrib
