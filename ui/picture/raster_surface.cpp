#include "picture/surface.hpp"

#include "shapes/polygon.hpp"

#include <QImage>

namespace midrib {
namespace {

/// The pixels, out of `count`, whose centres lie from `low` to `high`.
struct PixelRange {
    PixelRange(double low, double high, int count) : first(after(low, count)), end(after(high, count)) {}
    int first;
    int end;

private:
    // Slightly off the centre, so that no wall of a lattice falls on it and is rounded two ways.
    static int after(double place, int count) {
        return static_cast<int>(std::min(std::max(0.0, place + 0.49987), static_cast<double>(count)));
    }
};

/// Lays an opaque colour over a premultiplied pixel, with a weight from 0 to 256, two channels at a time.
void blend(QRgb& pixel, QRgb colour, unsigned weight) {
    constexpr unsigned mask = 0x00ff00ff;
    const unsigned even = ((colour & mask) * weight + (pixel & mask) * (256 - weight)) >> 8;
    const unsigned odd = ((colour >> 8) & mask) * weight + ((pixel >> 8) & mask) * (256 - weight);
    pixel = (even & mask) | (odd & ~mask);
}

/// How much of a pixel a band covers, whose middle is `away` from the pixel's.
double coverage(double away, double halfWidth) {
    return std::max(0.0, std::min(halfWidth - away + 0.5, std::min(2 * halfWidth, 1.0)));
}

class RasterSurface final : public Surface {
public:
    explicit RasterSurface(QImage& image)
        : pixels_(reinterpret_cast<QRgb*>(image.bits())), width_(image.width()), height_(image.height()) {}

    void fill(std::span<const Point> polygon, QRgb colour) override {
        Box box;
        for (const Point corner : polygon)
            box.add(corner);
        const bool speck = box.width() < 2 && box.height() < 2;
        const PixelRange rows(box.low.y, box.high.y, height_);
        for (int y = rows.first; y < rows.end; ++y)
            if (speck)
                fillRow(y, box.low.x, box.high.x, colour);
            else
                fillCrossings(y, polygon, colour);
    }

    void line(Point from, Point to, double width, QRgb colour) override {
        if (std::abs(to.x - from.x) >= std::abs(to.y - from.y))
            shallowLine(from, to, width, colour, {width_, 1}, {height_, width_});
        else
            shallowLine({from.y, from.x}, {to.y, to.x}, width, colour, {height_, width_}, {width_, 1});
    }

    void ribbon(std::span<const Bead> beads, QRgb colour) override {
        if (beads.size() == 1)
            capsule(beads[0], beads[0], colour);
        for (std::size_t at = 1; at < beads.size(); ++at)
            capsule(beads[at - 1], beads[at], colour);
    }

private:
    struct Axis {
        int count;
        std::ptrdiff_t stride;
    };

    [[nodiscard]] QRgb* row(int y) const { return pixels_ + static_cast<std::ptrdiff_t>(y) * width_; }

    void fillRow(int y, double left, double right, QRgb colour) {
        const PixelRange columns(left, right, width_);
        std::fill(row(y) + columns.first, row(y) + columns.end, colour);
    }

    void fillCrossings(int y, std::span<const Point> polygon, QRgb colour) {
        const double level = y + 0.50013;
        crossings_.clear();
        Point from = polygon.back();
        for (const Point to : polygon) {
            if ((from.y > level) != (to.y > level))
                crossings_.push_back(xAtHeight(level, from, to));
            from = to;
        }
        if (crossings_.size() > 2)
            std::ranges::sort(crossings_);
        for (std::size_t at = 1; at < crossings_.size(); at += 2)
            fillRow(y, std::min(crossings_[at - 1], crossings_[at]), std::max(crossings_[at - 1], crossings_[at]),
                    colour);
    }

    /// A line that runs more along x than along y, where the image's axes may be swapped.
    void shallowLine(Point from, Point to, double width, QRgb colour, Axis x, Axis y) {
        if (from.x == to.x)
            return;
        const double slope = (to.y - from.y) / (to.x - from.x);
        const double half = width / 2 * std::sqrt(1 + slope * slope);
        const double opacity = qAlpha(colour) * 256.0 / 255;
        const PixelRange columns(std::min(from.x, to.x), std::max(from.x, to.x), x.count);
        for (int column = columns.first; column < columns.end; ++column) {
            const double middle = from.y + (column + 0.5 - from.x) * slope;
            const PixelRange rows(middle - half - 0.5, middle + half + 0.5, y.count);
            for (int at = rows.first; at < rows.end; ++at)
                blend(pixels_[column * x.stride + at * y.stride], colour | 0xff000000,
                      static_cast<unsigned>(opacity * coverage(std::abs(at + 0.5 - middle), half)));
        }
    }

    void capsule(Bead from, Bead to, QRgb colour) {
        const double reach = std::max(from.width, to.width) / 2 + 0.5;
        const PixelRange columns(std::min(from.at.x, to.at.x) - reach, std::max(from.at.x, to.at.x) + reach, width_);
        const PixelRange rows(std::min(from.at.y, to.at.y) - reach, std::max(from.at.y, to.at.y) + reach, height_);
        const Point run = to.at - from.at;
        const Point perRun = run * (1 / std::max(dot(run, run), 1e-12));
        for (int y = rows.first; y < rows.end; ++y)
            for (int x = columns.first; x < columns.end; ++x) {
                const Point offset = Point{x + 0.5, y + 0.5} - from.at;
                const double share = std::min(std::max(dot(offset, perRun), 0.0), 1.0);
                const double half = (from.width + (to.width - from.width) * share) / 2;
                blend(row(y)[x], colour, static_cast<unsigned>(256 * coverage(length(offset - run * share), half)));
            }
    }

    QRgb* pixels_;
    int width_;
    int height_;
    std::vector<double> crossings_;
};

} // namespace

std::unique_ptr<Surface> rasterSurface(QImage& image) {
    return std::make_unique<RasterSurface>(image);
}

} // namespace midrib
