#include "picture/underlay.hpp"

#include "image/files/image_file.hpp"
#include "shapes/specimen.hpp"

#include <QTransform>

namespace midrib {
namespace {

QImage decodedUnderlay(const std::string& bytes) {
    try {
        const Grid<Rgb> pixels = shown(decodePicture(bytes));
        QImage image(pixels.width, pixels.height, QImage::Format_RGB32);
        if (!image.isNull())
            std::ranges::transform(pixels.values, reinterpret_cast<Rgb*>(image.bits()), onWhite);
        return image;
    } catch (const InvalidProblem&) {
        return {}; // the leaf is still drawn
    }
}

} // namespace

void Underlay::setSpecimen(const std::optional<Specimen>& specimen) {
    if (!specimen || specimen->underlay != frame_.underlay)
        sizes_.clear();
    frame_ = specimen ? Specimen{specimen->origin, specimen->right, specimen->down, specimen->size, specimen->underlay}
                      : Specimen();
}

void Underlay::paint(Surface& surface, const QRectF& area, const Viewport& viewport, double opacity,
                     double density) const {
    if (empty() || opacity <= 0)
        return;
    if (sizes_.empty())
        sizes_.push_back(decodedUnderlay(frame_.underlay));
    const double needed = length(frame_.right) * frame_.size.x * viewport.zoom * density;
    std::size_t level = 0;
    for (; sizes_[level].width() > std::max(1.6 * needed, 16.0) && sizes_[level].height() > 16; ++level)
        if (level + 1 == sizes_.size())
            sizes_.push_back(
                sizes_[level].scaled(sizes_[level].size() / 2, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    const QImage& image = sizes_[level];
    if (image.isNull())
        return;
    const QPointF origin = viewport.toView(frame_.origin);
    const QPointF right = (viewport.toView(placeOf(frame_, {frame_.size.x, 0})) - origin) / image.width();
    const QPointF down = (viewport.toView(placeOf(frame_, {0, frame_.size.y})) - origin) / image.height();
    const QTransform toSurface(right.x(), right.y(), down.x(), down.y(), origin.x(), origin.y());
    const QRectF shown = toSurface.inverted().mapRect(area) & QRectF(image.rect());
    if (!shown.isEmpty())
        surface.picture(image, shown, toSurface, opacity);
}

} // namespace midrib
