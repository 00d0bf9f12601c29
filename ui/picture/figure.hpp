// Figures for a paper: one leaf, or several results side by side.
#pragma once

#include "picture/export.hpp"
#include "traits/traits.hpp"

namespace midrib {

/// The leaf with its legend, a scale bar if its real size is known, and its caption. The vein may be empty or
/// invalid; what is wrong with it shows, and so do the `culprits`.
Drawing leafFigure(const Problem& problem, std::span<const Cell> vein, const PictureStyle& style = {},
                   std::span<const Cell> culprits = {});

/// One solve of a comparison.
struct ComparedRun {
    QString title; ///< plain text, such as "k = 2"
    int reach = 2;
    Result result;
    QString method; ///< the method as it was asked for, with its extra rows; by default the result's
};

/// "26" when proven, else the range "[24, 26]" from the lower bound to the size, or a dash.
QString boundsText(const Result& result);

/// A trait's value and unit, for people.
QString traitText(const Trait& trait);
QString labelOf(const Trait& trait);

/// The runs side by side, each over its main traits. Each run's reach replaces the problem's.
Drawing comparisonFigure(const Problem& problem, std::span<const ComparedRun> runs, const PictureStyle& style = {});

} // namespace midrib
