#include "panels/importing/fill_dialog.hpp"

#include "panels/parts/drawing_view.hpp"
#include "panels/parts/fields.hpp"
#include "picture/figures/figure.hpp"

#include <QComboBox>
#include <QSpinBox>

namespace midrib {

FillDialog::FillDialog(const QString& title, const FillOptions& atFirst, Fill fill, QWidget* parent)
    : PreviewDialog(title, tr("Fill"), parent), fill_(std::move(fill)) {
    addFillFields(atFirst);
}

void FillDialog::addFillFields(const FillOptions& atFirst) {
    cells_ = addField("cells", tr("&Cells:"), cellCountField(atFirst.cells));
    lattice_ = addField("lattice", tr("&Made of:"), latticeField());
    seed_ = addField("seed", tr("S&eed:"), seedField());
    lattice_->setCurrentIndex(std::max(0, lattice_->findData(static_cast<int>(atFirst.lattice))));
    for (QWidget* field : std::initializer_list<QWidget*>{cells_, lattice_, seed_})
        watch(field);
    connect(lattice_, &QComboBox::currentTextChanged, this, [this] { showFillFields(true); });
    showFillFields(true);
}

void FillDialog::showFillFields(bool shown) {
    showField(cells_, shown);
    showField(lattice_, shown);
    showField(seed_, shown && latticeIn(*lattice_) == Lattice::None);
}

FillOptions FillDialog::fillOptions() const {
    return {cells_->value(), latticeIn(*lattice_), static_cast<std::uint64_t>(seed_->value())};
}

FillOptions FillDialog::previewedFill() const {
    FillOptions options = fillOptions();
    options.cells = std::min(options.cells, mostCellsInPreview);
    return options;
}

PreviewDialog::PreviewJob FillDialog::previewJob() const {
    return [fill = fill_, options = previewedFill(), reduced = cells_->value() > mostCellsInPreview,
            background = backgroundFor(*this)](const std::stop_token& stop) {
        const Problem problem = fill(options, stop);
        return Preview{leafFigure(problem, {}, {.background = background, .legend = false, .underlay = 0.5}),
                       reduced ? tr("The preview has fewer cells than the leaf will.")
                               : tr("%L1 cells.").arg(problem.leaf.size())};
    };
}

} // namespace midrib
