// One trait across the leaves of a study, or two against each other.
#pragma once

#include "io/reports/run_table.hpp"
#include "picture/export.hpp"

namespace midrib {

struct StudyPlot {
    Drawing drawing;
    std::function<std::optional<std::size_t>(QPointF)> rowAt; ///< the row whose point is at a place in the drawing
};

/// `up` and `across` are keys of the network. Without `across`, the leaves stand in their order. Leaves with no scale
/// are left out if others have one.
StudyPlot studyPlot(std::span<const RunFields> rows, const std::string& up, const std::string& across,
                    const QString& title, const PictureStyle& style);

/// A measure's name with its unit, for lengths in `unit`.
QString measureTitle(const std::string& key, const std::string& unit, const QString& between = " ");

} // namespace midrib
