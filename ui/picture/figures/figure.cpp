#include "picture/figures/figure.hpp"

#include "picture/figures/page.hpp"
#include "picture/figures/trade_off_plot.hpp"
#include "picture/leaf_picture.hpp"
#include "picture/legend.hpp"
#include "picture/text.hpp"

#include <QLocale>
#include <QPainter>

namespace midrib {
namespace {

using Row = std::pair<QString, QString>;

std::vector<Row> summaryOf(const Problem& problem, const Result& result) {
    const QString status =
        result.status == Status::Infeasible ? PictureText::tr("none exists") : PictureText::tr("none found");
    if (result.vein.empty())
        return {{PictureText::tr("Vein"), status}};
    const QString size = QString::number(result.vein.size());
    const QString count = !goalOf(problem).info().provable ? PictureText::tr("%1, best found").arg(size)
                          : result.status == Status::Optimal
                              ? PictureText::tr("%1, optimal").arg(size)
                              : PictureText::tr("%1, at least %2").arg(size).arg(result.lowerBound);
    std::vector<Row> rows{{PictureText::tr("Vein cells"), count}};
    const Traits traits = measureTraits(problem, result.vein);
    for (const char* key : {"vein_share", "vein_length_per_area", "free_endings", "branch_points", "highest_order",
                            "mean_path", "path_ratio"})
        rows.emplace_back(labelOf(traits.at(key)), traitText(traits.at(key)));
    return rows;
}

struct Panel {
    std::shared_ptr<LeafPicture> picture;
    QString title;
    std::vector<Row> rows;
};

constexpr double panelWidth = 156;
constexpr double panelGap = 16;
constexpr double titleHeight = 16;
constexpr double rowPitch = 10.5;

Panel panelOf(const Problem& problem, const ComparedRun& run, PictureStyle style) {
    const Problem asked = run.askedOf(problem);
    style.sample.reset();
    Panel panel{std::make_shared<LeafPicture>(asked, run.result.vein, style),
                wrapped(titleOf(run), figureFont(textSize + 1, true), panelWidth).value(0),
                summaryOf(asked, run.result)};
    panel.picture->setHighlights({.culprits = run.result.culprits});
    return panel;
}

void paintPanel(QPainter& painter, const Panel& panel, double leafHeight, const Colours& colours) {
    painter.setFont(figureFont(textSize + 1, true));
    paintText(painter, {panelWidth / 2, 6}, Qt::AlignHCenter, panel.title, colours.ink);
    const QRectF area(0, titleHeight, panelWidth, leafHeight);
    panel.picture->paint(painter, area, viewportIn(*panel.picture, area));
    painter.setFont(figureFont(textSize - 2));
    double y = area.bottom() + 3;
    painter.fillRect(QRectF(0, y, panelWidth, 0.4), QColor(colours.faintInk));
    for (const auto& [label, value] : panel.rows) {
        y += rowPitch;
        paintText(painter, {0, y - 3}, Qt::AlignLeft, label, colours.faintInk);
        paintText(painter, {panelWidth, y - 3}, Qt::AlignRight, value, colours.ink);
    }
}

/// Gives all panels one colour scale, and the legend that covers them all.
std::vector<LegendEntry> sharedLegend(const std::vector<Panel>& panels) {
    int high = 0;
    for (const Panel& panel : panels)
        high = std::max(high, panel.picture->scaleEnd());
    std::vector<LegendEntry> entries;
    for (const Panel& panel : panels) {
        panel.picture->extendScale(high);
        addNewEntries(entries, panel.picture->legend());
    }
    return entries;
}

} // namespace

Drawing leafFigure(const Problem& problem, std::span<const Cell> vein, const PictureStyle& style,
                   std::span<const Cell> culprits) {
    const auto picture = std::make_shared<LeafPicture>(problem, vein, style);
    const Verdict verdict = vein.empty() ? Verdict() : verify(problem, vein);
    picture->setHighlights({.loose = verdict.loose,
                            .indirect = verdict.indirect,
                            .oversized = verdict.oversized,
                            .culprits = {culprits.begin(), culprits.end()}});
    const QSizeF size = fittedSize(*picture, {430, 430});
    Page page(std::max(size.width(), 340.0), style);
    const QRectF area(0, 0, page.width(), size.height());
    const Viewport viewport = viewportIn(*picture, area);
    page.add(area.height(), [=](QPainter& painter) { picture->paint(painter, area, viewport); });
    addScaleBar(page, problem.leaf, viewport.zoom);
    page.addLegend(picture->legend());
    return page.finish();
}

QString goalTitle(const Goal& goal) {
    const GoalInfo& info = goal.info();
    if (!info.parameter)
        return translated(info.title);
    return translated(info.title) + ", " +
           (info.parameter->whole() ? toString(goal.areole() ? "A = " + goal.valueText() : goal.setting())
                                    : shortNumber(goal.value));
}

QString titleOf(const ComparedRun& run) {
    return run.title.empty() ? goalTitle(run.goal) : toString(run.title);
}

QString boundsText(const Result& result) {
    if (result.vein.empty())
        return QStringLiteral("–");
    const QString size = QString::number(result.vein.size());
    return result.status == Status::Optimal || result.transportCost
               ? size
               : QStringLiteral("[%1, %2]").arg(result.lowerBound).arg(size);
}

QString traitText(const Trait& trait) {
    if (!trait.value)
        return QStringLiteral("–");
    if (trait.share)
        return PictureText::tr("%1 %").arg(QLocale().toString(*trait.value * 100, 'f', 1));
    const double value = *trait.value;
    const QString number = trait.whole || std::abs(value) < 1e9
                               ? QLocale().toString(value, 'f', trait.whole ? 0 : decimalsOf(value))
                               : shortNumber(value);
    return (number + ' ' + unitText(trait)).trimmed();
}

QString unitText(const Trait& trait) {
    const QString unit = QCoreApplication::translate("Traits", trait.unit.c_str());
    return unit.startsWith(QLatin1String("1/")) ? PictureText::tr("per %1").arg(unit.mid(2)) : unit;
}

QString labelOf(const Trait& trait) {
    return QCoreApplication::translate("Traits", trait.label.c_str());
}

Drawing comparisonFigure(const Problem& problem, std::span<const ComparedRun> runs, const PictureStyle& style) {
    std::vector<Panel> panels;
    std::size_t mostRows = 0;
    for (const ComparedRun& run : runs) {
        panels.push_back(panelOf(problem, run, style));
        mostRows = std::max(mostRows, panels.back().rows.size());
    }

    const auto count = static_cast<int>(panels.size());
    const int columns = count == 4 ? 4 : std::clamp(count, 1, count <= 9 ? 3 : 5);
    Page page(columns * (panelWidth + panelGap) - panelGap, style);
    const double leafHeight = panels.empty() ? 0 : fittedSize(*panels[0].picture, {panelWidth, 190}).height();
    for (int first = 0; first < count; first += columns)
        page.add(titleHeight + leafHeight + 6 + rowPitch * static_cast<double>(mostRows),
                 [=, colours = page.colours()](QPainter& painter) {
                     for (int at = first; at < std::min(count, first + columns); ++at) {
                         paintPanel(painter, panels[at], leafHeight, colours);
                         painter.translate(panelWidth + panelGap, 0);
                     }
                 });
    if (!panels.empty())
        addScaleBar(page, problem.leaf, viewportIn(*panels[0].picture, {0, 0, panelWidth, leafHeight}).zoom);
    page.addLegend(sharedLegend(panels));
    return page.finish();
}

TradeOffFigure tradeOffFigure(const Problem& problem, std::span<const ComparedRun> runs, const PictureStyle& style,
                              std::optional<std::size_t> chosen) {
    const TradeOffPlot plot(problem, runs);
    const std::optional<Panel> panel = chosen ? std::optional(panelOf(problem, runs[*chosen], style)) : std::nullopt;
    const QSizeF size = TradeOffPlot::size;
    Page page(size.width() + (panel ? panelGap + panelWidth : 0), style);
    page.add(size.height(), [=, colours = page.colours()](QPainter& painter) {
        plot.paint(painter, style, chosen);
        painter.translate(size.width() + panelGap, 0);
        if (panel)
            paintPanel(painter, *panel,
                       size.height() - titleHeight - 6 - rowPitch * static_cast<double>(panel->rows.size()), colours);
    });
    return {page.finish(), [plot](QPointF place) { return plot.runAt(place - QPointF(pageBorder, pageBorder)); }};
}

} // namespace midrib
