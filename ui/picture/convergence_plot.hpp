// The incumbent and the lower bound over time, for the window and for export.
#pragma once

#include "picture/export.hpp"

namespace midrib {

struct ConvergencePoint {
    double seconds = 0;
    int size = 0; ///< of the incumbent; 0 while there is none
    int lowerBound = 0;
};

struct ConvergencePlot {
    std::vector<ConvergencePoint> points; ///< in the order of time
    double seconds = 0;                   ///< the time so far, if that is past the last point
    std::optional<std::size_t> marked;    ///< the point that is being replayed
    Background background = Background::Light;

    /// Paints axes, lines and their names in the painter's font, but no background.
    void paint(QPainter& painter, const QRectF& area) const;
    /// The point that holds at `x`, when the plot is painted in that area and font.
    [[nodiscard]] std::optional<std::size_t> pointAt(double x, const QRectF& area, const QFont& font) const;
};

Drawing convergenceFigure(const ConvergencePlot& plot);

} // namespace midrib
