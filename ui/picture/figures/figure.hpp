// Figures for a paper: one leaf, or several results side by side.
#pragma once

#include "io/reports/run_table.hpp"
#include "picture/export.hpp"

namespace midrib {

/// The leaf with its legend, a scale bar if its real size is known, and its caption. The vein may be empty or
/// invalid; what is wrong with it shows, and so do the `culprits`.
Drawing leafFigure(const Problem& problem, std::span<const Cell> vein, const PictureStyle& style = {},
                   std::span<const Cell> culprits = {});

/// "Fewest cells", "Direct paths, detour 2" or "Least transport, 0.5".
QString goalTitle(const Goal& goal);
QString titleOf(const ComparedRun& run);

/// "26" when proven, else the range "[24, 26]" from the lower bound to the size, or a dash.
QString boundsText(const Result& result);

/// A trait's value and unit, for people.
QString traitText(const Trait& trait);
QString unitText(const Trait& trait);
QString labelOf(const Trait& trait);

/// The runs side by side, each over its main traits. Each run's reach and goal replace the problem's.
Drawing comparisonFigure(const Problem& problem, std::span<const ComparedRun> runs, const PictureStyle& style = {});

struct TradeOffFigure {
    Drawing drawing;
    std::function<std::optional<std::size_t>(QPointF)> runAt; ///< the run whose point is at a place in the drawing
};

/// Vein cells against mean path for each run and, if one is chosen, its vein beside the plot.
TradeOffFigure tradeOffFigure(const Problem& problem, std::span<const ComparedRun> runs, const PictureStyle& style = {},
                              std::optional<std::size_t> chosen = {});

} // namespace midrib
