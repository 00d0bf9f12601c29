#include "panels/legend_bar.hpp"

#include "canvas/live_picture.hpp"
#include "picture/legend.hpp"

#include <QBoxLayout>
#include <QPainter>

namespace midrib {

LegendBar::LegendBar(LivePicture& picture, QWidget* notice) : picture_(&picture), notice_(notice) {
    setAccessibleName(tr("Legend"));
    setFixedHeight(fontMetrics().lineSpacing() * 2 + 16);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 0, 6, 2);
    row->setSizeConstraint(QLayout::SetNoConstraint);
    row->addWidget(notice);
    connect(&picture, &LivePicture::changed, this, qOverload<>(&QWidget::update));
}

void LegendBar::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    const Colours colours = coloursOf(picture_->style());
    painter.fillRect(rect(), QColor(colours.paper));
    if (!notice_->isHidden())
        return;
    // A long legend in a narrow window shrinks until it fits.
    for (double scale = 1;; scale *= 0.9) {
        const Legend legend(picture_->get().legend(), colours, font(), (width() - 16) / scale);
        const QSizeF size = legend.size() * scale;
        if ((size.height() > height() - 4 || size.width() > width()) && scale > 0.5)
            continue;
        painter.translate((width() - size.width()) / 2, (height() - size.height()) / 2);
        painter.scale(scale, scale);
        return legend.paint(painter, {});
    }
}

} // namespace midrib
