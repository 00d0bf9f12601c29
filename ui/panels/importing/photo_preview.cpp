#include "panels/importing/photo_preview.hpp"

#include "codec/qt_codec.hpp"
#include "picture/leaf_picture.hpp"
#include "picture/text.hpp"
#include "study/page_notes.hpp"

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
    readPicture(path, import_, qtCodec());
    if (before != nullptr && before->import_.image == import_.image) {
        backdrop_ = before->backdrop_;
        const ImportOptions& last = before->import_;
        if (last.crop.low == import_.crop.low && last.crop.high == import_.crop.high &&
            last.background == import_.background)
            photo_ = before->photo_;
    } else {
        backdrop_ = backdropOf(*import_.image);
    }
    // The picture shows even if nothing can be made of it, so that a click can set that right.
    LeafFile file;
    try {
        const ReadOptions options{.stop = stop};
        file = import_.kind == ImageKind::Photo ? readPhoto({&options}) : leafFromPicture(import_, {&options});
        tellOfImage(file, *import_.image, import_);
    } catch (const InvalidProblem& error) {
        file.warnings.emplace_back(error.what());
    }
    hasLeaf_ = file.problem.leaf.size() > 0;
    for (const auto* sentences : {&file.notes, &file.warnings})
        for (const std::string& sentence : *sentences)
            status_ += (status_.isEmpty() ? "" : "\n") + QString::fromStdString(sentence);
    draw(file, background);
}

MadeLeaf PhotoPreview::readPhoto(const Phase& phase) {
    if (!photo_)
        photo_ = std::make_shared<LeafPhoto>(photoOf(import_));
    found_ = photo_->find(import_.threshold);
    if (import_.leaf > std::ssize(found_.objects))
        import_.leaf.reset();
    if (found_.objects.empty())
        throw InvalidProblem(
            PictureText::tr("Nothing stands out from the background. Lower the threshold, or mark the background.")
                .toStdString());
    return leafFromPhoto(*photo_, found_, import_, phase);
}

// The picture stands beside the cells, or above them if it is wide.
void PhotoPreview::draw(const LeafFile& file, Background background) {
    const Image& image = *import_.image;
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
                 chosen = import_.leaf.value_or(1) - 1, crop = import_.kind == ImageKind::Photo ? import_.crop : Box(),
                 ground = import_.background](QPainter& painter) {
                    picture->paint(painter, area, cells);
                    painter.setRenderHints(QPainter::SmoothPixmapTransform | QPainter::Antialiasing);
                    painter.fillRect(photoArea, Qt::white);
                    painter.drawImage(photoArea, backdrop);
                    if (!found.objects.empty())
                        paintFindings(painter, photoArea, found, chosen, zoom);
                    painter.setBrush(Qt::NoBrush);
                    painter.setPen(QPen(QColor(0xff2fa8), 1.2));
                    if (root)
                        painter.drawEllipse(QPointF(root->x, root->y), 4, 4);
                    if (ground)
                        painter.drawRect(QRectF(ground->x * zoom - 3, ground->y * zoom - 3, 6, 6));
                    if (!crop.empty())
                        painter.drawRect(
                            QRectF(crop.low.x * zoom, crop.low.y * zoom, crop.width() * zoom, crop.height() * zoom) &
                            photoArea);
                }};
}

std::optional<Pixel> PhotoPreview::pixelAt(QPointF place) const {
    const Pixel pixel = cellArea_.contains(place) ? pixelOf(specimen_, cells_.toLeaf(place)) : onPhoto(place);
    const Box picture{{}, {import_.image->codes.width - 1e-6, import_.image->codes.height - 1e-6}};
    return picture.holds(pixel) ? std::optional(pixel) : std::nullopt;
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
