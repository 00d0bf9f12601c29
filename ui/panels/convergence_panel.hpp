#pragma once

#include "picture/figures/convergence_plot.hpp"

#include <QWidget>

namespace midrib {

class SolveSession;

/// The live plot of incumbent and lower bound. A drag along it replays the incumbents, and so do the arrow keys.
class ConvergencePanel : public QWidget {
    Q_OBJECT
public:
    explicit ConvergencePanel(SolveSession& session);

    [[nodiscard]] ConvergencePlot plot() const;
    [[nodiscard]] QSize sizeHint() const override { return {400, 130}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] QRectF plotArea() const { return QRectF(rect()).adjusted(10, 8, -14, -4); }

    SolveSession* session_;
};

} // namespace midrib
