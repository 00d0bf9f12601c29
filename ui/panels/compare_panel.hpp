#pragma once

#include "solving/comparison_runner.hpp"

#include <QWidget>

class QCheckBox;
class QSpinBox;

namespace midrib {

class Canvas;
class ComparisonWindow;

/// Chooses the reaches or the methods to solve the leaf with, side by side.
class ComparePanel : public QWidget {
    Q_OBJECT
public:
    explicit ComparePanel(Canvas& canvas);

    void compareReaches();
    void compareMethods();

private:
    QLayout* reachRow();
    QLayout* methodGrid();
    void run(std::deque<PlannedRun> plan);
    [[nodiscard]] PlannedRun planned(int reach, Method method) const;

    Canvas* canvas_;
    QSpinBox* from_ = nullptr;
    QSpinBox* to_ = nullptr;
    std::vector<QCheckBox*> methods_; ///< in the order of `engines`
    ComparisonWindow* results_ = nullptr;
};

} // namespace midrib
