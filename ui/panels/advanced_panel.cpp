#include "panels/advanced_panel.hpp"

#include "panels/form_row.hpp"
#include "picture/text.hpp"
#include "solve/engines.hpp"
#include "solving/solve_session.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace midrib {

AdvancedPanel::AdvancedPanel(Document& document, SolveSession& session, QMenu& modelExports)
    : document_(&document), session_(&session), form_(new QFormLayout(this)) {
    form_->setContentsMargins(14, 12, 14, 8);
    form_->setHorizontalSpacing(14);
    form_->setVerticalSpacing(4);
    addVariant();
    addMethod();
    addThesisRows();
    addResources();
    addReport(modelExports);
}

void AdvancedPanel::addVariant() {
    auto* variant = addFormRow(*form_, "variant", tr("Variant"),
                               tr("What a vein must do, besides supplying every cell."), new QComboBox);
    addChoice(*variant, tr("Rooted"), tr("The vein is connected and holds the root, as in a leaf."));
    addChoice(*variant, tr("Connected"), tr("The vein is connected, but may lie anywhere."));
    addChoice(*variant, tr("Plain"), tr("Any cells that supply the leaf: a k-hop dominating set."));
    connect(variant, qOverload<int>(&QComboBox::currentIndexChanged), this, [this](int index) {
        document_->edit(tr("Set Variant"), [&](EditableLeaf& leaf) { leaf.setVariant(static_cast<Variant>(index)); });
    });
    connect(document_, &Document::changed, this, [this, variant] {
        const QSignalBlocker quiet(variant);
        variant->setCurrentIndex(static_cast<int>(document_->problem().variant));
    });
}

void AdvancedPanel::addMethod() {
    method_ =
        addFormRow(*form_, "method", tr("Method"),
                   tr("The engine that searches. Point at an entry of the list to see what it is for."), new QComboBox);
    for (const Engine& engine : engines)
        addChoice(*method_, translated(engine.title), translated(engine.purpose));
    connect(method_, qOverload<int>(&QComboBox::currentIndexChanged), this,
            [this](int index) { session_->options().method = static_cast<Method>(index); });
}

void AdvancedPanel::addThesisRows() {
    auto* grid = new QGridLayout(addFormRow(*form_, {}, tr("Extra rows"),
                                            tr("The thesis's extra constraints, for the methods Separator and MTZ."),
                                            new QWidget));
    grid->setContentsMargins({});
    grid->setVerticalSpacing(1);
    for (const ThesisRows& rows : thesisRows) {
        auto* box = new QCheckBox(toString(rows.name).toUpper());
        box->setObjectName(toString(rows.name));
        box->setAccessibleName(translated(rows.title));
        box->setToolTip(tr("<b>%1</b><br>%2 For the methods Separator and MTZ.")
                            .arg(translated(rows.title), translated(rows.purpose)));
        grid->addWidget(box, grid->count() / 2, grid->count() % 2);
        const auto apply = [this, box, &rows] {
            box->setEnabled(engines.at(method_->currentIndex()).takesThesisRows);
            session_->options().*rows.chosen = box->isEnabled() && box->isChecked();
        };
        connect(box, &QCheckBox::toggled, this, apply);
        connect(method_, qOverload<int>(&QComboBox::currentIndexChanged), this, apply);
        apply();
    }
}

void AdvancedPanel::addResources() {
    const auto addNumber = [this](const QString& name, const QString& label, const QString& tip, int most,
                                  const QString& zero, auto apply) {
        auto* box = addFormRow(*form_, name, label, tip, new QSpinBox);
        box->setRange(0, most);
        box->setSpecialValueText(zero);
        connect(box, qOverload<int>(&QSpinBox::valueChanged), this,
                [this, apply](int value) { apply(session_->options(), value); });
        return box;
    };
    QSpinBox* memory =
        addNumber("memoryLimit", tr("Memory limit"), tr("When the search needs more, you get the best vein so far."),
                  1 << 24, tr("Half of all"), [](Options& options, int megabytes) {
                      options.memoryLimitMb = megabytes > 0 ? std::optional<std::size_t>(megabytes) : std::nullopt;
                  });
    memory->setSuffix(tr(" MB"));
    memory->setSingleStep(256);
    addNumber("threads", tr("Threads"), tr("With one thread and the same seed, a finished run repeats exactly."), 256,
              tr("All cores"), [](Options& options, int threads) { options.threads = threads; });
    addNumber("seed", tr("Seed"), tr("Starts the random choices. Another seed may find another vein."), 999'999'999, {},
              [](Options& options, int seed) { options.seed = seed; })
        ->setValue(static_cast<int>(Options().seed));
}

void AdvancedPanel::addReport(QMenu& modelExports) {
    auto* engine = addFormRow(*form_, "engine", tr("Bound from"), tr("The engine that gave the last lower bound."),
                              new QLabel("–"));
    auto* rows =
        addFormRow(*form_, "rowsAdded", tr("#C"),
                   tr("The number of rows that an integer program added lazily in the last solve."), new QLabel("–"));
    connect(session_, &SolveSession::statusChanged, this, [this, engine, rows] {
        const std::optional<Result>& result = document_->result();
        const bool ended = result && session_->activity() != SolveSession::Activity::Solving;
        engine->setText(ended ? translated(engineOf(result->method).title) : "–");
        rows->setText(ended ? locale().toString(static_cast<qint64>(result->rowsAdded)) : "–");
    });
    addFormRow(*form_, "exportModel", {}, tr("Write the problem as a model that another solver can read."),
               new QPushButton(tr("Export model")))
        ->setMenu(&modelExports);
}

} // namespace midrib
