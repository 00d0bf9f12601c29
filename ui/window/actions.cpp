#include "window/actions.hpp"

#include "panels/icons.hpp"
#include "window/field_manners.hpp"

#include <QMenu>
#include <QSettings>

namespace midrib {
namespace {

QAction* addAction(QMenu& menu, const ActionText& text) {
    QAction* action = menu.addAction(themedIcon(text.name), text.text);
    action->setObjectName(text.name);
    if (!text.shortcuts.isEmpty())
        action->setShortcuts(QKeySequence::listFromString(text.shortcuts));
    action->setStatusTip(text.hint);
    action->setIconVisibleInMenu(false);
    const QString keys = action->shortcut().toString(QKeySequence::NativeText).toHtmlEscaped();
    const QString title = "<nobr><b>" + plainText(*action).toHtmlEscaped() + "</b> &nbsp; " + keys + "</nobr>";
    action->setToolTip(text.hint.isEmpty() ? title : title + "<br>" + text.hint.toHtmlEscaped());
    return action;
}

} // namespace

QAction* addCommand(QMenu& menu, const ActionText& text, const std::function<void()>& run) {
    QAction* action = addAction(menu, text);
    QObject::connect(action, &QAction::triggered, &menu, [run] {
        enterTypedValue();
        run();
    });
    return action;
}

QAction* addSwitch(QMenu& menu, const ActionText& text, const std::function<void(bool)>& apply) {
    QAction* action = addAction(menu, text);
    action->setCheckable(true);
    QObject::connect(action, &QAction::toggled, &menu, apply);
    return action;
}

void addRememberedSwitch(QMenu& menu, const ActionText& text, bool atFirst, const std::function<void(bool)>& apply) {
    const QString key = "view/" + text.name;
    QAction* action = addSwitch(menu, text, apply);
    action->setChecked(QSettings().value(key, atFirst).toBool());
    if (!action->isChecked())
        apply(false);
    QObject::connect(action, &QAction::toggled, &menu, [key](bool on) { QSettings().setValue(key, on); });
}

QString plainText(const QAction& action) {
    return action.iconText().remove("…");
}

} // namespace midrib
