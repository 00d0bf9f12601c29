// The incumbent and the lower bound over time, for the window and for export.
#pragma once

#include "midrib/files.hpp"
#include "picture/export.hpp"

namespace midrib {

/// Under least transport, it shows the cost alone.
struct ConvergencePlot {
    std::vector<Milestone> points;     ///< in the order of time
    double seconds = 0;                ///< the time so far, if that is past the last point
    std::optional<std::size_t> marked; ///< the point that is being replayed
    Background background = Background::Light;

    /// Paints axes, lines and their names in the painter's font, but no background.
    void paint(QPainter& painter, const QRectF& area) const;
    /// The point that holds at `x`, when the plot is painted in that area and font.
    [[nodiscard]] std::optional<std::size_t> pointAt(double x, const QRectF& area, const QFont& font) const;
};

Drawing convergenceFigure(const ConvergencePlot& plot);

} // namespace midrib
