#pragma once

#include "picture/export.hpp"

#include <QWidget>

namespace midrib {

/// Shows a drawing as large as it fits.
class DrawingView : public QWidget {
    Q_OBJECT
public:
    explicit DrawingView(const QString& accessibleName, QWidget* parent = nullptr);

    /// A drawing with nothing to paint leaves the view blank.
    void setDrawing(Drawing drawing);
    /// Lets a drag draw a box. Without that, every release is a click.
    void setTakesBoxes(bool on) { takesBoxes_ = on; }
    [[nodiscard]] const Drawing& drawing() const { return drawing_; }
    [[nodiscard]] QSize sizeHint() const override { return {420, 420}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {160, 120}; }

signals:
    /// The place is in the drawing's points. `from` is where the button went down.
    void dragged(QPointF from, QPointF to);
    void clicked(QPointF place);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    [[nodiscard]] QPointF inDrawing(QPointF pixel) const;

    Drawing drawing_;
    QImage shown_;
    bool takesBoxes_ = false;
    QPointF pressedAt_;
    std::optional<QPointF> draggedTo_;
};

/// The picture background that suits the widget's theme.
Background backgroundFor(const QWidget& widget);

/// The size, or less if a window of that size would not fit the widget's screen.
QSize fittedToScreen(const QWidget& widget, QSize size);

} // namespace midrib
