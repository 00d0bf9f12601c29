// Fields and file prompts that several dialogs and panels share.
#pragma once

#include "midrib/leaf.hpp"

#include <QString>

class QComboBox;
class QSpinBox;
class QWidget;

namespace midrib {

/// A preview with more cells than this would lag, and look no different.
constexpr int mostCellsInPreview = 5000;

QSpinBox* cellCountField(int cells);
/// Hexagons, squares or irregular tissue.
QComboBox* latticeField();
Lattice latticeIn(const QComboBox& field);
QSpinBox* seedField();

/// Asks for a file name and writes a table there. A failure is shown in a message box.
void askAndSaveCsv(QWidget* parent, const QString& title, const QString& suggestedName, const std::string& table);

} // namespace midrib
