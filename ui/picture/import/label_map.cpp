#include "picture/import/label_map.hpp"

#include <QImage>

#include <array>

namespace midrib {
namespace {

struct Pixel {
    int x = 0;
    int y = 0;
    bool operator==(const Pixel&) const = default;
    Pixel operator+(Pixel other) const { return {x + other.x, y + other.y}; }
};

/// East, south, west and north: clockwise as the picture is seen.
constexpr std::array<Pixel, 4> headings{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
/// The pixel ahead and to the right of a corner, for each heading.
constexpr std::array<Pixel, 4> aheadRight{{{0, 0}, {-1, 0}, {-1, -1}, {0, -1}}};

class PixelValues {
public:
    explicit PixelValues(const QImage& image)
        : image_(hasPlainValues(image) || image.depth() == 64 || image.format() == QImage::Format_RGB32
                     ? image
                     : image.convertToFormat(QImage::Format_ARGB32)),
          bits_(image_.constBits()), depth_(image_.depth()), pitch_(image_.bytesPerLine()) {}

    std::uint32_t operator()(Pixel pixel) const {
        const uchar* row = bits_ + pixel.y * pitch_;
        if (depth_ == 8)
            return row[pixel.x];
        if (depth_ == 16)
            return reinterpret_cast<const quint16*>(row)[pixel.x];
        if (depth_ == 32) {
            const QRgb colour = reinterpret_cast<const QRgb*>(row)[pixel.x];
            return qAlpha(colour) == 0 ? 0 : colour & RGB_MASK;
        }
        const QRgba64 colour = reinterpret_cast<const QRgba64*>(row)[pixel.x];
        // Small labels differ only in their low bytes, so those must not be rounded away.
        const bool grey = colour.red() == colour.green() && colour.red() == colour.blue();
        return colour.isTransparent() ? 0
               : grey                 ? colour.red()
                                      : (colour.red() * 40503U + colour.green()) * 40503U + colour.blue();
    }

private:
    QImage image_;
    const uchar* bits_;
    int depth_;
    std::ptrdiff_t pitch_;
};

/// Searches outwards, so that only the region's front is held.
Region flood(const PixelValues& valueAt, Pixel seed, Cell label, LabelMap& map, const std::function<void()>& poll) {
    Region region{.value = valueAt(seed)};
    std::vector<Pixel> front{seed};
    map.labels[map.index(seed.x, seed.y)] = label;
    for (std::vector<Pixel> next; !front.empty(); front.swap(next), next.clear())
        for (const Pixel pixel : front) {
            if (++region.area % (1 << 20) == 0)
                poll();
            for (const Pixel heading : headings) {
                const Pixel other = pixel + heading;
                const bool inside = map.holds(other.x, other.y);
                if (!inside || valueAt(other) != region.value) {
                    ++region.perimeter;
                    region.onFrame += inside ? 0 : 1;
                    region.box.add({static_cast<double>(pixel.x), static_cast<double>(pixel.y)});
                } else if (Cell& mark = map.labels[map.index(other.x, other.y)]; mark == outside) {
                    mark = label;
                    next.push_back(other);
                }
            }
        }
    return region;
}

/// One pixel's side on an outline.
struct Crack {
    Point from;
    Cell beyond = outside;
    bool junction = false; ///< other walls meet at `from`
};

/// Walks clockwise from the top of a pixel, with the label on the right, and marks the tops that it passes.
std::vector<Crack> walkAround(const LabelMap& map, Pixel start, std::vector<bool>& passed) {
    const Cell label = map.at(start.x, start.y);
    std::vector<Crack> cracks;
    Pixel corner = start;
    std::size_t heading = 0;
    const auto around = [&](std::size_t turns) {
        const Pixel pixel = corner + aheadRight[(heading + turns) % 4];
        return map.at(pixel.x, pixel.y);
    };
    do {
        if (heading == 0)
            passed[map.index(corner.x, corner.y)] = true;
        int walls = 0;
        for (std::size_t turns = 0; turns < 4; ++turns)
            walls += around(turns) != around(turns + 1) ? 1 : 0;
        cracks.push_back(
            {{static_cast<double>(corner.x), static_cast<double>(map.height - corner.y)}, around(3), walls > 2});
        corner = corner + headings[heading];
        heading = (heading + (around(0) != label ? 1 : around(3) == label ? 3 : 0)) % 4;
    } while (corner != start || heading != 0);
    return cracks;
}

Polygon straightened(std::vector<Crack> cracks, Cell label, double tolerance) {
    std::rotate(cracks.begin(), std::ranges::find_if(cracks, &Crack::junction), cracks.end());
    Polygon outline;
    std::vector<Point> wall;
    for (std::size_t at = 0; at < cracks.size(); ++at) {
        wall.push_back(cracks[at].from);
        const Crack& next = cracks[(at + 1) % cracks.size()];
        if (!next.junction && at + 1 < cracks.size())
            continue;
        wall.push_back(next.from);
        const bool backwards = cracks[at].beyond < label;
        if (backwards)
            std::ranges::reverse(wall);
        wall = simplified(wall, tolerance);
        if (backwards)
            std::ranges::reverse(wall);
        outline.insert(outline.end(), wall.begin(), wall.end() - 1);
        wall.clear();
    }
    std::ranges::reverse(outline);
    return outline;
}

} // namespace

void Phase::reach(int row, int rows) const {
    if (options == nullptr)
        return;
    if (options->stop.stop_requested())
        throw ReadCancelled("Reading was cancelled.");
    if (options->onProgress && row % (rows / 20 + 1) == 0)
        options->onProgress(std::lerp(from, to, static_cast<double>(row) / rows));
}

bool hasPlainValues(const QImage& image) {
    return image.format() == QImage::Format_Grayscale8 || image.format() == QImage::Format_Grayscale16 ||
           image.format() == QImage::Format_Indexed8;
}

std::optional<Regions> findRegions(const QImage& image, std::size_t most, const Phase& phase) {
    const PixelValues valueAt(image);
    Regions regions{{image.width(), image.height(), {}}, {}};
    LabelMap& map = regions.map;
    map.labels.assign(map.index(0, map.height), outside);
    for (int y = 0; y < map.height; ++y) {
        const std::function<void()> poll = [&] { phase.reach(y, map.height); };
        poll();
        for (int x = 0; x < map.width; ++x)
            if (map.at(x, y) == outside)
                regions.list.push_back(flood(valueAt, {x, y}, static_cast<Cell>(regions.list.size()), map, poll));
        if (regions.list.size() > most)
            return std::nullopt;
    }
    return regions;
}

std::vector<Polygon> traceOutlines(const LabelMap& map, Cell labels, double tolerance, const Phase& phase) {
    std::vector<Polygon> outlines(labels);
    std::vector<bool> passed(map.labels.size(), false);
    for (int y = 0; y < map.height; ++y) {
        phase.reach(y, map.height);
        for (int x = 0; x < map.width; ++x) {
            const Cell label = map.at(x, y);
            if (label == outside || map.at(x, y - 1) == label || passed[map.index(x, y)])
                continue;
            const std::vector<Crack> cracks = walkAround(map, {x, y}, passed);
            Polygon outline = straightened(cracks, label, tolerance);
            if (outline.size() < 3)
                outline = straightened(cracks, label, 0);
            // The edge of a hole runs the other way round, so it never wins.
            if (signedArea(outline) > signedArea(outlines[label]))
                outlines[label] = std::move(outline);
        }
    }
    return outlines;
}

} // namespace midrib
