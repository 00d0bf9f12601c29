#include "panels/new_leaf_dialog.hpp"

#include "model/limits.hpp"
#include "panels/parts/drawing_view.hpp"
#include "panels/parts/fields.hpp"
#include "picture/figures/figure.hpp"
#include "shapes/generate.hpp"
#include "shapes/layout.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QSpinBox>

#include <cmath>

namespace midrib {
namespace {

// The list of shapes holds the leaf shapes in their order, and then these.
constexpr int gridItem = static_cast<int>(names<LeafShape>.size());
constexpr int gnmItem = gridItem + 1;

} // namespace

NewLeafDialog::NewLeafDialog(QWidget* parent)
    : PreviewDialog(tr("New Leaf"), tr("Create"), parent), shape_(addField("shape", tr("&Shape:"), new QComboBox)),
      cells_(addField("cells", tr("&Cells:"), cellCountField(200))),
      aspect_(addField("aspect", tr("&Length ÷ width:"), new QDoubleSpinBox)),
      lattice_(addField("lattice", tr("&Made of:"), latticeField())),
      petiole_(addField("petiole", {}, new QCheckBox(tr("With a &petiole as the root")))),
      columns_(addField("columns", tr("C&olumns:"), cellCountField(8))),
      rows_(addField("rows", tr("&Rows:"), cellCountField(8))),
      links_(addField("links", tr("L&inks:"), cellCountField(600))),
      seed_(addField("seed", tr("S&eed:"), seedField())) {
    shape_->addItems({tr("Ovate (egg)"), tr("Lanceolate (willow)"), tr("Cordate (heart)"), tr("Palmate (maple)"),
                      tr("Lobed (oak)"), tr("Peltate (shield)"), tr("Ginkgo fan"), tr("Rectangle"),
                      tr("Grid graph (GRID)"), tr("Random graph (GNM)")});
    aspect_->setRange(leastAspect, greatestAspect);
    aspect_->setSingleStep(0.1);
    petiole_->setChecked(true);
    links_->setRange(0, maxLinks);
    for (QWidget* field :
         std::initializer_list<QWidget*>{shape_, cells_, aspect_, lattice_, petiole_, columns_, rows_, links_, seed_})
        watch(field);

    const auto takeShape = [this] {
        if (shape_->currentIndex() < gridItem)
            aspect_->setValue(naturalAspect(static_cast<LeafShape>(shape_->currentIndex())));
        showFieldsOfShape();
    };
    connect(shape_, &QComboBox::currentTextChanged, this, takeShape);
    connect(lattice_, &QComboBox::currentTextChanged, this, &NewLeafDialog::showFieldsOfShape);
    takeShape();
    rememberFields("newLeaf");
}

void NewLeafDialog::showFieldsOfShape() {
    const int item = shape_->currentIndex();
    const bool leaf = item < gridItem;
    showField(cells_, item != gridItem);
    showField(aspect_, leaf);
    showField(lattice_, leaf);
    showField(petiole_, leaf && item != static_cast<int>(LeafShape::Peltate));
    showField(columns_, item == gridItem);
    showField(rows_, item == gridItem);
    showField(links_, item == gnmItem);
    showField(seed_, item == gnmItem || (leaf && latticeIn(*lattice_) == Lattice::None));
}

std::int64_t NewLeafDialog::cellsAskedFor() const {
    return shape_->currentIndex() == gridItem ? std::int64_t{columns_->value()} * rows_->value() : cells_->value();
}

NewLeafDialog::Generator NewLeafDialog::generator(int mostCells) const {
    const int cells = std::min(cells_->value(), mostCells);
    const auto seed = static_cast<std::uint64_t>(seed_->value());
    if (shape_->currentIndex() == gridItem) {
        // A grid that is past the limit is not scaled down, so that its preview says so.
        const double scale = cellsAskedFor() > maxCells
                                 ? 1
                                 : std::min(1.0, std::sqrt(1.0 * mostCells / static_cast<double>(cellsAskedFor())));
        const auto scaled = [&](const QSpinBox* side) { return static_cast<int>(std::ceil(side->value() * scale)); };
        return [columns = scaled(columns_), rows = scaled(rows_)](const std::stop_token&) {
            return generateGrid(columns, rows);
        };
    }
    if (shape_->currentIndex() == gnmItem) {
        const std::int64_t links = std::min<std::int64_t>(std::int64_t{links_->value()} * cells / cells_->value(),
                                                          std::int64_t{40} * mostCells);
        return [=](const std::stop_token& stop) {
            Problem problem = generateGnm(cells, links, seed);
            problem.leaf.positions = standingOn(layOut(Graph(problem.leaf), stop), problem.root);
            return problem;
        };
    }
    const LeafRecipe recipe{static_cast<LeafShape>(shape_->currentIndex()),
                            cells,
                            aspect_->value(),
                            petiole_->isChecked(),
                            latticeIn(*lattice_),
                            seed};
    return [recipe](const std::stop_token& stop) { return generateLeaf(recipe, stop); };
}

PreviewDialog::PreviewJob NewLeafDialog::previewJob() const {
    const PictureStyle style{.background = backgroundFor(*this), .legend = false};
    return [style, generate = generator(mostCellsInPreview),
            reduced = cellsAskedFor() > mostCellsInPreview](const std::stop_token& stop) {
        const Problem problem = generate(stop);
        const QString counts = tr("%L1 cells, %L2 links").arg(problem.leaf.size()).arg(problem.leaf.links.size());
        return Preview{leafFigure(problem, {}, style),
                       reduced ? tr("The preview has fewer cells than the leaf will.") : counts};
    };
}

void NewLeafDialog::accept() {
    finish(generator(maxCells), [this](Problem problem) { problem_ = std::move(problem); });
}

} // namespace midrib
