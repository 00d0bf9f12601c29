#pragma once

#include "midrib/leaf.hpp"

#include <QStatusBar>

#include <optional>

class QLabel;

namespace midrib {

class Canvas;

/// How to use the tool, the cell under the pointer, the size of the leaf and the zoom.
class StatusLine : public QStatusBar {
    Q_OBJECT
public:
    explicit StatusLine(Canvas& canvas);

private:
    [[nodiscard]] QString describe(std::optional<Cell> cell) const;
    void showSize();

    Canvas* canvas_;
    QLabel* size_;
};

} // namespace midrib
