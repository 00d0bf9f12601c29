#include "panels/comparing/compare_panel.hpp"

#include "canvas/canvas.hpp"
#include "panels/comparing/comparison_window.hpp"
#include "picture/text.hpp"
#include "solve/engines.hpp"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace midrib {

ComparePanel::ComparePanel(Canvas& canvas) : canvas_(&canvas), again_(new QPushButton(tr("Show the last comparison"))) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(14, 12, 14, 8);
    const auto addPart = [&](const QString& words, QLayout* fields, const QString& name, const QString& text,
                             void (ComparePanel::*start)()) {
        auto* label = new QLabel(words);
        label->setWordWrap(true);
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        connect(button, &QPushButton::clicked, this, start);
        column->addWidget(label);
        column->addLayout(fields);
        column->addWidget(button);
    };
    auto* tradeOff = new QPushButton(tr("Trade-off"));
    tradeOff->setObjectName("tradeOffButton");
    tradeOff->setToolTip(tr("Plots vein cells against mean path, from the most direct vein to the smallest"));
    connect(tradeOff, &QPushButton::clicked, this, &ComparePanel::showTradeOff);
    addPart(tr("What does a direct vein cost in cells?"), new QHBoxLayout, "compareGoalsButton", tr("Compare goals"),
            &ComparePanel::compareGoals);
    column->addWidget(tradeOff);
    column->addSpacing(14);
    addPart(tr("How does the reach shape the veins?"), reachRow(), "compareReachesButton", tr("Compare reaches"),
            &ComparePanel::compareReaches);
    column->addSpacing(14);
    addPart(tr("Which method is quickest on this leaf?"), methodGrid(), "compareMethodsButton", tr("Compare methods"),
            &ComparePanel::compareMethods);
    column->addSpacing(14);
    column->addWidget(again_);
    column->addStretch();
    again_->setObjectName("lastComparisonButton");
    again_->setEnabled(false);
    connect(again_, &QPushButton::clicked, this, [this] { results_->bringUp(); });
}

QLayout* ComparePanel::reachRow() {
    auto* row = new QHBoxLayout;
    const auto addEnd = [&](const QString& label, const QString& name, int reach) {
        auto* box = new QSpinBox;
        box->setAccessibleName(name);
        box->setRange(1, 999);
        box->setValue(reach);
        row->addWidget(new QLabel(label));
        row->addWidget(box, 1);
        return box;
    };
    from_ = addEnd(tr("k from"), tr("Least reach"), 1);
    to_ = addEnd(tr("to"), tr("Greatest reach"), 3);
    return row;
}

QLayout* ComparePanel::methodGrid() {
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(3);
    for (const Engine& engine : engines) {
        auto* box = new QCheckBox(translated(engine.title));
        box->setToolTip(translated(engine.purpose));
        box->setChecked(engine.method == Method::Auto || engine.method == Method::Separator ||
                        engine.method == Method::Mtz);
        grid->addWidget(box, grid->count() / 2, grid->count() % 2);
        methods_.push_back(box);
    }
    return grid;
}

PlannedRun ComparePanel::planned(int reach, Method method) const {
    PlannedRun next{{.reach = reach,
                     .method = translated(engineOf(method).title).toStdString(),
                     .goal = goalOf(canvas_->document().problem())},
                    canvas_->session().options()};
    next.options.method = method;
    for (const ThesisRows& rows : thesisRows) {
        next.options.*rows.chosen &= engineOf(method).takesThesisRows;
        if (next.options.*rows.chosen)
            next.run.method += " + " + toString(rows.name).toUpper().toStdString();
    }
    return next;
}

// Not every method takes every goal, so these runs are automatic.
std::deque<PlannedRun> ComparePanel::plannedFor(const std::vector<Goal>& goals) const {
    std::deque<PlannedRun> plan;
    for (const Goal& goal : goals)
        plan.emplace_back(planned(canvas_->document().problem().reach, Method::Auto)).run.goal = goal;
    return plan;
}

void ComparePanel::compareGoals() {
    std::vector<Goal> goals = mainGoals();
    for (Goal& goal : goals)
        if (const Goal own = goalOf(canvas_->document().problem()); goal.kind == own.kind)
            goal = own;
    std::deque<PlannedRun> plan = plannedFor(goals);
    // Small areoles are proven on small leaves only.
    for (PlannedRun& next : plan)
        if (next.run.goal.areole())
            next.options.timeLimit =
                std::min(next.options.timeLimit.value_or(usualTradeOffSeconds), usualTradeOffSeconds);
    run(std::move(plan));
}

void ComparePanel::showTradeOff() {
    std::deque<PlannedRun> plan = plannedFor(tradeOffGoals());
    for (PlannedRun& next : plan)
        next.options.timeLimit = std::min(next.options.timeLimit.value_or(usualTradeOffSeconds), usualTradeOffSeconds);
    run(std::move(plan), ComparisonView::Layout::TradeOff);
}

void ComparePanel::compareReaches() {
    std::deque<PlannedRun> plan;
    for (int reach = std::min(from_->value(), to_->value()); reach <= std::max(from_->value(), to_->value()); ++reach)
        plan.emplace_back(planned(reach, canvas_->session().options().method)).run.title =
            tr("k = %1").arg(reach).toStdString();
    run(std::move(plan));
}

void ComparePanel::compareMethods() {
    std::deque<PlannedRun> plan;
    for (const Engine& engine : engines)
        if (methods_[static_cast<std::size_t>(engine.method)]->isChecked()) {
            ComparedRun& run = plan.emplace_back(planned(canvas_->document().problem().reach, engine.method)).run;
            run.title = run.method;
        }
    run(std::move(plan));
}

void ComparePanel::run(std::deque<PlannedRun> plan, ComparisonView::Layout layout) {
    if (plan.empty() || canvas_->document().leaf().size() == 0) {
        emit canvas_->remarked(plan.empty() ? tr("Tick the methods to compare.") : tr("Draw or open a leaf first."));
        return;
    }
    if (!results_)
        results_ = new ComparisonWindow(canvas_->document(), canvas_->session(), this);
    results_->compare(std::move(plan), canvas_->picture().style(), layout);
    again_->setEnabled(true);
}

} // namespace midrib
