// Fields that several dialogs and panels share.
#pragma once

#include "midrib/leaf.hpp"

class QComboBox;
class QSpinBox;

namespace midrib {

/// A preview with more cells than this would lag, and look no different.
constexpr int mostCellsInPreview = 5000;

QSpinBox* cellCountField(int cells);
/// Hexagons, squares or irregular tissue.
QComboBox* latticeField();
Lattice latticeIn(const QComboBox& field);
QSpinBox* seedField();

} // namespace midrib
