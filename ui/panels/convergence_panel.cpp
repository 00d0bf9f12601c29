#include "panels/convergence_panel.hpp"

#include "solving/solve_session.hpp"

#include <QMouseEvent>
#include <QPainter>

namespace midrib {

ConvergencePanel::ConvergencePanel(SolveSession& session) : session_(&session) {
    setAccessibleName(tr("Convergence plot"));
    setToolTip(tr("Drag along the plot to replay the veins that were found. Right-click to export it."));
    setContextMenuPolicy(Qt::ActionsContextMenu);
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::SizeHorCursor);
    setMinimumHeight(100);
    connect(&session, &SolveSession::statusChanged, this, qOverload<>(&QWidget::update));
}

ConvergencePlot ConvergencePanel::plot() const {
    return {session_->history().milestones(), session_->seconds(), session_->replayed()};
}

void ConvergencePanel::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    ConvergencePlot shown = plot();
    if (shown.points.empty()) {
        painter.setPen(palette().color(QPalette::PlaceholderText));
        painter.drawText(plotArea(), Qt::AlignCenter | Qt::TextWordWrap,
                         tr("While Midrib solves, the best vein and the lower bound close in on each other here."));
        return;
    }
    shown.background = palette().base().color().lightness() < 128 ? Background::Dark : Background::Light;
    shown.paint(painter, plotArea());
}

void ConvergencePanel::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons() & Qt::LeftButton)
        session_->replay(plot().pointAt(event->localPos().x(), plotArea(), font()));
}

void ConvergencePanel::keyPressEvent(QKeyEvent* event) {
    const std::size_t now = session_->replayed().value_or(session_->history().moments().size() - 1);
    if (event->key() == Qt::Key_Left)
        session_->replay(now > 0 ? now - 1 : 0);
    else if (event->key() == Qt::Key_Right)
        session_->replay(now + 1);
    else if (event->key() == Qt::Key_Escape)
        session_->replay(std::nullopt);
    else
        QWidget::keyPressEvent(event);
}

} // namespace midrib
