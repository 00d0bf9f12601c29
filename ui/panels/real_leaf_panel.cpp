#include "panels/real_leaf_panel.hpp"

#include "document/document.hpp"
#include "panels/form_row.hpp"

#include <QAction>
#include <QPushButton>
#include <QSlider>

namespace midrib {

RealLeafPanel::RealLeafPanel(Document& document, const QList<QAction*>& commands) {
    auto* form = new QFormLayout(this);
    form->setContentsMargins(14, 12, 14, 8);
    auto* opacity = addFormRow(*form, "opacity", tr("Picture"), tr("The opacity of the picture under the cells"),
                               new QSlider(Qt::Horizontal));
    opacity->setRange(0, 100);
    connect(opacity, &QSlider::valueChanged, &document, [&document](int percent) {
        document.edit(
            tr("Set Opacity"), [&](EditableLeaf& leaf) { leaf.setOpacity(percent / 100.0); }, true);
    });
    connect(&document, &Document::changed, opacity, [&document, opacity] {
        const std::optional<Specimen>& specimen = document.leaf().leaf().specimen;
        const QSignalBlocker quiet(opacity);
        opacity->setEnabled(specimen && !specimen->underlay.empty());
        opacity->setValue(opacity->isEnabled() ? qRound(100 * specimen->opacity) : 0);
    });

    QHBoxLayout* row = nullptr;
    for (QAction* command : commands) {
        if (command->isSeparator() || row == nullptr || row->count() == 2)
            row = nullptr;
        if (command->isSeparator())
            continue;
        if (row == nullptr)
            form->addRow(row = new QHBoxLayout);
        auto* button = new QPushButton(command->iconText());
        button->setToolTip(command->statusTip());
        button->setEnabled(command->isEnabled());
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(button, &QPushButton::clicked, command, &QAction::trigger);
        connect(command, &QAction::changed, button, [command, button] { button->setEnabled(command->isEnabled()); });
        row->addWidget(button, 1);
    }
}

} // namespace midrib
