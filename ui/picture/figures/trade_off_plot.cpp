#include "picture/figures/trade_off_plot.hpp"

#include "picture/text.hpp"

#include <QPainter>

#include <algorithm>

namespace midrib {
namespace {

constexpr QRectF plotFrame(38, 22, 294, 214);

QString settingOf(const Goal& goal) {
    const std::optional<GoalParameter>& parameter = goal.info().parameter;
    return parameter ? toString(parameter->symbol) + ' ' + shortNumber(goal.value) : PictureText::tr("fewest");
}

std::vector<std::size_t> runsByGoal(std::span<const ComparedRun> runs) {
    std::vector<std::size_t> shown;
    for (std::size_t run = 0; run < runs.size(); ++run)
        if (!runs[run].result.vein.empty())
            shown.push_back(run);
    std::ranges::stable_sort(shown, {}, [&](std::size_t run) {
        const Goal& goal = runs[run].goal;
        return std::tuple(goal.areole().has_value(), !goal.info().provable, goal.fewestCells(), goal.value);
    });
    return shown;
}

std::vector<ScatterPlot::Mark> marksOf(const Problem& problem, std::span<const ComparedRun> runs,
                                       std::span<const std::size_t> shown) {
    const auto valueOf = [](const Problem& asked, std::span<const Cell> vein) {
        return QPointF(measureTraits(asked, vein).at("mean_path").value.value_or(0), static_cast<double>(vein.size()));
    };
    std::vector<ScatterPlot::Mark> marks;
    for (const std::size_t at : shown) {
        const ComparedRun& run = runs[at];
        marks.push_back({valueOf(run.askedOf(problem), run.result.vein), settingOf(run.goal),
                         shapeOfGoal(run.goal.info().provable), run.result.status == Status::Optimal});
    }
    if (const std::vector<Cell> real = tracedCells(problem.leaf).cells; !real.empty())
        marks.push_back({valueOf(problem, real),
                         problem.leaf.specimen.value().draft ? PictureText::tr("traced veins, a draft")
                                                             : PictureText::tr("traced veins"),
                         ScatterPlot::Shape::Square, true});
    return marks;
}

} // namespace

TradeOffPlot::TradeOffPlot(const Problem& problem, std::span<const ComparedRun> runs)
    : runs_(runsByGoal(runs)),
      plot_(plotFrame, marksOf(problem, runs, runs_), {PictureText::tr("Mean path to the root, in links"), 0.1},
            {PictureText::tr("Vein cells"), 1}) {}

void TradeOffPlot::paint(QPainter& painter, const PictureStyle& style, std::optional<std::size_t> chosen) const {
    const Colours colours = coloursOf(style);
    const std::vector<ScatterPlot::Mark>& marks = plot_.marks();
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(figureFont(8));
    plot_.paintAxes(painter, colours);
    for (std::size_t at = 1; at < marks.size(); ++at)
        if (marks[at].shape == marks[at - 1].shape) {
            painter.setPen(QPen(QColor::fromRgba(withAlpha(inkOf(marks[at].shape, style), 0.5)), 0.9));
            painter.drawLine(plot_.placeOf(marks[at - 1].value), plot_.placeOf(marks[at].value));
        }
    for (std::size_t at = 0; at < marks.size(); ++at) {
        const QPointF place = plot_.placeOf(marks[at].value);
        ScatterPlot::paintMark(painter, place, marks[at], inkOf(marks[at].shape, style));
        if (at < runs_.size() && runs_[at] == chosen) {
            painter.setPen(QPen(QColor(colours.ink), 0.7));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(place, 2 * ScatterPlot::markRadius, 2 * ScatterPlot::markRadius);
        }
    }

    painter.setFont(figureFont(7));
    plot_.paintLabels(painter, colours);
    QPointF key(plotFrame.left() + ScatterPlot::markRadius, 6);
    const auto explain = [&](bool provable, bool proven, const QString& words) {
        const ScatterPlot::Mark mark{.shape = shapeOfGoal(provable), .filled = proven};
        ScatterPlot::paintMark(painter, key, mark, inkOf(mark.shape, style));
        paintText(painter, key + QPointF(7, 0), Qt::AlignLeft, words, colours.ink);
        key.rx() += textWidth(painter.font(), words) + 20;
    };
    explain(true, true, PictureText::tr("Detour D, proven"));
    explain(true, false, PictureText::tr("not proven"));
    explain(false, false, PictureText::tr("Least transport G, best found"));
    painter.restore();
}

std::optional<std::size_t> TradeOffPlot::runAt(QPointF place) const {
    std::optional<std::size_t> run;
    double nearest = 4 * ScatterPlot::markRadius;
    for (std::size_t at = 0; at < runs_.size(); ++at)
        if (const double away = QLineF(place, plot_.placeOf(plot_.marks()[at].value)).length(); away < nearest) {
            nearest = away;
            run = runs_[at];
        }
    return run;
}

} // namespace midrib
