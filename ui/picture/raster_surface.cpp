#include "picture/surface.hpp"

#include "geometry/polygon.hpp"

#include <QImage>
#include <QPainter>

#include <array>
#include <utility>

namespace midrib {
namespace {

/// Slightly off the true centre, so that no wall of a lattice falls on it and is rounded two ways.
constexpr double pixelCentre = 0.50013;

/// The pixels, out of `count`, whose centres lie from `low` to `high`.
struct PixelRange {
    PixelRange(double low, double high, int count) : first(after(low, count)), end(after(high, count)) {}
    int first;
    int end;

private:
    static int after(double place, int count) {
        return static_cast<int>(std::min(std::max(0.0, place + (1 - pixelCentre)), static_cast<double>(count)));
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
        : image_(&image), pixels_(reinterpret_cast<QRgb*>(image.bits())), width_(image.width()),
          height_(image.height()), lefts_(height_), rights_(height_) {}

    void fill(std::span<const Point> polygon, QRgb colour) override {
        Box box;
        double climb = 0;
        Point from = polygon.back();
        for (const Point corner : polygon) {
            box.add(corner);
            climb += std::abs(corner.y - std::exchange(from, corner).y);
        }
        const PixelRange rows(box.low.y, box.high.y, height_);
        if (box.width() < 2.5 && box.height() < 2.5) { // too small for its shape to show
            for (int y = rows.first; y < rows.end; ++y)
                fillRow(y, box.low.x, box.high.x, colour);
        } else if (climb < 2 * box.height() + 1e-6) {
            fillOneSpanARow(polygon, rows, colour);
        } else {
            for (int y = rows.first; y < rows.end; ++y)
                fillCrossings(y, polygon, colour);
        }
    }

    void line(Point from, Point to, double width, QRgb colour) override {
        if (std::abs(to.x - from.x) >= std::abs(to.y - from.y))
            shallowLine(from, to, width, colour, {width_, 1}, {height_, width_});
        else
            shallowLine({from.y, from.x}, {to.y, to.x}, width, colour, {height_, width_}, {width_, 1});
    }

    void ribbon(std::span<const Bead> beads, QRgb colour) override {
        constexpr double thin = 2.5; // the ends and joints of a thinner line can't be made out
        if (beads.size() == 1 || beads.front().width > thin)
            disc(beads.front(), colour);
        if (beads.size() > 1 && beads.back().width > thin)
            disc(beads.back(), colour);
        for (std::size_t at = 1; at < beads.size(); ++at) {
            const Bead from = beads[at - 1];
            const Bead to = beads[at];
            if (from.width + to.width < 2 * thin) {
                line(from.at, to.at, (from.width + to.width) / 2, colour);
                continue;
            }
            // The inside is filled, and a line one pixel wide along each side smooths it.
            const Point fromSide = turnedLeft(headingAt(beads, at - 1)) * (from.width / 2 - 0.5);
            const Point toSide = turnedLeft(headingAt(beads, at)) * (to.width / 2 - 0.5);
            const std::array corners{from.at + fromSide, to.at + toSide, to.at - toSide, from.at - fromSide};
            fill(corners, colour);
            line(corners[0], corners[1], 1, colour);
            line(corners[2], corners[3], 1, colour);
        }
    }

    void picture(const QImage& image, const QRectF& /*part*/, const QTransform& toSurface, double opacity) override {
        QPainter painter(image_);
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.setOpacity(opacity);
        painter.setTransform(toSurface);
        painter.drawImage(0, 0, image);
    }

private:
    struct Axis {
        int count;
        std::ptrdiff_t stride;
    };

    [[nodiscard]] QRgb* row(int y) const { return pixels_ + static_cast<std::ptrdiff_t>(y) * width_; }

    void fillRow(int y, double oneEnd, double otherEnd, QRgb colour) {
        const PixelRange columns(std::min(oneEnd, otherEnd), std::max(oneEnd, otherEnd), width_);
        std::fill(row(y) + columns.first, row(y) + columns.end, colour);
    }

    /// For a polygon that goes down once and up once, as every convex one does.
    void fillOneSpanARow(std::span<const Point> polygon, PixelRange rows, QRgb colour) {
        Point from = polygon.back();
        for (const Point to : polygon) {
            const PixelRange passed(std::min(from.y, to.y), std::max(from.y, to.y), height_);
            double* side = from.y < to.y ? lefts_.data() : rights_.data();
            const double slope = passed.first < passed.end ? (to.x - from.x) / (to.y - from.y) : 0;
            for (int y = passed.first; y < passed.end; ++y)
                side[y] = from.x + (y + pixelCentre - from.y) * slope;
            from = to;
        }
        for (int y = rows.first; y < rows.end; ++y)
            fillRow(y, lefts_[y], rights_[y], colour);
    }

    void fillCrossings(int y, std::span<const Point> polygon, QRgb colour) {
        const double level = y + pixelCentre;
        crossings_.clear();
        Point from = polygon.back();
        for (const Point to : polygon) {
            if ((from.y > level) != (to.y > level))
                crossings_.push_back(xAtHeight(level, from, to));
            from = to;
        }
        std::ranges::sort(crossings_);
        for (std::size_t at = 1; at < crossings_.size(); at += 2)
            fillRow(y, crossings_[at - 1], crossings_[at], colour);
    }

    /// A line that runs more along x than along y, where the image's axes may be swapped.
    void shallowLine(Point from, Point to, double width, QRgb colour, Axis x, Axis y) {
        const PixelRange columns(std::min(from.x, to.x), std::max(from.x, to.x), x.count);
        if (columns.first == columns.end)
            return;
        const double slope = (to.y - from.y) / (to.x - from.x);
        const double half = width / 2 * std::sqrt(1 + slope * slope);
        const double opacity = qAlpha(colour) * 256.0 / 255;
        const double ink = 2 * half * opacity;
        const QRgb opaque = colour | 0xff000000;
        double middle = from.y + (columns.first + 0.5 - from.x) * slope;
        for (int column = columns.first; column < columns.end; ++column, middle += slope) {
            QRgb* pixels = pixels_ + column * x.stride;
            if (ink <= 256 && half < 0.9 && middle >= 0.5 && middle < y.count - 0.5) {
                // Most lines are this thin, and two pixels can share their ink.
                const auto upper = static_cast<int>(middle - 0.5);
                const auto lowerInk = static_cast<unsigned>(ink * (middle - 0.5 - upper));
                blend(pixels[upper * y.stride], opaque, static_cast<unsigned>(ink) - lowerInk);
                blend(pixels[(upper + 1) * y.stride], opaque, lowerInk);
                continue;
            }
            const PixelRange rows(middle - half - 0.5, middle + half + 0.5, y.count);
            for (int at = rows.first; at < rows.end; ++at)
                blend(pixels[at * y.stride], opaque,
                      static_cast<unsigned>(opacity * coverage(std::abs(at + 0.5 - middle), half)));
        }
    }

    void disc(Bead bead, QRgb colour) {
        const double radius = bead.width / 2;
        const PixelRange rows(bead.at.y - radius - 0.5, bead.at.y + radius + 0.5, height_);
        for (int y = rows.first; y < rows.end; ++y) {
            const double down = y + 0.5 - bead.at.y;
            const auto chord = [&](double reach) {
                const double half = std::sqrt(std::max(0.0, reach * std::abs(reach) - down * down));
                return PixelRange(bead.at.x - half, bead.at.x + half, width_);
            };
            const auto smooth = [&](int first, int end) {
                for (int x = first; x < end; ++x)
                    blend(row(y)[x], colour,
                          static_cast<unsigned>(256 * coverage(length({x + 0.5 - bead.at.x, down}), radius)));
            };
            const PixelRange outer = chord(radius + 0.5);
            const PixelRange inner = chord(radius - 0.5);
            smooth(outer.first, inner.first);
            std::fill(row(y) + inner.first, row(y) + inner.end, colour);
            smooth(inner.end, outer.end);
        }
    }

    QImage* image_;
    QRgb* pixels_;
    int width_;
    int height_;
    std::vector<double> lefts_; ///< for each row; which side is which depends on the polygon's sense
    std::vector<double> rights_;
    std::vector<double> crossings_;
};

} // namespace

std::unique_ptr<Surface> rasterSurface(QImage& image) {
    return std::make_unique<RasterSurface>(image);
}

} // namespace midrib
