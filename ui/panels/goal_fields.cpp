#include "panels/goal_fields.hpp"

#include "panels/form_row.hpp"
#include "picture/text.hpp"
#include "solve/searches/trade_off.hpp"

#include <QComboBox>
#include <QLabel>
#include <QSlider>

#include <cmath>

namespace midrib {
namespace {

// The fewest cells are direct paths with any detour, so they show that slider, at its end.
const GoalParameter& sliderParameter(const Goal& goal) {
    return *(goal.fewestCells() ? Goal{GoalKind::DirectPaths} : goal).info().parameter;
}

QString settingText(const GoalParameter& parameter, double value) {
    QString number = QLocale().toString(value, 'g', parameter.whole() ? std::numeric_limits<int>::digits10 + 1 : 3);
    if (parameter.unit.empty())
        return number;
    return number + ' ' + translated(std::string(parameter.unit) + (value == 1 ? "" : "s"));
}

} // namespace

GoalFields::GoalFields(QFormLayout& form)
    : QObject(&form),
      kind_(addFormRow(form, "goal", tr("Goal"), tr("What makes one vein better than another."), new QComboBox)),
      settingName_(new QLabel), slider_(new QSlider(Qt::Horizontal)), value_(new QLabel), lastShown_(mainGoals()) {
    for (const GoalInfo& info : goalTable)
        addChoice(*kind_, translated(info.title), translated(info.purpose));
    slider_->setObjectName("goalSetting");
    slider_->setPageStep(2);
    value_->setObjectName("goalValue");
    value_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    for (const GoalInfo& info : goalsWithParameter) {
        const QString widest = settingText(*info.parameter, info.parameter->sliderMost);
        value_->setMinimumWidth(std::max(value_->minimumWidth(), value_->fontMetrics().horizontalAdvance(widest)));
    }
    auto* row = new QHBoxLayout;
    row->addWidget(slider_, 1);
    row->addWidget(value_);
    form.addRow(settingName_, row);

    connect(kind_, qOverload<int>(&QComboBox::currentIndexChanged), this,
            [this](int kind) { emit chosen(Goal(lastShown_.at(kind)), false); });
    connect(slider_, &QSlider::sliderReleased, this, [this] { dragged_ = false; });
    connect(slider_, &QSlider::valueChanged, this, [this](int steps) {
        Goal goal = lastShown_.at(kind_->currentIndex());
        if (goal.fewestCells())
            return;
        goal.value = steps / (1 / sliderParameter(goal).step); // so that 3 steps of 0.05 are just 0.15
        emit chosen(goal, std::exchange(dragged_, slider_->isSliderDown()));
    });
}

void GoalFields::show(const Goal& goal) {
    const QSignalBlocker quietKind(kind_);
    const QSignalBlocker quietSlider(slider_);
    lastShown_.at(static_cast<std::size_t>(goal.kind)) = goal;
    kind_->setCurrentIndex(static_cast<int>(goal.kind));
    slider_->setEnabled(!goal.fewestCells());
    settingName_->setEnabled(!goal.fewestCells());
    value_->setEnabled(!goal.fewestCells());

    const GoalParameter& parameter = sliderParameter(goal);
    const auto steps = [&](double value) { return static_cast<int>(std::lround(value / parameter.step)); };
    const double firstAllowed = std::ceil(parameter.least / parameter.step);
    slider_->setRange(static_cast<int>(firstAllowed), steps(std::max(parameter.sliderMost, goal.value)));
    slider_->setValue(goal.fewestCells() ? slider_->maximum() : steps(goal.value));
    value_->setText(goal.fewestCells() ? tr("any") : settingText(parameter, goal.value));
    settingName_->setText(translated(parameter.title));
    slider_->setToolTip("<p>" + translated(parameter.purpose) + "</p>");
    slider_->setAccessibleName(settingName_->text());
    settingName_->setToolTip(slider_->toolTip());
}

} // namespace midrib
