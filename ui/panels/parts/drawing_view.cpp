#include "panels/parts/drawing_view.hpp"

#include <QPainter>

namespace midrib {

DrawingView::DrawingView(const QString& accessibleName, QWidget* parent) : QWidget(parent) {
    setAccessibleName(accessibleName);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void DrawingView::setDrawing(Drawing drawing) {
    drawing_ = std::move(drawing);
    shown_ = {};
    update();
}

void DrawingView::paintEvent(QPaintEvent* /*event*/) {
    if (!drawing_.paint)
        return;
    const QSize pixels = size() * devicePixelRatioF();
    if (shown_.size() != pixels) {
        shown_ = renderImage(drawing_, {pixels.width(), pixels.height()});
        shown_.setDevicePixelRatio(devicePixelRatioF());
    }
    QPainter painter(this);
    if (drawing_.background == Background::Transparent) {
        constexpr int square = 8;
        painter.fillRect(rect(), Qt::white);
        for (int y = 0; y < height(); y += square)
            for (int x = y % (2 * square); x < width(); x += 2 * square)
                painter.fillRect(x, y, square, square, QColor(0xe8e8e8));
    }
    painter.drawImage(0, 0, shown_);
    painter.setPen(palette().color(QPalette::Mid));
    painter.drawRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5));
}

Background backgroundFor(const QWidget& widget) {
    return widget.palette().color(QPalette::Window).lightness() < 128 ? Background::Dark : Background::Light;
}

} // namespace midrib
