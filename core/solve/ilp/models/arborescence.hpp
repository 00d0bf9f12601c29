// The vein as a tree of arcs that grows from a source outside the leaf. docs/ilp-models.md states the rows.
#pragma once

#include "solve/ilp/models/linear_model.hpp"
#include "solve/ilp/models/targets.hpp"

namespace midrib::ilp {

struct Arc {
    Cell from = 0; ///< the source is the cell after the leaf's last
    Cell to = 0;
    int column = 0;
};

/// Without more rows, a solution may hold cycles that the source does not reach.
struct Arborescence {
    /// `targets` are those of supplyTargets().
    Arborescence(const Instance& instance, const std::vector<Target>& targets, Budget& budget);

    [[nodiscard]] Cell source() const { return model.cells; }
    /// The row that asks for an arc into the cells from outside them.
    [[nodiscard]] Row entering(std::span<const Cell> cells) const;

    LinearModel model;
    std::vector<Arc> arcs;
    std::vector<std::vector<Arc>> into; ///< for each cell

private:
    void addArcs(const Instance& instance, const Target& starts);
    void addArc(Cell from, Cell to, Domain domain);
    void addStartRows(const Target& starts);
    void addParentRows(const Graph& graph);

    mutable std::vector<char> inside_;
};

} // namespace midrib::ilp
