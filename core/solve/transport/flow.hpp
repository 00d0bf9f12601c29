// A vein with the tree and the loads of docs/traits.md, kept up to date as cells come and go. A change takes time in
// proportion to the cells whose depth, supplier or load it changes, and can be taken back.
#pragma once

#include "solve/ground/instance.hpp"

namespace midrib::transport {

class Flow {
public:
    /// `vein` is connected and holds the root. The instance must outlive the flow.
    Flow(const Instance& instance, std::span<const Cell> vein);

    [[nodiscard]] bool isVein(Cell cell) const { return nodes_[cell].depth != none; }
    [[nodiscard]] Cell parent(Cell cell) const { return nodes_[cell].parent; }
    [[nodiscard]] int depth(Cell cell) const { return nodes_[cell].depth; }
    /// The sum of load ^ exponent, where every cell draws on the nearest vein cell, however far that is.
    [[nodiscard]] double cost() const { return cost_; }
    /// The links by which cells lie beyond the reach, in all. The vein is valid if it is 0.
    [[nodiscard]] int shortfall() const { return shortfall_; }

    /// Starts a change that may alter the depth of so many cells.
    void begin(int mostDepths);
    /// These two return false if the vein would be in pieces, or the change has grown too large. It must then be
    /// undone.
    bool add(Cell cell);
    bool remove(Cell cell);
    /// Works out the suppliers, loads, cost and shortfall after the cells that were added and removed.
    void settle() {
        settleSupply();
        settleLoads();
    }
    /// Takes back all since begin().
    void undo();

private:
    static constexpr int none = -1;

    /// Distance, the supplier's depth, and the supplier, from the high bits down. So the least is the one that counts.
    using Supply = std::uint64_t;
    static constexpr int cellBits = 22;
    static constexpr int depthBits = 21;
    static constexpr Supply oneLink = Supply{1} << (cellBits + depthBits);
    static constexpr Supply noSupply = Supply{1} << 63;
    static Cell supplierIn(Supply supply) { return static_cast<Cell>(supply & ((1U << cellBits) - 1)); }

    struct Node {
        Supply supply = noSupply;
        int depth = none;
        Cell parent = none;
        int load = 0;
        std::uint32_t savedIn = 0; // the change in which its old value was saved
    };

    Node& changing(Cell cell);
    [[nodiscard]] auto saved() const { return std::span(saved_).first(savedCount_); }
    [[nodiscard]] Cell nearestToRootBeside(Cell cell) const;
    [[nodiscard]] int excess(Supply supply) const;
    bool spreadDepths(std::size_t from);
    void releaseCellsOf(Cell supplier);
    void settleSupply();
    void settleLoads();
    void carry(Cell cell, int cells);

    const Graph& graph_;
    const int reach_;
    std::vector<double> power_;
    std::vector<Node> nodes_;
    double cost_ = 0;
    int shortfall_ = 0;

    std::uint32_t change_ = 0;
    std::vector<std::pair<Cell, Node>> saved_; // with room for every cell
    std::size_t savedCount_ = 0;
    double savedCost_ = 0;
    int savedShortfall_ = 0;
    int depthsLeft_ = 0;

    std::vector<Cell> queue_;
    std::vector<int> carried_;   // for each cell, the change of its load that is still to be passed on
    std::vector<Cell> nextDue_;  // chains the cells of one depth that have such a change
    std::vector<Cell> firstDue_; // for each depth
    int deepestDue_ = 0;
    int due_ = 0;
};

} // namespace midrib::transport
