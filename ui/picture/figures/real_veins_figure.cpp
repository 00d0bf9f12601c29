#include "picture/figures/figure.hpp"
#include "picture/figures/page.hpp"

namespace midrib {
namespace {

constexpr double tableWidth = 246;
constexpr double tablePitch = 12;

struct TableLine {
    QString label;
    QString real;
    QString solved;
    bool heading = false;
};

QString fewestText(const Result& fewest) {
    if (fewest.status == Status::Optimal)
        return PictureText::tr("%1, proven").arg(fewest.vein.size());
    return fewest.vein.empty() ? boundsText(fewest)
                               : PictureText::tr("%1 to %2").arg(fewest.lowerBound).arg(fewest.vein.size());
}

QString excessText(const RealVeins& real) {
    const auto fewest = std::ssize(real.fewest.vein);
    if (fewest == 0)
        return boundsText(real.fewest);
    const auto excess = std::ssize(real.cells) - fewest;
    const QString text = PictureText::tr("%1 (%2 %)")
                             .arg(excess)
                             .arg(qRound(100.0 * static_cast<double>(excess) / static_cast<double>(fewest)));
    return real.fewest.status == Status::Optimal ? text : PictureText::tr("at least %1").arg(text);
}

std::vector<TableLine> tableOf(const Problem& problem, const RealVeins& real, const Result& solved) {
    std::vector<TableLine> lines{{goalTitle(goalOf(problem)) + PictureText::tr(", k = %1").arg(problem.reach),
                                  PictureText::tr("Real"), PictureText::tr("Solved"), true}};
    const Traits traits = measureTraits(problem, solved.vein);
    for (const char* key : {"vein_cells", "vein_share", "vein_length", "vein_length_per_area", "free_endings",
                            "branch_points", "loops", "highest_order", "mean_path", "path_ratio", "mean_distance"})
        lines.push_back({labelOf(traits.at(key)), traitText(real.traits.at(key)),
                         traitText(solved.vein.empty() ? Trait() : traits.at(key))});
    const Traits measures{real.measures()};
    const auto add = [&](const char* key, const QString& text = {}) {
        lines.push_back({labelOf(measures.at(key)), {}, text.isEmpty() ? traitText(measures.at(key)) : text});
    };
    lines.push_back({PictureText::tr("The real veins against the fewest"), {}, {}, true});
    add("reach");
    add("fewest", fewestText(real.fewest));
    add("excess", excessText(real));
    if (real.likeness.pieces > 1) {
        add("pieces");
        add("loose");
    }
    lines.push_back({PictureText::tr("Mean distance"), {}, {}, true});
    for (const char* key : {"distance", "loaded_distance", "chance_distance"})
        add(key);
    return lines;
}

double heightOf(const std::vector<TableLine>& lines) {
    return tablePitch * static_cast<double>(std::ssize(lines) + std::ranges::count(lines, true, &TableLine::heading));
}

void paintTable(QPainter& painter, const std::vector<TableLine>& lines, const Colours& colours) {
    for (double y = -tablePitch; const auto& [label, real, solved, heading] : lines) {
        y += tablePitch * (heading ? 1.8 : 1);
        painter.setFont(figureFont(textSize - 2, heading));
        paintText(painter, {0, y}, Qt::AlignLeft, label, heading ? colours.ink : colours.faintInk);
        paintText(painter, {tableWidth - 76, y}, Qt::AlignRight, real, colours.ink);
        paintText(painter, {tableWidth, y}, Qt::AlignRight, solved, colours.ink);
        if (heading)
            painter.fillRect(QRectF(0, y + 5.5, tableWidth, 0.4), QColor(colours.faintInk));
    }
}

} // namespace

Drawing realVeinsFigure(const Problem& problem, const RealVeins& real, const Result& solved, PictureStyle style) {
    style.againstTraced = true;
    style.colourBy.reset();
    style.underlay = std::min(style.underlay, 0.25);
    const auto picture = std::make_shared<LeafPicture>(problem, solved.vein, style);
    const std::vector<TableLine> lines = tableOf(problem, real, solved);
    const QSizeF size = fittedSize(*picture, {300, 320});
    Page page(tableWidth + 2 * blockGap + size.width(), style);
    const QRectF area(QPointF(tableWidth + 2 * blockGap, 0), size);
    const Viewport viewport = viewportIn(*picture, area);
    page.add(std::max(size.height(), heightOf(lines)), [=, colours = page.colours()](QPainter& painter) {
        picture->paint(painter, area, viewport);
        paintTable(painter, lines, colours);
    });
    addScaleBar(page, problem.leaf, viewport.zoom);
    page.addLegend(picture->legend());
    return page.finish();
}

} // namespace midrib
