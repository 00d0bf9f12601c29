// Fields that several dialogs and panels share.
#pragma once

#include "midrib/leaf.hpp"

class QAction;
class QComboBox;
class QObject;
class QPushButton;
class QSpinBox;
class QString;
class QWidget;

namespace midrib {

/// A preview with more cells than this would lag, and look no different.
constexpr int mostCellsInPreview = 5000;

QSpinBox* cellCountField(int cells);
/// Hexagons, squares or irregular tissue.
QComboBox* latticeField();
Lattice latticeIn(const QComboBox& field);
QSpinBox* seedField();
/// µm, mm or cm.
QComboBox* unitField();
/// A button that does what the command does, under its name.
QPushButton* buttonFor(QAction& command);

/// Sets the property that the theme's style sheet picks colours by.
void setTone(QWidget& widget, const QString& tone);

/// The window's action of this name. A wrong name is a fault of the program, and throws std::logic_error.
QAction& actionNamed(const QObject& window, const QString& name);

} // namespace midrib
