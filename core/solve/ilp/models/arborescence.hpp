// The vein as a tree of arcs that grows from a source outside the leaf. docs/ilp-models.md states the rows.
#pragma once

#include "solve/ilp/models/linear_model.hpp"
#include "solve/ilp/models/targets.hpp"

namespace midrib::ilp {

/// What arcs run between. Node c is cell c, and the next one is the source. For direct paths a cell has a node for each
/// depth that it can have along the vein, and all but its first come after the source.
using Node = int;

struct Arc {
    Node from = 0;
    Node to = 0;
    int column = 0;
};

/// Without more rows, a solution may hold cycles that the source does not reach. With nodes by depth there are none.
struct Arborescence {
    /// `targets` are those of supplyTargets(), or the minimal ones among them.
    Arborescence(const Instance& instance, const std::vector<Target>& targets, Budget& budget);

    [[nodiscard]] Node source() const { return model.cells; }
    [[nodiscard]] int nodeCount() const { return static_cast<int>(into.size()); }
    [[nodiscard]] std::vector<Node> nodesOf(std::span<const Cell> cells) const;
    /// The row that asks for an arc into the nodes from outside them.
    [[nodiscard]] Row entering(std::span<const Node> nodes) const;

    LinearModel model;
    std::vector<Arc> arcs;
    std::vector<std::vector<Arc>> into; ///< for each node

private:
    void addArcs(const Instance& instance, const Target& starts);
    void addArcsByDepth(const Instance& instance);
    void addArc(Node from, Node to, Domain domain);
    void addStartRows(const Target& starts);
    void addParentRows(const Graph& graph);
    [[nodiscard]] bool leadsOnTo(const Graph& graph, const Arc& before, Cell next) const;

    std::vector<Cell> cellOf_;
    std::vector<std::vector<Node>> laterNodes_; // for each cell
};

} // namespace midrib::ilp
