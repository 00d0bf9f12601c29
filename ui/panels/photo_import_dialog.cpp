#include "panels/photo_import_dialog.hpp"

#include "panels/parts/drawing_view.hpp"
#include "panels/parts/fields.hpp"
#include "picture/figure.hpp"
#include "picture/leaf_picture.hpp"

#include <QComboBox>
#include <QPainter>
#include <QPainterPath>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>

namespace midrib {
namespace {

/// The photo, veiled outside the outline.
void paintCutOut(QPainter& painter, const QImage& photo, const Polygon& outline) {
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.fillRect(photo.rect(), Qt::white);
    painter.drawImage(photo.rect(), photo);
    QPolygonF edge;
    for (const Point corner : outline)
        edge << QPointF(corner.x, photo.height() - corner.y);
    QPainterPath veil;
    veil.addRect(photo.rect());
    veil.addPolygon(edge);
    painter.fillPath(veil, QColor(128, 128, 128, 110));
    painter.setPen(QPen(QColor(0xff2fa8), std::max(photo.width(), photo.height()) / 170.0, Qt::SolidLine, Qt::RoundCap,
                        Qt::RoundJoin));
    painter.drawPolygon(edge);
}

/// The photo beside the leaf that is made of it, or above it if the photo is wide.
Drawing beforeAndAfter(const QImage& photo, const Polygon& outline, const Problem& problem, Background background) {
    const auto picture =
        std::make_shared<LeafPicture>(problem, std::span<const Cell>{}, PictureStyle{.background = background});
    const QSizeF half = QSizeF(photo.size()).scaled(300, 300, Qt::KeepAspectRatio);
    const QRectF area(half.width() > half.height() ? QPointF(0, half.height()) : QPointF(half.width(), 0), half);
    const double inset = std::min(half.width(), half.height()) / 20;
    return {{area.right(), area.bottom()}, background, [=](QPainter& painter) {
                picture->paint(painter, area,
                               Viewport::fitting(picture->bounds(), area.adjusted(inset, inset, -inset, -inset)));
                painter.scale(half.width() / photo.width(), half.height() / photo.height());
                paintCutOut(painter, photo, outline);
            }};
}

} // namespace

PhotoImportDialog::PhotoImportDialog(LeafImage image, QWidget* parent)
    : PreviewDialog(tr("Leaf from a Picture"), tr("Import"), parent), image_(std::move(image)), photo_(image_.pixels),
      kind_(addField("kind", tr("The &picture is:"), new QComboBox)),
      threshold_(addField("threshold", tr("&Threshold:"), new QSlider(Qt::Horizontal))),
      automatic_(addField("automatic", {}, new QPushButton(tr("&Automatic Threshold")))),
      cells_(addField("cells", tr("&Cells:"), cellCountField(PhotoOptions().cells))),
      lattice_(addField("lattice", tr("&Made of:"), latticeField())),
      seed_(addField("seed", tr("S&eed:"), seedField())) {
    kind_->addItems({tr("Segmented cells"), tr("A whole leaf")});
    kind_->setCurrentIndex(static_cast<int>(image_.kind));
    threshold_->setRange(1, 255);
    threshold_->setValue(photo_.automaticThreshold());
    threshold_->setToolTip(tr("Move left if parts of the leaf are missing, and right if shadows are taken for leaf"));
    automatic_->setAutoDefault(false);
    for (QWidget* field : std::initializer_list<QWidget*>{kind_, threshold_, cells_, lattice_, seed_})
        watch(field);
    connect(automatic_, &QPushButton::clicked, this, [this] { threshold_->setValue(photo_.automaticThreshold()); });
    connect(kind_, &QComboBox::currentTextChanged, this, &PhotoImportDialog::showFieldsOfKind);
    connect(lattice_, &QComboBox::currentTextChanged, this, &PhotoImportDialog::showFieldsOfKind);
    showFieldsOfKind();
}

void PhotoImportDialog::showFieldsOfKind() {
    image_.kind = static_cast<ImageKind>(kind_->currentIndex());
    const bool photo = image_.kind == ImageKind::Photo;
    for (QWidget* field : std::initializer_list<QWidget*>{threshold_, automatic_, cells_, lattice_})
        showField(field, photo);
    showField(seed_, photo && latticeIn(*lattice_) == Lattice::None);
}

PhotoOptions PhotoImportDialog::options() const {
    return {threshold_->value(), cells_->value(), latticeIn(*lattice_), static_cast<std::uint64_t>(seed_->value())};
}

PreviewDialog::PreviewJob PhotoImportDialog::previewJob() const {
    const Background background = backgroundFor(*this);
    if (image_.kind == ImageKind::Labels)
        return [image = image_, background](const std::stop_token& stop) {
            const LeafFile file = leafFromImage(image, {}, {.stop = stop});
            return Preview{leafFigure(file.problem, {}, {.background = background, .legend = false}),
                           QString::fromStdString(file.notes.front())};
        };
    return [photo = photo_, asked = options(), background](const std::stop_token& stop) {
        const Polygon outline = photo.outline(*asked.threshold);
        if (outline.empty())
            return Preview{beforeAndAfter(photo.picture(), {}, {}, background),
                           tr("Nothing stands out from the background. Move the threshold to the left.")};
        PhotoOptions reduced = asked;
        reduced.cells = std::min(asked.cells, mostCellsInPreview);
        const LeafFile file = leafFromOutline(outline, reduced, stop);
        const QString counts =
            tr("%L1 cells. The ring marks the root, which you can move later.").arg(file.problem.leaf.size());
        return Preview{beforeAndAfter(photo.picture(), outline, file.problem, background),
                       reduced.cells < asked.cells ? tr("The preview has fewer cells than the leaf will.") : counts};
    };
}

void PhotoImportDialog::accept() {
    finish([image = image_,
            asked = options()](const std::stop_token& stop) { return leafFromImage(image, asked, {.stop = stop}); },
           [this](LeafFile file) { file_ = std::move(file); });
}

} // namespace midrib
