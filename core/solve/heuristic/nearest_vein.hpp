// For each cell, a nearest vein cell and the distance to it, kept up as the vein changes. The time goes with the cells
// whose distance changes, so it needs no balls.
#pragma once

#include "model/graph.hpp"
#include "solve/support/index_set.hpp"
#include "solve/support/work.hpp"

namespace midrib {

class NearestVein {
public:
    /// The graph must outlive this.
    explicit NearestVein(const Graph& graph) : graph_(graph), vein_(graph.size()), nearest_(graph.size()) {}

    [[nodiscard]] const IndexSet& vein() const { return vein_; }
    [[nodiscard]] int distance(Cell cell) const { return nearest_[cell].distance; }
    /// −1 if no vein cell can be reached. Any other cell outside the vein has a neighbour that is one link nearer to
    /// the same source.
    [[nodiscard]] Cell source(Cell cell) const { return nearest_[cell].source; }
    [[nodiscard]] Work work() const { return work_; }

    void add(std::span<const Cell> cells);
    /// Returns the cells whose source was removed.
    std::vector<Cell> remove(std::span<const Cell> cells);

    /// Makes the changes so far final.
    void keep() { log_.clear(); }
    /// Takes back the changes since keep().
    void undo();

private:
    static constexpr int far = INT32_MAX - 1;
    struct Nearest {
        int distance = far;
        Cell source = -1;
    };

    void assign(Cell cell, Nearest nearest);
    void set(Cell cell, Nearest nearest);
    void spreadFrom(std::span<const Cell> starts);

    const Graph& graph_;
    IndexSet vein_;
    std::vector<Nearest> nearest_;
    std::vector<std::pair<Cell, Nearest>> log_;
    std::vector<Cell> queue_;
    Work work_ = 0;
};

} // namespace midrib
