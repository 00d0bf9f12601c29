#include "panels/importing/photo_preview.hpp"

#include "codec/qt_codec.hpp"
#include "image/labels/label_image.hpp"
#include "picture/figures/figure.hpp"
#include "picture/leaf_picture.hpp"
#include "picture/text.hpp"

#include <QPainter>
#include <QPainterPath>

namespace midrib {
namespace {

QImage backdropOf(const Image& image) {
    const Grid<Rgb> small = shrunk(image, 900);
    return QImage(reinterpret_cast<const uchar*>(small.values.data()), small.width, small.height, QImage::Format_ARGB32)
        .copy();
}

QPainterPath pathAround(const PhotoObject& object, double zoom) {
    QPainterPath path;
    for (const Polygon& edge : object.edges) {
        QPolygonF corners;
        for (const Point corner : edge)
            corners << QPointF(corner.x, corner.y) * zoom;
        path.addPolygon(corners);
        path.closeSubpath();
    }
    return path;
}

/// All but the chosen leaf is veiled. Other leaves have a blue edge and their number, and other things a dashed one.
void paintFindings(QPainter& painter, const QRectF& area, const PhotoFindings& found, std::size_t chosen, double zoom) {
    QPainterPath veil = chosen < found.objects.size() ? pathAround(found.objects[chosen], zoom) : QPainterPath();
    veil.addRect(area);
    painter.fillPath(veil, QColor(128, 128, 128, 110));
    painter.setFont(figureFont(11, true));
    for (std::size_t at = 0; at < std::min(found.objects.size(), found.leaves + 12); ++at) {
        const bool leaf = at < found.leaves || at == chosen;
        const QPainterPath path = pathAround(found.objects[at], zoom);
        painter.strokePath(path,
                           QPen(QColor(at == chosen ? 0xff2fa8
                                       : leaf       ? 0x1e90ff
                                                    : 0x404040),
                                leaf ? 1.2 : 0.6, leaf ? Qt::SolidLine : Qt::DashLine, Qt::RoundCap, Qt::RoundJoin));
        if (at < found.leaves && found.leaves > 1)
            paintText(painter, path.boundingRect().center(), Qt::AlignHCenter, QString::number(at + 1), 0xffffffff);
    }
}

} // namespace

PhotoPreview::PhotoPreview(const std::filesystem::path& path, ImportOptions import, const PhotoPreview* before,
                           Background background, const std::stop_token& stop)
    : import_(std::move(import)) {
    if (!import_.image)
        import_.image = std::make_shared<Image>(readImage(path, import_.page, qtCodec()));
    if (before != nullptr && before->import_.image == import_.image) {
        backdrop_ = before->backdrop_;
        if (before->import_.crop.low == import_.crop.low && before->import_.crop.high == import_.crop.high)
            photo_ = before->photo_;
    }
    try {
        import_.kind == ImageKind::Labels ? showLabels(background, stop) : showPhoto(background, stop);
    } catch (const InvalidProblem& error) {
        status_ = QString::fromUtf8(error.what());
    }
}

void PhotoPreview::describe(const LeafFile& file) {
    for (const auto* sentences : {&file.notes, &file.warnings})
        for (const std::string& sentence : *sentences)
            status_ += (status_.isEmpty() ? "" : "\n") + QString::fromStdString(sentence);
}

void PhotoPreview::showLabels(Background background, const std::stop_token& stop) {
    const ReadOptions options{.stop = stop};
    const LeafFile file = leafFromLabels(*import_.image, {&options});
    drawing_ = leafFigure(file.problem, {}, {.background = background, .legend = false});
    describe(file);
}

// The photo stands beside the cells, or above them if it is wide.
void PhotoPreview::showPhoto(Background background, const std::stop_token& stop) {
    const Image& image = *import_.image;
    if (!photo_)
        photo_ = std::make_shared<LeafPhoto>(image, import_.crop);
    if (backdrop_.isNull())
        backdrop_ = backdropOf(image);
    found_ = photo_->find(import_.threshold.value_or(photo_->automaticThreshold()));
    if (import_.leaf > std::ssize(found_.objects))
        import_.leaf.reset();
    const LeafFile file = found_.objects.empty() ? LeafFile() : leafFromPhoto(*photo_, found_, import_, stop);
    describe(file);
    if (found_.objects.empty())
        status_ = PictureText::tr("Nothing stands out from the background. Lower the threshold.");
    specimen_ = specimenOf(file.problem.leaf);

    const auto picture =
        std::make_shared<LeafPicture>(file.problem, std::span<const Cell>{}, PictureStyle{.background = background});
    zoom_ = 300.0 / std::max(image.codes.width, image.codes.height);
    const QRectF photoArea(0, 0, image.codes.width * zoom_, image.codes.height * zoom_);
    cellArea_ =
        photoArea.translated(photoArea.width() > photoArea.height() ? photoArea.bottomLeft() : photoArea.topRight());
    const double inset = std::min(photoArea.width(), photoArea.height()) / 20;
    cells_ = Viewport::fitting(picture->bounds(), cellArea_.adjusted(inset, inset, -inset, -inset));
    const std::optional<Point> root =
        file.problem.root ? std::optional(pixelOf(specimen_, file.problem.leaf.positions[*file.problem.root]) * zoom_)
                          : std::nullopt;
    drawing_ = {{cellArea_.right(), cellArea_.bottom()},
                background,
                [=, area = cellArea_, cells = cells_, backdrop = backdrop_, found = found_, zoom = zoom_,
                 chosen = import_.leaf.value_or(1) - 1, crop = import_.crop](QPainter& painter) {
                    picture->paint(painter, area, cells);
                    painter.setRenderHints(QPainter::SmoothPixmapTransform | QPainter::Antialiasing);
                    painter.fillRect(photoArea, Qt::white);
                    painter.drawImage(photoArea, backdrop);
                    paintFindings(painter, photoArea, found, chosen, zoom);
                    painter.setBrush(Qt::NoBrush);
                    painter.setPen(QPen(QColor(0xff2fa8), 1.2));
                    if (root)
                        painter.drawEllipse(QPointF(root->x, root->y), 4, 4);
                    if (!crop.empty())
                        painter.drawRect(
                            QRectF(crop.low.x * zoom, crop.low.y * zoom, crop.width() * zoom, crop.height() * zoom) &
                            photoArea);
                }};
}

Point PhotoPreview::pixelAt(QPointF place) const {
    return cellArea_.contains(place) ? pixelOf(specimen_, cells_.toLeaf(place)) : onPhoto(place);
}

std::optional<int> PhotoPreview::otherThingAt(Point pixel) const {
    const int chosen = import_.leaf.value_or(1);
    const auto holds = [&](int number) { return contains(found_.objects[number - 1].edges.front(), pixel); };
    if (found_.objects.empty() || holds(chosen))
        return std::nullopt;
    for (int number = 1; number <= std::ssize(found_.objects); ++number)
        if (holds(number))
            return number;
    return std::nullopt;
}

} // namespace midrib
