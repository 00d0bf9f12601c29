#include "picture/legend.hpp"

#include "geometry/polygon.hpp"
#include "picture/marks.hpp"
#include "picture/text.hpp"

#include <QPainter>

namespace midrib {
namespace {

using Symbol = LegendEntry::Symbol;

// In heights of a symbol.
constexpr double gap = 0.4;
constexpr double linePitch = 1.35;
constexpr double betweenEntries = 1.3;

double barLength(const LegendEntry& entry) {
    return static_cast<double>(std::min<std::size_t>(entry.fills.size(), 5));
}

} // namespace

QString LegendEntry::lowText() const {
    return unit.isEmpty() ? QString::number(low) : shortNumber(low * step);
}

QString LegendEntry::highText() const {
    return unit.isEmpty() ? QString::number(high) : shortNumber(high * step) + ' ' + unit;
}

Legend::Legend(std::vector<LegendEntry> entries, const Colours& colours, const QFont& font, double width)
    : entries_(std::move(entries)), colours_(colours), font_(font), unit_(lineHeight(font)), size_(0, 0) {
    QPointF place(0, unit_ / 2);
    for (const LegendEntry& entry : entries_) {
        if (place.x() > 0 && place.x() + widthOf(entry) > width)
            place = {0, place.y() + linePitch * unit_};
        places_.push_back(place);
        size_ = size_.expandedTo({place.x() + widthOf(entry), place.y() + unit_ / 2});
        place.rx() += widthOf(entry) + betweenEntries * unit_;
    }
}

double Legend::widthOf(const LegendEntry& entry) const {
    const double label = textWidth(font_, entry.label);
    if (entry.symbol != Symbol::Scale)
        return (1 + gap) * unit_ + label;
    return label + textWidth(font_, entry.lowText() + entry.highText()) + (barLength(entry) + 3 * gap) * unit_;
}

void Legend::paint(QPainter& painter, QPointF topLeft) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(font_);
    for (std::size_t at = 0; at < entries_.size(); ++at)
        if (entries_[at].symbol == Symbol::Scale)
            paintScale(painter, entries_[at], topLeft + places_[at]);
        else
            paintSymbol(painter, entries_[at], topLeft + places_[at]);
    painter.restore();
}

void Legend::paintScale(QPainter& painter, const LegendEntry& entry, QPointF left) const {
    const auto write = [&](const QString& text) {
        paintText(painter, left, Qt::AlignLeft, text, colours_.ink);
        left.rx() += textWidth(font_, text) + gap * unit_;
    };
    write(entry.label);
    write(entry.lowText());
    const QRectF bar(left.x(), left.y() - unit_ / 2, barLength(entry) * unit_, unit_);
    QRectF rest = bar;
    for (const QRgb fill : entry.fills) {
        painter.fillRect(rest, QColor(fill));
        rest.setLeft(rest.left() + bar.width() / static_cast<double>(entry.fills.size()));
    }
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(QColor(colours_.rim), unit_ / 20));
    painter.drawRect(bar);
    left.rx() += bar.width() + gap * unit_;
    write(entry.highText());
}

void Legend::paintSymbol(QPainter& painter, const LegendEntry& entry, QPointF left) const {
    painter.setBrush(QColor(entry.fills.front()));
    painter.setPen(QPen(QColor(colours_.rim), unit_ / 20));
    painter.drawRoundedRect(QRectF(left.x(), left.y() - unit_ / 2, unit_, unit_), unit_ / 8, unit_ / 8);

    const Point centre{left.x() + unit_ / 2, left.y()};
    const Point arm{0.3 * unit_, -0.3 * unit_};
    const auto surface = vectorSurface(painter);
    if (entry.symbol == Symbol::VeinLine)
        surface->ribbon({{Bead{centre - arm * 0.9, 0.34 * unit_}, Bead{centre + arm * 1.2, 0.08 * unit_}}},
                        entry.fills.back());
    drawMarks(*surface, unit_, [&](Marks marks) {
        if (entry.symbol == Symbol::Required)
            marks.plus(centre);
        if (entry.symbol == Symbol::Forbidden)
            marks.cross(centre);
        if (entry.symbol == Symbol::CutLink)
            marks.cut(centre - Point{0, arm.y}, centre + Point{0, arm.y});
        if (entry.symbol == Symbol::AddedLink)
            marks.bridge(centre - arm, centre + arm);
        marks.size *= 0.8;
        if (entry.symbol == Symbol::Root)
            marks.ring(centre);
    });
    paintText(painter, left + QPointF((1 + gap) * unit_, 0), Qt::AlignLeft, entry.label, colours_.ink);
}

} // namespace midrib
