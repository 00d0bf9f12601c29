#include "picture/figures/real_veins_figure.hpp"

#include "picture/figures/figure.hpp"
#include "picture/figures/page.hpp"
#include "picture/figures/scatter_plot.hpp"

#include <QLocale>

namespace midrib {
namespace {

// In points. The comparison is as wide as two columns of a journal.
constexpr double tileWidth = 158;
constexpr double tileTitle = 24;
constexpr double sideWidth = 170;
constexpr double plotHeight = 165;
constexpr double tablePitch = 11;

/// The first row is the heading. All columns but the first are of one width, and flush right.
struct MeasureTable {
    std::vector<QStringList> rows;
    double width = 0;
    double columnWidth = 0;

    [[nodiscard]] double height() const { return tablePitch * static_cast<double>(rows.size()) + 3; }
    void paint(QPainter& painter, const Colours& colours) const {
        for (double y = 4; const QStringList& row : rows) {
            const bool heading = &row == rows.data();
            painter.setFont(figureFont(textSize - 2, heading));
            paintText(painter, {0, y}, Qt::AlignLeft, row.front(), heading ? colours.ink : colours.faintInk);
            for (int at = 1; at < row.size(); ++at)
                paintText(painter, {width - (row.size() - 1 - at) * columnWidth, y}, Qt::AlignRight, row[at],
                          colours.ink);
            if (heading)
                painter.fillRect(QRectF(0, y + 6, width, 0.4), QColor(colours.faintInk));
            y += tablePitch + (heading ? 3 : 0);
        }
    }
};

/// A long name is cut short, so that `about` always shows.
void addHeading(Page& page, const std::string& name, const QString& about) {
    const QFont bold = figureFont(textSize + 1, true);
    const double room = page.width() - textWidth(figureFont(textSize), about) - 2 * blockGap;
    const QStringList lines = wrapped(toString(name).replace(' ', QChar::Nbsp), bold, room);
    const QString title = lines.value(0).replace(QChar::Nbsp, ' ') + (lines.size() > 1 ? "…" : "");
    page.add(9, [=, colours = page.colours()](QPainter& painter) {
        paintText(painter, {textWidth(bold, title) + blockGap, 4}, Qt::AlignLeft, about, colours.faintInk);
        painter.setFont(bold);
        paintText(painter, {0, 4}, Qt::AlignLeft, title, colours.ink);
    });
}

/// One vein of a comparison.
struct Tile {
    std::shared_ptr<LeafPicture> picture;
    QString name; ///< in the table and the plot
    QString title;
    QString standing; ///< how far the vein can be trusted
    const Venation* venation = nullptr;
    ScatterPlot::Mark mark;
    std::optional<double> distance = {};
};

Tile realTile(const VeinComparison& comparison, PictureStyle style) {
    const RealVeins& real = comparison.real;
    const bool draft = real.venation && real.venation->draft;
    style.paleCells = real.drawn;
    if (!real.drawn)
        style.hidden.insert(Layer::Cells);
    const QString name = real.drawn ? PictureText::tr("Drawn")
                         : draft    ? PictureText::tr("Real, draft")
                                    : PictureText::tr("Real");
    return {std::make_shared<LeafPicture>(comparison.problem, real.drawn ? real.cells : std::vector<Cell>(), style),
            name,
            name,
            real.drawn ? PictureText::tr("%L1 cells, drawn on the leaf").arg(real.cells.size())
            : draft    ? PictureText::tr("found in the picture, and not checked")
                       : PictureText::tr("the traced veins"),
            real.venation ? &*real.venation : nullptr,
            {.shape = ScatterPlot::Shape::Square, .filled = !draft}};
}

QString standingOf(const ComparedRun& run) {
    const Result& result = run.result;
    if (result.vein.empty())
        return result.status == Status::Infeasible ? PictureText::tr("no vein exists")
                                                   : PictureText::tr("no vein was found");
    return (result.status == Status::Optimal ? PictureText::tr("%L1 cells, proven optimal")
            : run.goal.info().provable ? PictureText::tr("%L2 cells, not proven; at least %L1").arg(result.lowerBound)
                                       : PictureText::tr("%L1 cells, best found, not proven"))
        .arg(result.vein.size());
}

Tile solvedTile(const VeinComparison& comparison, const VeinComparison::Solved& solved, PictureStyle style) {
    const ComparedRun& run = solved.run;
    style.hidden.insert(Layer::Traced);
    return {std::make_shared<LeafPicture>(comparison.problemOf(solved), run.result.vein, style),
            translated(run.goal.info().title),
            goalTitle(run.goal),
            standingOf(run) +
                (solved.refilled ? PictureText::tr("; of %L1").arg(solved.refilled->leaf.size()) : QString()),
            solved.venation ? &*solved.venation : nullptr,
            {.shape = shapeOfGoal(run.goal.info().provable), .filled = run.result.status == Status::Optimal},
            solved.distance};
}

void paintTile(QPainter& painter, const Tile& tile, QPointF corner, double leafHeight, const Colours& colours) {
    painter.setFont(figureFont(textSize, true));
    paintText(painter, corner + QPointF(tileWidth / 2, 5), Qt::AlignHCenter, tile.title, colours.ink);
    painter.setFont(figureFont(textSize - 2));
    paintText(painter, corner + QPointF(tileWidth / 2, 16), Qt::AlignHCenter, tile.standing, colours.faintInk);
    const QRectF area(corner + QPointF(0, tileTitle), QSizeF(tileWidth, leafHeight));
    tile.picture->paint(painter, area, viewportIn(*tile.picture, area));
}

ScatterPlot evennessPlot(const std::vector<Tile>& tiles) {
    std::vector<ScatterPlot::Mark> marks;
    for (const Tile& tile : tiles)
        if (const Venation* veins = tile.venation; veins != nullptr && veins->measures.pathRatio && veins->evenness())
            marks.push_back({{*veins->measures.pathRatio, veins->evenness().value()},
                             tile.name,
                             tile.mark.shape,
                             tile.mark.filled});
    return {{38, 6, sideWidth - 46, plotHeight - 38},
            std::move(marks),
            {PictureText::tr("Path ratio (1 is direct)"), 0.02},
            {PictureText::tr("Evenness (1 is most even)"), 0.02}};
}

MeasureTable tableOf(const std::vector<Tile>& tiles, double width) {
    const double columnWidth = tiles.size() > 4 ? 68 : 80;
    MeasureTable table{{{QString()}}, width, columnWidth};
    const auto add = [&](const QString& label, const auto& textOf) {
        QStringList row{label};
        for (const Tile& tile : tiles)
            row << (tile.venation != nullptr ? textOf(tile) : traitText({}));
        table.rows.push_back(row);
    };
    for (const Tile& tile : tiles)
        table.rows.front() << tile.name;
    const Traits blank{Venation().rows()};
    for (const char* key : {"length", "length_per_area", "free_endings", "branch_points", "areoles", "highest_order",
                            "mean_distance", "max_distance", "evenness", "path_ratio"})
        add(labelOf(blank.at(key)), [&](const Tile& tile) { return traitText(Traits{tile.venation->rows()}.at(key)); });
    add(PictureText::tr("Mean distance to “%1”").arg(tiles.front().name),
        [](const Tile& tile) { return traitText({.value = tile.distance, .unit = tile.venation->unit}); });
    return table;
}

} // namespace

Drawing networkFigure(const Problem& problem, const std::optional<Venation>& veins, const std::string& name,
                      PictureStyle style) {
    style.hidden.insert(Layer::Cells);
    const auto picture = std::make_shared<LeafPicture>(problem, std::span<const Cell>(), style);
    MeasureTable table{{}, sideWidth};
    if (veins && style.table) {
        table.rows.push_back({veins->draft ? PictureText::tr("Measures of the draft") : PictureText::tr("Measures")});
        for (const Trait& row : veins->summary())
            table.rows.push_back({labelOf(row), traitText(row)});
    }
    const QSizeF size = fittedSize(*picture, {table.rows.empty() ? 430.0 : 330.0, 430});
    const QRectF area(0, 0, std::max(size.width(), 300.0), size.height());
    Page page(area.width() + (table.rows.empty() ? 0 : 2 * blockGap + table.width), style);
    addHeading(page, name,
               !veins         ? PictureText::tr("no veins show")
               : veins->draft ? PictureText::tr("a draft of the veins, not checked")
                              : PictureText::tr("traced veins"));
    const Viewport viewport = viewportIn(*picture, area);
    page.add(std::max(area.height(), table.height()), [=, colours = page.colours()](QPainter& painter) {
        picture->paint(painter, area, viewport);
        painter.translate(area.width() + 2 * blockGap, leafInset);
        table.paint(painter, colours);
    });
    addScaleBar(page, problem.leaf, viewport.zoom, area.width());
    page.addLegend(picture->legend());
    return page.finish();
}

Drawing realVeinsFigure(const VeinComparison& comparison, PictureStyle style) {
    const Problem& problem = comparison.problem;
    style.paleCells = true;
    style.colourBy.reset();
    style.veinsBy.reset();
    std::vector<Tile> tiles{realTile(comparison, style)};
    for (const VeinComparison::Solved& solved : comparison.solved)
        tiles.push_back(solvedTile(comparison, solved, style));
    std::vector<LegendEntry> entries;
    for (const Tile& tile : tiles)
        addNewEntries(entries, tile.picture->legend());

    constexpr double tilesWidth = 2 * tileWidth + blockGap;
    Page page(tilesWidth + 2 * blockGap + sideWidth, style);
    QString about = PictureText::tr("reach k = %1 on %L2 cells").arg(problem.reach).arg(problem.leaf.size());
    if (!problem.leaf.unit.empty())
        about +=
            PictureText::tr(", each %1 wide")
                .arg(traitText({.value = cellWidth(problem.leaf) * problem.leaf.scale, .unit = problem.leaf.unit}));
    addHeading(page, comparison.name, about);

    const auto tileRows = (std::ssize(tiles) + 1) / 2;
    const double leafHeight = fittedSize(*tiles.front().picture, {tileWidth, tileRows > 2 ? 150.0 : 190.0}).height();
    const double pitch = tileTitle + leafHeight + blockGap;
    const ScatterPlot plot = evennessPlot(tiles);
    const Legend legend(std::move(entries), page.colours(), figureFont(textSize - 2), 0);
    page.add(std::max(pitch * static_cast<double>(tileRows) - blockGap, plotHeight + blockGap + legend.size().height()),
             [=, colours = page.colours()](QPainter& painter) {
                 for (int at = 0; at < std::ssize(tiles); ++at) {
                     const auto [row, column] = std::div(at, 2);
                     paintTile(painter, tiles[at], {column * (tileWidth + blockGap), row * pitch}, leafHeight, colours);
                 }
                 painter.translate(tilesWidth + 2 * blockGap, 0);
                 painter.setRenderHint(QPainter::Antialiasing);
                 if (!plot.marks().empty())
                     plot.paintAxes(painter, colours);
                 plot.paintLabels(painter, colours);
                 for (const ScatterPlot::Mark& mark : plot.marks())
                     ScatterPlot::paintMark(painter, plot.placeOf(mark.value), mark, inkOf(mark.shape, style));
                 legend.paint(painter, {2 * blockGap, plotHeight + blockGap});
             });
    addScaleBar(page, problem.leaf, viewportIn(*tiles.front().picture, {0, 0, tileWidth, leafHeight}).zoom, tilesWidth);
    if (const MeasureTable table = tableOf(tiles, page.width()); style.table)
        page.add(table.height(),
                 [table, colours = page.colours()](QPainter& painter) { table.paint(painter, colours); });
    for (const std::string& note : comparison.notes)
        page.add(6, [note, colours = page.colours()](QPainter& painter) {
            painter.setFont(figureFont(textSize - 2));
            paintText(painter, {0, 3}, Qt::AlignLeft, translated(note), colours.faintInk);
        });
    return page.finish();
}

} // namespace midrib
