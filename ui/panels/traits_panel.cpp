#include "panels/traits_panel.hpp"

#include "io/reports/run_table.hpp"
#include "io/text/csv.hpp"
#include "panels/parts/distance_histogram.hpp"
#include "panels/parts/fields.hpp"
#include "panels/parts/prompts.hpp"
#include "picture/figures/figure.hpp"

#include "model/units.hpp"
#include "picture/text.hpp"
#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QTreeWidget>

namespace midrib {
namespace {

constexpr int mostCellsMeasuredAtOnce = 1000;

/// Shows four digits or so of a length of any size, and keeps them all.
class LengthField : public QDoubleSpinBox {
public:
    LengthField() {
        setDecimals(14);
        setRange(0, 1e12);
        setStepType(AdaptiveDecimalStepType);
    }
    [[nodiscard]] QString textFromValue(double value) const override {
        const int places = value > 0 ? std::max(0, 3 - static_cast<int>(std::floor(std::log10(value)))) : 0;
        return locale()
            .toString(QString::number(value, 'f', places).toDouble(), 'f', QLocale::FloatingPointShortest)
            .remove(locale().groupSeparator());
    }
    [[nodiscard]] double valueFromText(const QString& text) const override {
        return text == textFromValue(value()) ? value() : QDoubleSpinBox::valueFromText(text);
    }
};

QTreeWidget* emptyTraitList() {
    auto* table = new QTreeWidget;
    table->setAccessibleName(TraitsPanel::tr("Traits"));
    table->setColumnCount(2);
    table->setHeaderHidden(true);
    table->setRootIsDecorated(false);
    table->setAlternatingRowColors(true);
    table->setSelectionMode(QAbstractItemView::NoSelection);
    table->header()->setStretchLastSection(false);
    table->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    table->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    for (const Trait& trait : measureTraits({}, {}).rows) {
        auto* row = new QTreeWidgetItem(table, {labelOf(trait)});
        row->setToolTip(0, labelOf(trait));
        row->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
    }
    // The tab scrolls as a whole, so that nothing under the table takes its room.
    table->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    table->setFixedHeight(table->topLevelItemCount() * table->sizeHintForRow(0) + 2 * table->frameWidth());
    return table;
}

} // namespace

TraitsPanel::TraitsPanel(QWidget* parent)
    : QWidget(parent), table_(emptyTraitList()), histogram_(new DistanceHistogram), cellSize_(new LengthField),
      unit_(unitField()), export_(new QPushButton(tr("CSV…"))) {
    cellSize_->setObjectName("cellSize");
    cellSize_->setAccessibleName(tr("Cell size"));
    cellSize_->setToolTip(tr("The real distance between the centres of neighbouring cells"));
    cellSize_->setSpecialValueText(tr("not set"));
    cellSize_->setKeyboardTracking(false);
    cellSize_->setMinimumWidth(fontMetrics().averageCharWidth() * 11);
    unit_->setObjectName("cellUnit");
    unit_->setAccessibleName(tr("Unit of the cell size"));
    export_->setObjectName("traitsCsv");
    export_->setAccessibleName(tr("Export the traits as CSV"));
    export_->setToolTip(export_->accessibleName());
    export_->setMinimumWidth(fontMetrics().horizontalAdvance(export_->text()) + fontMetrics().height());
    auto* label = new QLabel(tr("Cell size:"));
    label->setBuddy(cellSize_);

    auto* row = new QHBoxLayout;
    row->addWidget(label);
    row->addWidget(cellSize_, 1);
    row->addWidget(unit_);
    row->addWidget(export_);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(row);
    whose_ = new QLabel(tr("Of the solved vein, and not of the real ones:"));
    whose_->setObjectName("whoseTraits");
    whose_->hide();
    layout->addWidget(whose_);
    layout->addWidget(table_);
    layout->addWidget(histogram_);
    layout->addStretch();

    connect(cellSize_, qOverload<double>(&QDoubleSpinBox::valueChanged), this, &TraitsPanel::announceCellSize);
    connect(unit_, &QComboBox::currentTextChanged, this, &TraitsPanel::convertCellSize);
    connect(export_, &QPushButton::clicked, this,
            [this] { saveTable(*this, tr("Export Traits"), tr("traits"), csv()); });
    showTraits({});
}

void TraitsPanel::setVein(const Problem& problem, std::span<const Cell> vein) {
    showCellSize(problem.leaf);
    whose_->setVisible(problem.leaf.specimen && problem.leaf.specimen->traced());
    if (vein.empty() || problem.leaf.size() <= mostCellsMeasuredAtOnce) {
        waiting_ = nullptr;
        measuring_.abandon();
        showTraits(vein.empty() ? Traits{} : measureTraits(problem, vein));
        return;
    }
    waiting_ = [problem, cells = std::vector(vein.begin(), vein.end())](const std::stop_token&) {
        return measureTraits(problem, cells);
    };
    if (!measuring_.running())
        measureWaiting();
}

void TraitsPanel::setPictureStyle(const PictureStyle& style) {
    histogram_->setPictureStyle(style);
}

void TraitsPanel::measureWaiting() {
    measuring_.run(std::exchange(waiting_, nullptr), [this](Traits traits) {
        showTraits(std::move(traits));
        if (waiting_)
            measureWaiting();
    });
}

void TraitsPanel::showTraits(Traits traits) {
    traits_ = std::move(traits);
    for (int row = 0; row < table_->topLevelItemCount(); ++row)
        table_->topLevelItem(row)->setText(1, traitText(traits_.rows.empty() ? Trait{} : traits_.rows[row]));
    histogram_->setCounts(traits_.histogram);
    histogram_->setVisible(!traits_.histogram.empty());
    export_->setEnabled(!traits_.rows.empty());
}

void TraitsPanel::showCellSize(const Leaf& leaf) {
    const QSignalBlocker quietSize(cellSize_);
    const QSignalBlocker quietUnit(unit_);
    cellWidth_ = cellWidth(leaf);
    leafUnit_ = leaf.unit;
    // Setting the same value again would wipe out what the user is typing.
    if (const double size = leaf.unit.empty() ? 0 : cellWidth_ * leaf.scale;
        std::abs(size - cellSize_->value()) > 1e-9 * size)
        cellSize_->setValue(size);
    if (leaf.unit.empty())
        return;
    const QString unit = QString::fromStdString(leaf.unit);
    if (unit_->findText(unit) < 0)
        unit_->addItem(unit);
    unit_->setCurrentText(unit);
}

// The leaf stays as large as it is. Only a unit that Midrib does not know is merely renamed.
void TraitsPanel::convertCellSize() {
    if (cellSize_->value() <= 0)
        return;
    const std::optional<LengthUnit> from = lengthUnit(leafUnit_);
    const std::optional<LengthUnit> to = lengthUnit(unit_->currentText().toStdString());
    if (const QSignalBlocker quiet(cellSize_); from && to)
        cellSize_->setValue(cellSize_->value() * from->metres / to->metres);
    announceCellSize();
}

void TraitsPanel::announceCellSize() {
    const bool known = cellSize_->value() > 0;
    leafUnit_ = unit_->currentText().toStdString();
    emit cellSizeChanged(known ? cellSize_->value() / cellWidth_ : 1, known ? unit_->currentText() : QString());
}

std::string TraitsPanel::csv() const {
    return csvRow(withTraitColumns()) + tableRow(withTraitColumns(), traitFields(traits_));
}

} // namespace midrib
