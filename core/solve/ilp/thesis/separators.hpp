// The thesis's minimal vertex separators (section 4.3.1).
#pragma once

#include "solve/ilp/models/linear_model.hpp"

namespace midrib::ilp {

class Separators {
public:
    /// The instance and the budget must outlive this.
    Separators(const Instance& instance, const Budget& budget) : instance_(instance), budget_(budget) {}

    /// Algorithm 2: the minimal separator beside a connected `piece` that parts it from `other`, a cell that is
    /// neither in it nor linked to it. Sorted.
    [[nodiscard]] std::vector<Cell> between(std::span<const Cell> piece, Cell other) const;

    /// Algorithm 1: rows that the point violates, from the pieces of its cells above 0. None if they are connected.
    [[nodiscard]] std::vector<Cut> violatedBy(std::span<const double> point) const;

private:
    const Instance& instance_;
    const Budget& budget_;
};

/// Row 4: if both cells are vein, so is a cell of the separator between them.
Row separatorRow(std::span<const Cell> separator, Cell a, Cell b);

} // namespace midrib::ilp
