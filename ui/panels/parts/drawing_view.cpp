#include "panels/parts/drawing_view.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <QScreen>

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

QPointF DrawingView::inDrawing(QPointF pixel) const {
    const double scale = std::min(width() / drawing_.size.width(), height() / drawing_.size.height());
    return (pixel - QRectF(rect()).center()) / scale + QRectF({}, drawing_.size).center();
}

void DrawingView::mousePressEvent(QMouseEvent* event) {
    pressedAt_ = event->localPos();
}

void DrawingView::mouseMoveEvent(QMouseEvent* event) {
    if (takesBoxes_ && (draggedTo_ || (event->localPos() - pressedAt_).manhattanLength() > 12)) {
        draggedTo_ = event->localPos();
        update();
    }
}

void DrawingView::mouseReleaseEvent(QMouseEvent* event) {
    const bool wasDrag = std::exchange(draggedTo_, std::nullopt).has_value();
    update();
    if (!drawing_.paint || event->button() != Qt::LeftButton)
        return;
    if (wasDrag)
        emit dragged(inDrawing(pressedAt_), inDrawing(event->localPos()));
    else
        emit clicked(inDrawing(event->localPos()));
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
    if (draggedTo_) {
        painter.setPen(QPen(palette().color(QPalette::Highlight), 2, Qt::DashLine));
        painter.drawRect(QRectF(pressedAt_, *draggedTo_));
    }
    painter.setPen(palette().color(QPalette::Mid));
    painter.drawRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5));
}

Background backgroundFor(const QWidget& widget) {
    return widget.palette().color(QPalette::Window).lightness() < 128 ? Background::Dark : Background::Light;
}

QSize fittedToScreen(const QWidget& widget, QSize size) {
    const QSize frame(20, 60);
    constexpr double usualDpi = 96; // at a scaling of 150 %, the text grows and the pixels don't
    size *= std::max(1.0, widget.screen()->logicalDotsPerInch() / usualDpi);
    return size.boundedTo(widget.screen()->availableSize() - frame);
}

} // namespace midrib
