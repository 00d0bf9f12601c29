#pragma once

#include "window/workbench.hpp"

#include <functional>

class QTabWidget;
class QWidget;

namespace midrib {

/// Hides the solver's `controls` and its plot while a real leaf is measured in the tab `realLeaf`, until another tab is
/// chosen or there is a vein. Returns what is to be called when `plotIsWanted` changes.
std::function<void()> foldSolverWhileMeasuring(const Workbench& bench, QTabWidget& tabs, int realLeaf,
                                               QWidget& controls, const std::function<bool()>& plotIsWanted);

} // namespace midrib
