// Figures of a leaf's real veins.
#pragma once

#include "picture/export.hpp"
#include "study/comparison.hpp"

namespace midrib {

/// The traced veins on the leaf's picture, beside their measures. `name` is the leaf's.
Drawing networkFigure(const Problem& problem, const std::optional<Venation>& veins, const std::string& name,
                      PictureStyle style = {});

/// A panel for the real veins and for each goal, a plot of evenness against path ratio, and a table.
Drawing realVeinsFigure(const VeinComparison& comparison, PictureStyle style = {});

} // namespace midrib
