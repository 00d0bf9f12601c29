#include "panels/importing/photo_import_dialog.hpp"

#include "panels/parts/drawing_view.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QRadioButton>
#include <QSlider>
#include <QSpinBox>

namespace midrib {

PhotoImportDialog::PhotoImportDialog(std::filesystem::path path, ImportOptions import, QWidget* parent)
    : FillDialog(tr("Leaf from a Picture"), tr("Import"), parent), path_(std::move(path)), import_(std::move(import)),
      made_(std::make_shared<std::shared_ptr<const PhotoPreview>>()),
      kind_(addField("kind", tr("The &picture is:"), new QComboBox)),
      page_(addField("page", tr("Pa&ge:"), new QSpinBox)) {
    kind_->addItems({tr("Segmented cells"), tr("A whole leaf"), tr("Veins: a mask, or painted on"),
                     tr("A field: a piece of a leaf"), tr("Veins of a whole leaf")});
    kind_->setCurrentIndex(static_cast<int>(import_.kind.value_or(ImageKind::Photo)));
    page_->setRange(1, import_.image->pages);
    page_->setValue(import_.image->page);
    page_->setSuffix(tr(" of %1 in the stack").arg(import_.image->pages));
    showField(page_, import_.image->pages > 1);
    addThreshold();
    addFillFields(import_.fill);
    addField("marksRoot", tr("A click marks:"), new QRadioButton(tr("The &root, or another leaf")))->setChecked(true);
    marksBackground_ = addField("marksBackground", {}, new QRadioButton(tr("The &background")));
    photoFields_.push_back(addField("help", {}, new QLabel(tr("Drag a box to crop."))));
    auto* reset = addField("automatic", {}, new QPushButton(tr("&Automatic Choices")));
    reset->setToolTip(tr("Takes back the threshold, the crop, the background, the leaf and the root"));
    reset->setAutoDefault(false);

    watch(kind_);
    watch(page_);
    connect(&view(), &DrawingView::clicked, this, &PhotoImportDialog::choose);
    connect(&view(), &DrawingView::dragged, this, [this](QPointF from, QPointF to) {
        if (shown_ && import_.kind == ImageKind::Photo)
            crop(boxAround(std::array<Point, 2>{shown_->onPhoto(from), shown_->onPhoto(to)}));
    });
    connect(reset, &QPushButton::clicked, this, [this] {
        import_.threshold.reset();
        import_.background.reset();
        crop({});
    });
    connect(kind_, &QComboBox::currentTextChanged, this, &PhotoImportDialog::showFieldsOfKind);
    showFieldsOfKind();
    resize(fittedToScreen(*this, {1040, 680}));
}

void PhotoImportDialog::addThreshold() {
    auto* slider = new QSlider(Qt::Horizontal);
    threshold_ = new QSpinBox;
    threshold_->setObjectName("threshold");
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->addWidget(slider, 1);
    layout->addWidget(threshold_);
    row->setFocusPolicy(Qt::ClickFocus);
    row->setFocusProxy(threshold_);
    row->setToolTip(tr("Lower it if parts of the leaf are missing, and raise it if shadows are taken for leaf"));
    photoFields_.push_back(addField("thresholdRow", tr("&Threshold:"), row));
    slider->setAccessibleName(row->accessibleName());
    threshold_->setAccessibleName(row->accessibleName());
    slider->setRange(1, 255);
    threshold_->setRange(1, 255);
    connect(slider, &QSlider::valueChanged, threshold_, &QSpinBox::setValue);
    connect(threshold_, qOverload<int>(&QSpinBox::valueChanged), this, [this, slider](int level) {
        slider->setValue(level);
        if (import_.threshold || !shown_ || level != shown_->automaticThreshold()) {
            import_.threshold = level;
            refresh();
        }
    });
}

void PhotoImportDialog::showFieldsOfKind() {
    import_.kind = static_cast<ImageKind>(kind_->currentIndex());
    for (QWidget* field : photoFields_)
        showField(field, import_.kind == ImageKind::Photo);
    showFillFields(import_.kind != ImageKind::Labels);
    view().setTakesBoxes(import_.kind == ImageKind::Photo);
}

void PhotoImportDialog::choose(QPointF place) {
    const std::optional<Pixel> pixel = shown_ ? shown_->pixelAt(place) : std::nullopt;
    if (!pixel)
        return;
    if (marksBackground_->isChecked()) {
        import_.background = pixel;
        import_.threshold.reset();
        return crop(import_.crop);
    }
    const std::optional<int> other = shown_->otherThingAt(*pixel);
    import_.leaf = other ? other : import_.leaf;
    import_.root = other ? std::nullopt : pixel;
    refresh();
}

void PhotoImportDialog::crop(const Box& box) {
    import_.crop = box;
    import_.leaf.reset();
    import_.root.reset();
    refresh();
}

ImportOptions PhotoImportDialog::options() const {
    ImportOptions import = import_;
    import.fill = fillOptions();
    import.page = page_->value();
    if (import.image->page != import.page)
        import.image.reset();
    return import;
}

PreviewDialog::PreviewJob PhotoImportDialog::previewJob() const {
    ImportOptions import = options();
    import.fill = previewedFill();
    return [path = path_, import, before = shown_, made = made_,
            background = backgroundFor(*this)](const std::stop_token& stop) {
        *made = std::make_shared<PhotoPreview>(path, import, before.get(), background, stop);
        return Preview{(*made)->drawing(), (*made)->status(), (*made)->hasLeaf()};
    };
}

void PhotoImportDialog::previewShown(const Drawing& /*drawing*/) {
    shown_ = *made_;
    import_.image = shown_->import().image;
    if (import_.leaf > shown_->things())
        import_.leaf.reset();
    if (!import_.threshold && shown_->automaticThreshold() > 0)
        threshold_->setValue(shown_->automaticThreshold());
}

} // namespace midrib
