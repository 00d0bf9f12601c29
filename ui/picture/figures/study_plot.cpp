#include "picture/figures/study_plot.hpp"

#include "io/text/text.hpp"
#include "picture/figures/figure.hpp"
#include "picture/figures/page.hpp"
#include "picture/figures/scatter_plot.hpp"

namespace midrib {

QString measureTitle(const std::string& key, const std::string& unit, const QString& between) {
    const Traits blank{Venation{.unit = unit}.rows()};
    const Trait& trait = blank.at(key);
    return trait.unit.empty() ? labelOf(trait) : labelOf(trait) + between + '(' + unitText(trait) + ')';
}

StudyPlot studyPlot(std::span<const RunFields> rows, const std::string& up, const std::string& across,
                    const QString& title, const PictureStyle& style) {
    constexpr QRectF frame(52, 20, 370, 240);
    constexpr std::size_t mostNamed = 20; // more names would hide the points
    std::string unit = "pixels";
    for (const RunFields& row : rows)
        if (row.contains("length_unit") && row.at("scaled") == "true")
            unit = row.at("length_unit");
    std::vector<ScatterPlot::Mark> marks;
    std::vector<std::size_t> shown;
    for (std::size_t at = 0; at < rows.size(); ++at) {
        const RunFields& row = rows[at];
        if (!row.contains("length_unit") || row.at("length_unit") != unit)
            continue;
        const std::optional<double> x = across.empty() ? static_cast<double>(at + 1) : parseNumber(row.at(across));
        if (const std::optional<double> y = parseNumber(row.at(up)); x && y) {
            marks.push_back({{*x, *y}, toString(row.at("name")), ScatterPlot::Shape::Round, row.at("draft") != "true"});
            shown.push_back(at);
        }
    }
    const auto axisOf = [&](const std::string& key, qreal (QPointF::*part)() const) {
        double most = 0;
        for (const ScatterPlot::Mark& mark : marks)
            most = std::max(most, (mark.value.*part)());
        return key.empty() ? ScatterPlot::Axis{PictureText::tr("Row of the study")}
                           : ScatterPlot::Axis{measureTitle(key, unit), most > 0 ? most / 50 : 1};
    };
    const ScatterPlot plot(frame, marks, axisOf(across, &QPointF::x), axisOf(up, &QPointF::y));
    QString about = PictureText::tr("%L1 of %L2 rows").arg(marks.size()).arg(rows.size());
    if (!std::ranges::all_of(marks, &ScatterPlot::Mark::filled))
        about += PictureText::tr("; open points are drafts");
    Page page(frame.right() + 10, style);
    page.add(frame.bottom() + 30, [=, colours = page.colours()](QPainter& painter) {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setFont(figureFont(textSize + 1, true));
        paintText(painter, {0, 4}, Qt::AlignLeft, title, colours.ink);
        painter.setFont(figureFont(textSize - 1));
        paintText(painter, {frame.right(), 4}, Qt::AlignRight, about, colours.faintInk);
        if (!plot.marks().empty())
            plot.paintAxes(painter, colours);
        painter.setFont(figureFont(textSize - 2));
        if (plot.marks().size() <= mostNamed)
            plot.paintLabels(painter, colours);
        for (const ScatterPlot::Mark& mark : plot.marks())
            ScatterPlot::paintMark(painter, plot.placeOf(mark.value), mark, inkOf(mark.shape, style));
    });
    return {page.finish(), [plot, shown](QPointF place) {
                std::optional<std::size_t> row;
                double nearest = 3 * ScatterPlot::markRadius;
                for (std::size_t at = 0; at < shown.size(); ++at)
                    if (const QLineF way(place - QPointF(pageBorder, pageBorder), plot.placeOf(plot.marks()[at].value));
                        way.length() < nearest) {
                        nearest = way.length();
                        row = shown[at];
                    }
                return row;
            }};
}

} // namespace midrib
