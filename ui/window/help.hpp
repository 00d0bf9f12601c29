#pragma once

class QMainWindow;
class QMenu;

namespace midrib {

/// The list of shortcuts is read from the window's menus when it is shown, so it can't fall behind them.
void addHelpCommands(QMenu& menu, QMainWindow& window);

} // namespace midrib
