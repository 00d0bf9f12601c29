#pragma once

#include <QString>

#include <functional>

class QAction;
class QMenu;

namespace midrib {

struct ActionText {
    QString name; ///< the object name, and the icon's if there is one
    QString text;
    QString shortcuts; ///< such as "F5; Ctrl+Return"
    QString hint;
};

QAction* addCommand(QMenu& menu, const ActionText& text, const std::function<void()>& run);
/// Calls `apply` whenever the switch is flipped.
QAction* addSwitch(QMenu& menu, const ActionText& text, const std::function<void(bool)>& apply);
/// A switch that is remembered under its name. `apply` is also called at once.
void addRememberedSwitch(QMenu& menu, const ActionText& text, bool atFirst, const std::function<void(bool)>& apply);
/// The action's name with no accelerator mark and no ellipsis.
QString plainText(const QAction& action);

} // namespace midrib
