#pragma once

#include <QComboBox>
#include <QFormLayout>
#include <QWidget>

namespace midrib {

/// Adds a field under a label, with its object name, accessible name and tool tip. Returns the field.
template <typename Field>
Field* addFormRow(QFormLayout& form, const QString& name, const QString& label, const QString& tip, Field* field) {
    field->setObjectName(name);
    field->setToolTip("<p>" + tip.toHtmlEscaped() + "</p>"); // Qt wraps the lines of rich text only
    if (label.isEmpty()) {
        form.addRow(field);
    } else {
        field->setAccessibleName(label);
        form.addRow(label, field);
        form.labelForField(field)->setToolTip(field->toolTip());
    }
    return field;
}

inline void addChoice(QComboBox& box, const QString& name, const QString& tip) {
    box.addItem(name);
    box.setItemData(box.count() - 1, tip, Qt::ToolTipRole);
}

} // namespace midrib
