// The problem with its balls written out: choose cells so that every ball holds one.
#pragma once

#include "solve/ground/board.hpp"
#include "solve/ground/instance.hpp"
#include "solve/support/lists.hpp"

namespace midrib {

struct Cover {
    const Instance* instance = nullptr;
    Lists cellsOf; ///< for each ball, its allowed cells, nearest to its centre first
    Lists ballsOf; ///< for each cell, the balls that hold it, in rising order

    [[nodiscard]] int ballCount() const { return cellsOf.size(); }
};

/// About how many cells all balls hold together, judged by a few of them.
double ballEntries(const Instance& instance);

/// Ball w is that of cell w. One that holds a required cell is that cell alone, so its price pays for that cell. None
/// after a stop, or if there would be more than `itemLimit` pairs of ball and cell. The instance must outlive the
/// cover.
std::optional<Cover> makeCover(const Instance& instance, std::size_t itemLimit = SIZE_MAX,
                               const ShouldStop& shouldStop = {});

/// The cover for a solve, whose memory stays linear in the leaf whatever the reach. If the balls are too large for
/// that, the board is told why there is none.
std::optional<Cover> makeCover(const Instance& instance, Board& board);

/// Offers each cell that lies in all balls as a vein by itself.
void offerSingleCells(const Cover& cover, Board& board);

} // namespace midrib
