#pragma once

#include "picture/export.hpp"

#include <QWidget>

namespace midrib {

/// Shows a drawing as large as it fits.
class DrawingView : public QWidget {
public:
    explicit DrawingView(const QString& accessibleName, QWidget* parent = nullptr);

    /// A drawing with nothing to paint leaves the view blank.
    void setDrawing(Drawing drawing);
    [[nodiscard]] const Drawing& drawing() const { return drawing_; }
    [[nodiscard]] QSize sizeHint() const override { return {420, 420}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {160, 120}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Drawing drawing_;
    QImage shown_;
};

/// The picture background that suits the widget's theme.
Background backgroundFor(const QWidget& widget);

} // namespace midrib
