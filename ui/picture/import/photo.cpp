#include "picture/import/photo.hpp"

#include "picture/import/label_map.hpp"
#include "picture/text.hpp"
#include "shapes/fill.hpp"
#include "shapes/stalk.hpp"

#include <array>

namespace midrib {
namespace {

QImage shrunk(const QImage& image) {
    constexpr int side = 900;
    const auto within = [](const QImage& from, int most, Qt::TransformationMode mode) {
        const QSize size = from.size().scaled(most, most, Qt::KeepAspectRatio).expandedTo({1, 1});
        return std::max(from.width(), from.height()) > most ? from.scaled(size, Qt::IgnoreAspectRatio, mode) : from;
    };
    return within(within(image, 3 * side, Qt::FastTransformation), side, Qt::SmoothTransformation)
        .convertToFormat(QImage::Format_ARGB32);
}

/// The median colour along a frame just inside the picture's edge, where a scanner's dark border does not reach.
QRgb backgroundOf(const QImage& picture) {
    const QRect frame = picture.rect().marginsRemoved(
        QMargins(picture.width(), picture.height(), picture.width(), picture.height()) / 60);
    std::vector<QRgb> colours;
    for (int x = frame.left(); x <= frame.right(); ++x)
        colours.insert(colours.end(), {picture.pixel(x, frame.top()), picture.pixel(x, frame.bottom())});
    for (int y = frame.top(); y <= frame.bottom(); ++y)
        colours.insert(colours.end(), {picture.pixel(frame.left(), y), picture.pixel(frame.right(), y)});
    const auto middle = [&](int (*channel)(QRgb)) {
        std::vector<double> values(colours.size());
        std::ranges::transform(colours, values.begin(), channel);
        return static_cast<int>(median(values));
    };
    return qRgba(middle(qRed), middle(qGreen), middle(qBlue), middle(qAlpha));
}

/// Hue counts for more than lightness, so that shadows and uneven light stay in the background.
int contrastOf(QRgb colour, QRgb background) {
    if (qAlpha(background) < 128)
        return qAlpha(colour);
    const double red = qRed(colour) - qRed(background);
    const double green = qGreen(colour) - qGreen(background);
    const double blue = qBlue(colour) - qBlue(background);
    const double light = (red + green + blue) / 3;
    const double squared =
        0.3 * light * light + 1.5 * ((red - green) * (red - green) + (green - blue) * (green - blue));
    return std::min(255, static_cast<int>(std::sqrt(squared))) * qAlpha(colour) / 255;
}

/// Otsu's method: the level that sets the two sides' means furthest apart, weighted by their sizes.
int otsuThreshold(const std::array<double, 256>& counts) {
    double count = 0;
    double sum = 0;
    for (int level = 0; level < 256; ++level) {
        count += counts[level];
        sum += level * counts[level];
    }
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
            threshold = std::lerp(low, high, 0.4); // a leaf varies more than its background, and a stalk is pale
        }
    }
    return static_cast<int>(threshold);
}

/// Sets each pixel of a mask of 0 and 1 to whether at least `share` of the square around it is set.
void vote(QImage& mask, int radius, double share) {
    const int pitch = mask.width() + 1;
    std::vector<int> sums(static_cast<std::size_t>(pitch) * (mask.height() + 1), 0); // of all above and to the left
    const auto sum = [&](int x, int y) -> int& { return sums[y * pitch + x]; };
    for (int y = 0; y < mask.height(); ++y) {
        const uchar* row = mask.constScanLine(y);
        for (int x = 0; x + 1 < pitch; ++x)
            sum(x + 1, y + 1) = row[x] + sum(x, y + 1) + sum(x + 1, y) - sum(x, y);
    }
    for (int y = 0; y < mask.height(); ++y) {
        uchar* row = mask.scanLine(y);
        const int top = std::max(0, y - radius);
        const int bottom = std::min(mask.height(), y + radius + 1);
        for (int x = 0; x + 1 < pitch; ++x) {
            const int left = std::max(0, x - radius);
            const int right = std::min(pitch - 1, x + radius + 1);
            const int set = sum(right, bottom) - sum(left, bottom) - sum(right, top) + sum(left, top);
            row[x] = set >= share * (right - left) * (bottom - top) ? 1 : 0;
        }
    }
}

/// Drops the grain of the background, and closes the cracks that pale veins leave in the leaf.
QImage maskOf(QImage contrast, int threshold) {
    int area = 0;
    for (int y = 0; y < contrast.height(); ++y)
        for (uchar& pixel : std::span(contrast.scanLine(y), contrast.width())) {
            pixel = pixel >= threshold ? 1 : 0;
            area += pixel;
        }
    const int crack = static_cast<int>(std::sqrt(area) / 50);
    vote(contrast, 1, 0.33);
    vote(contrast, crack, 1e-9);
    vote(contrast, crack, 1);
    return contrast;
}

} // namespace

LeafPhoto::LeafPhoto(const QImage& image)
    : picture_(shrunk(image)), contrast_(picture_.size(), QImage::Format_Grayscale8) {
    constexpr int noise = 6;
    const QRgb background = backgroundOf(picture_);
    std::array<double, 256> counts{};
    for (int y = 0; y < picture_.height(); ++y) {
        uchar* row = contrast_.scanLine(y);
        for (int x = 0; x < picture_.width(); ++x) {
            row[x] = static_cast<uchar>(contrastOf(picture_.pixel(x, y), background));
            ++counts[row[x]];
        }
    }
    automaticThreshold_ = std::max(noise, otsuThreshold(counts));
}

Polygon LeafPhoto::outline(int threshold) const {
    constexpr int leastArea = 25;
    const QImage mask = maskOf(contrast_, threshold);
    Regions regions = findRegions(mask, mask.sizeInBytes()).value();
    const auto largest =
        std::ranges::max_element(regions.list, {}, [](const Region& region) { return region.value * region.area; });
    if (largest->value == 0 || largest->area < leastArea)
        return {};
    for (Cell& label : regions.map.labels)
        label = label == largest - regions.list.begin() ? 0 : outside;
    return traceOutlines(regions.map, 1, 1.1).front();
}

LeafFile leafFromOutline(const Polygon& outline, const PhotoOptions& options, const std::stop_token& stop) {
    if (outline.empty())
        throw InvalidProblem(
            PictureText::tr(
                "No leaf stands out from the background. It should lie on a plain one, clear of the picture's edges.")
                .toStdString());
    const Box box = boxAround(outline);
    const Point bottom{centroid(outline).x, box.low.y};
    Polygon centred = outline;
    for (Point& corner : centred)
        corner = corner - bottom;
    auto [leaf, zoom] = fillOutline(centred, options.cells, options.lattice, options.seed, stop);
    if (leaf.size() == 0)
        return {};

    // A stalk that is thinner than a cell may have got none, so the root is the first cell on the way in along it.
    const std::vector<Point> stalk = findStalk(centred);
    Cell root = nearestTo(leaf.positions, {});
    for (const Point point : stalk) {
        root = nearestTo(leaf.positions, point * zoom);
        if (length(leaf.positions[root] - point * zoom) < 0.9)
            break;
    }
    const QString note =
        stalk.empty()
            ? PictureText::tr("Read as a picture of a leaf, and filled with %1 cells. No stalk was found, so the root "
                              "is proposed at the bottom.")
            : PictureText::tr(
                  "Read as a picture of a leaf, and filled with %1 cells. The root is proposed at the stalk.");
    std::string text = note.arg(leaf.size()).toStdString();
    return {{.leaf = std::move(leaf), .root = root}, std::nullopt, {std::move(text)}};
}

} // namespace midrib
