#include "window/field_manners.hpp"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QKeyEvent>
#include <QSlider>

namespace midrib {
namespace {

class FieldFilter : public QObject {
public:
    FieldFilter(QWidget& holder, QWidget& home) : QObject(&holder), home_(&home) {}

    bool eventFilter(QObject*, QEvent* event) override {
        if (event->type() == QEvent::Wheel) {
            event->ignore(); // so that the panel scrolls instead
            return true;
        }
        if (event->type() == QEvent::KeyPress) {
            const int key = static_cast<QKeyEvent*>(event)->key();
            if (key == Qt::Key_Return || key == Qt::Key_Enter) {
                enterTypedValue();
                home_->setFocus();
                return true;
            }
        }
        return false;
    }

private:
    QWidget* home_;
};

} // namespace

void teachFieldManners(QWidget& holder, QWidget& home) {
    auto* filter = new FieldFilter(holder, home);
    for (QWidget* field : holder.findChildren<QWidget*>())
        if (qobject_cast<QAbstractSpinBox*>(field) || qobject_cast<QComboBox*>(field) ||
            qobject_cast<QSlider*>(field)) {
            field->setFocusPolicy(Qt::StrongFocus);
            field->installEventFilter(filter);
        }
}

void enterTypedValue() {
    if (auto* field = qobject_cast<QAbstractSpinBox*>(QApplication::focusWidget()))
        field->interpretText();
}

} // namespace midrib
