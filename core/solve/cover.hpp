// The problem with its balls written out: choose cells so that every ball holds one.
#pragma once

#include "solve/effort.hpp"
#include "solve/instance.hpp"
#include "solve/lists.hpp"

namespace midrib {

struct Cover {
    const Instance* instance = nullptr;
    Lists cellsOf; ///< for each ball, its allowed cells
    Lists ballsOf; ///< for each cell, the balls that hold it, in rising order

    [[nodiscard]] int ballCount() const { return cellsOf.size(); }
};

/// Ball w is that of cell w. None after a stop, or if the balls are too large to keep: the memory taken stays linear in
/// the leaf, whatever the reach. The instance must outlive the cover.
std::optional<Cover> makeCover(const Instance& instance, std::size_t memoryLimit = SIZE_MAX,
                               const ShouldStop& shouldStop = {});

/// The most pairs of ball and cell that a cover may hold.
std::size_t coverItemLimit(const Instance& instance, std::size_t memoryLimit);

} // namespace midrib
