#include "panels/real_leaf/real_leaf_panel.hpp"

#include "document/document.hpp"
#include "panels/parts/fields.hpp"
#include "panels/real_leaf/vein_drafts.hpp"
#include "picture/figures/figure.hpp"
#include "picture/text.hpp"
#include "shapes/specimen.hpp"
#include "study/real_leaf.hpp"
#include "study/study_table.hpp"
#include "traits/venation.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QTimer>

namespace midrib {
namespace {

/// The measures under the steps. The length per area stands in the line of the veins' step.
constexpr std::array<std::string_view, 6> listedKeys{"length",  "blade_area", "free_endings",
                                                     "areoles", "mean_width", "pieces"};

} // namespace

RealLeafPanel::RealLeafPanel(Document& document, VeinDrafts& drafts, const QWidget& commands)
    : document_(&document), commands_(&commands), column_(new QVBoxLayout(this)) {
    setObjectName("realLeaf");
    column_->setContentsMargins(14, 2, 14, 6);
    column_->setSpacing(3);
    addStep(Photo, tr("Photo"));
    addButtons({"openPhoto", "openDrawing"});
    addStep(Scale, tr("Scale"));
    addButtons({"ruler", "pixelSize"})->addWidget(makeUnit());
    addStep(Veins, tr("Veins"));
    addButtons({"findVeins", "openTracing"});
    addSought(drafts);
    addButtons({"follow", "trace", "leaveOut"});
    addDetail(drafts);
    addStep(Compare, tr("Compare"));
    addButtons({"compareReal", "measureReal", "matchCells"});
    addMeasures();
    column_->addStretch();

    auto* later = new QTimer(this); // one measurement for a drag of a slider
    later->setSingleShot(true);
    later->setInterval(120);
    connect(later, &QTimer::timeout, this, &RealLeafPanel::measureVeins);
    connect(&document, &Document::changed, this, [this, later](LeafChanges changes) {
        if (changes & (LeafChange::Specimen | LeafChange::Scale | LeafChange::Shape)) {
            compared_ = false;
            measuring_.abandon();
            measures_.clear();
            later->start();
        }
        showSteps();
    });
    connect(&document, &Document::titleChanged, this, &RealLeafPanel::showSteps);
}

void RealLeafPanel::addStep(StepName step, const QString& title) {
    auto& [badge, state] = steps_.at(step) = {new QLabel, new QLabel};
    badge->setObjectName(QString("step%1").arg(step + 1));
    badge->setProperty("badge", true);
    badge->setAlignment(Qt::AlignCenter);
    badge->setFixedSize(18, 18);
    state->setObjectName(badge->objectName() + "State");
    state->setProperty("faint", true);
    state->setTextFormat(Qt::PlainText);
    state->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* row = new QHBoxLayout;
    row->setContentsMargins(0, 6, 0, 0);
    row->setSpacing(7);
    row->addWidget(badge);
    row->addWidget(new QLabel("<b>" + title + "</b>"));
    row->addWidget(state, 1);
    column_->addLayout(row);
}

QBoxLayout* RealLeafPanel::addButtons(const QStringList& names) {
    auto* row = new QHBoxLayout;
    for (const QString& name : names)
        row->addWidget(buttonFor(actionNamed(*commands_, name)), 1);
    column_->addLayout(row);
    return row;
}

void RealLeafPanel::addSought(VeinDrafts& drafts) {
    auto* row = new QHBoxLayout;
    const auto add = [&](const char* name, const QString& hint, const QStringList& choices) {
        auto* box = new QComboBox;
        box->setObjectName(name);
        box->setAccessibleName(hint);
        box->setToolTip(hint);
        box->addItems(choices);
        row->addWidget(box, 1);
        return box;
    };
    QComboBox* sought = add("soughtVeins", tr("Which veins Find Veins seeks"), {tr("Major veins"), tr("All veins")});
    QComboBox* shade = add("veinShade", tr("The minor veins’ shade against the tissue"),
                           {tr("Any shade"), tr("Dark veins"), tr("Pale veins")});
    column_->addLayout(row);
    for (QComboBox* box : {sought, shade})
        connect(box, qOverload<int>(&QComboBox::activated), &drafts, [=, &drafts] {
            drafts.seek(sought->currentIndex() == 1,
                        shade->currentIndex() == 0 ? std::nullopt : std::optional(shade->currentIndex() == 2));
        });
    connect(document_, &Document::changed, this, [this, sought, shade] {
        const std::optional<Specimen>& specimen = document_->leaf().leaf().specimen;
        shade->setEnabled(specimen && !specimen->underlay.empty());
        sought->setEnabled(shade->isEnabled() && !specimen.value().field);
        sought->setCurrentIndex(specimen && (specimen->field || specimen->minorVeins) ? 1 : 0);
        shade->setCurrentIndex(!specimen || !specimen->paleVeins ? 0 : *specimen->paleVeins ? 2 : 1);
    });
}

void RealLeafPanel::addDetail(VeinDrafts& drafts) {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName("detailSlider");
    slider->setAccessibleName(tr("Detail"));
    slider->setToolTip(tr("From the main veins to the finest that show"));
    slider->setRange(0, VeinDrafts::finestDetail);
    slider->setValue(drafts.detail());
    connect(slider, &QSlider::valueChanged, &drafts, &VeinDrafts::setDetail);
    connect(&drafts, &VeinDrafts::detailChanged, slider, &QSlider::setValue);
    draftRow_ = new QWidget;
    auto* row = new QHBoxLayout(draftRow_);
    row->setContentsMargins({});
    auto* label = new QLabel;
    label->setObjectName("detailLabel");
    const auto showNumber = [label](int detail) {
        label->setText(tr("Detail %L1").arg(1.0 * detail / VeinDrafts::finestDetail, 0, 'f', 2));
    };
    showNumber(slider->value());
    connect(slider, &QSlider::valueChanged, label, showNumber);
    row->addWidget(label);
    row->addWidget(slider, 1);
    row->addWidget(buttonFor(actionNamed(*commands_, "acceptDraft")));
    column_->addWidget(draftRow_);
}

QComboBox* RealLeafPanel::makeUnit() {
    unit_ = unitField();
    unit_->setObjectName("realUnit");
    unit_->setAccessibleName(tr("Unit of the measures"));
    unit_->setToolTip(unit_->accessibleName());
    unit_->setCurrentText(toString(usualUnit));
    connect(unit_, &QComboBox::textActivated, this, [this](const QString& unit) {
        const Leaf& now = document_->leaf().leaf();
        if (const Length scale = inUnit({now.scale, now.unit}, unit.toStdString()); scale.unit != now.unit)
            document_->edit(tr("Set Unit"), [&](EditableLeaf& leaf) { leaf.setScale(scale.amount, scale.unit); });
    });
    return unit_;
}

void RealLeafPanel::addMeasures() {
    auto* form = new QFormLayout;
    form->setContentsMargins(0, 10, 0, 0);
    form->setVerticalSpacing(2);
    const Traits blank{Venation().rows()};
    for (const std::string_view key : listedKeys) {
        QLabel* value = values_.emplace_back(new QLabel);
        value->setObjectName(toString(key) + "Value");
        value->setAlignment(Qt::AlignRight);
        form->addRow(labelOf(blank.at(key)), value);
    }
    column_->addLayout(form);
}

std::string RealLeafPanel::unit() const {
    return unit_->currentText().toStdString();
}

void RealLeafPanel::markCompared() {
    compared_ = true;
    showSteps();
}

void RealLeafPanel::measureVeins() {
    if (const std::optional<Specimen>& specimen = document_->leaf().leaf().specimen; !specimen || !specimen->traced())
        return;
    measuring_.run([problem = document_->problem()](
                       const std::stop_token&) { return tracedVenation(problem, true).value().rows(); },
                   [this](std::vector<Trait> measures) {
                       measures_ = std::move(measures);
                       showSteps();
                   });
}

void RealLeafPanel::showStep(StepName step, bool done, const QString& state) {
    const Step& labels = steps_.at(step);
    labels.badge->setText(done ? QStringLiteral("✓") : QString::number(step + 1));
    labels.badge->setAccessibleName((done ? tr("Step %1, done") : tr("Step %1, to do")).arg(step + 1));
    setTone(*labels.badge, done ? "done" : "plain");
    labels.state->setText(state);
    labels.state->setToolTip(state.toHtmlEscaped());
}

void RealLeafPanel::showSteps() {
    static const Specimen none;
    const Leaf& leaf = document_->leaf().leaf();
    const Specimen& specimen = leaf.specimen ? *leaf.specimen : none;
    const bool photo = !specimen.underlay.empty();
    showStep(Photo, photo, photo ? document_->origin().name : tr("or drop one on the window"));
    const bool scaled = !leaf.unit.empty();
    showStep(Scale, scaled,
             !scaled ? tr("none yet")
             : photo ? tr("a pixel is %1 %2").arg(shortNumber(leaf.scale * length(specimen.right)), toString(leaf.unit))
                     : tr("a cell is %1 %2").arg(shortNumber(leaf.scale * cellWidth(leaf)), toString(leaf.unit)));
    if (scaled)
        unit_->setCurrentText(toString(leaf.unit));
    const Traits measures{measures_};
    const auto textOf = [&](std::string_view key) { return traitText(measures_.empty() ? Trait() : measures.at(key)); };
    for (std::size_t at = 0; at < values_.size(); ++at)
        values_[at]->setText(textOf(listedKeys.at(at)));
    const QString density = measures_.empty() ? QString() : tr("density %1").arg(textOf("length_per_area"));
    showStep(Veins, specimen.traced() && !specimen.draft,
             !specimen.traced() ? tr("none yet")
             : specimen.draft   ? tr("draft: %1").arg(density)
                                : density);
    draftRow_->setEnabled(specimen.draft);
    showStep(Compare, compared_, tr("with each goal"));
}

} // namespace midrib
