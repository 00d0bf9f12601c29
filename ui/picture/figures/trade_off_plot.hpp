// Vein cells against mean path: what directness costs.
#pragma once

#include "io/reports/run_table.hpp"
#include "picture/export.hpp"

namespace midrib {

class TradeOffPlot {
public:
    /// Runs with no vein are left out. The leaf's traced veins are a point too.
    TradeOffPlot(const Problem& problem, std::span<const ComparedRun> runs);

    /// In points, with the key.
    static constexpr QSizeF size{340, 270};

    /// Paints from (0, 0), and rings the chosen run's point.
    void paint(QPainter& painter, const PictureStyle& style, std::optional<std::size_t> chosen) const;
    /// The run whose point is at this place, or near it.
    [[nodiscard]] std::optional<std::size_t> runAt(QPointF place) const;

private:
    struct Mark {
        std::size_t run;
        Goal goal;
        double path;
        double cells;
        bool proven;
    };
    struct Range {
        double low = 0;
        double high = 1;
        double step = 1;
    };

    [[nodiscard]] QPointF placeOf(double path, double cells) const;
    [[nodiscard]] QPointF placeOf(const Mark& mark) const { return placeOf(mark.path, mark.cells); }
    void paintAxes(QPainter& painter, const Colours& colours) const;
    void paintLabels(QPainter& painter, const Colours& colours) const;

    std::vector<Mark> marks_; // by goal, so that each series is in order
    std::optional<Mark> traced_;
    Range paths_;
    Range cells_;
};

} // namespace midrib
