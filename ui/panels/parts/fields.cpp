#include "panels/parts/fields.hpp"

#include "model/limits.hpp"

#include <QAction>
#include <QComboBox>
#include <QCoreApplication>
#include <QPushButton>
#include <QSpinBox>
#include <QStyle>

namespace midrib {
namespace {

struct Fields {
    Q_DECLARE_TR_FUNCTIONS(Fields)
};

} // namespace

QSpinBox* cellCountField(int cells) {
    auto* field = new QSpinBox;
    field->setRange(1, maxCells);
    field->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    field->setGroupSeparatorShown(true);
    field->setValue(cells);
    return field;
}

QComboBox* latticeField() {
    auto* field = new QComboBox;
    field->addItem(Fields::tr("Hexagons"), static_cast<int>(Lattice::HexColumns));
    field->addItem(Fields::tr("Squares, 4 neighbours"), static_cast<int>(Lattice::Square4));
    field->addItem(Fields::tr("Squares, 8 neighbours"), static_cast<int>(Lattice::Square8));
    field->addItem(Fields::tr("Irregular tissue"), static_cast<int>(Lattice::None));
    return field;
}

Lattice latticeIn(const QComboBox& field) {
    return static_cast<Lattice>(field.currentData().toInt());
}

QSpinBox* seedField() {
    auto* field = new QSpinBox;
    field->setRange(1, 999'999);
    field->setToolTip(Fields::tr("Each number gives other random cells, and the same ones every time"));
    return field;
}

QComboBox* unitField() {
    auto* field = new QComboBox;
    field->addItems({QStringLiteral("µm"), QStringLiteral("mm"), QStringLiteral("cm")});
    return field;
}

QPushButton* buttonFor(QAction& command) {
    auto* button = new QPushButton(command.text().remove('&'));
    button->setObjectName(command.objectName() + "Button");
    button->setToolTip(command.toolTip());
    button->setCheckable(command.isCheckable());
    button->setFocusPolicy(Qt::TabFocus);
    const auto follow = [&command, button] {
        button->setEnabled(command.isEnabled());
        button->setChecked(command.isChecked());
    };
    follow();
    QObject::connect(button, &QPushButton::clicked, &command, &QAction::trigger);
    QObject::connect(button, &QPushButton::clicked, &command, follow);
    QObject::connect(&command, &QAction::changed, button, follow);
    return button;
}

void setTone(QWidget& widget, const QString& tone) {
    if (widget.property("tone") == tone)
        return;
    widget.setProperty("tone", tone);
    widget.style()->unpolish(&widget);
    widget.style()->polish(&widget);
}

QAction& actionNamed(const QObject& window, const QString& name) {
    auto* action = window.findChild<QAction*>(name);
    if (action == nullptr)
        throw std::logic_error("The window has no action named " + name.toStdString() + ".");
    return *action;
}

} // namespace midrib
