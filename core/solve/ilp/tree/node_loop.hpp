// The cutting-plane loop of one node: solve the LP and cut off its point, until the bound closes the node or stalls.
// The solver's tree and the search that writes a certificate both run it.
#pragma once

#include "solve/ilp/tree/branching.hpp"
#include "solve/ilp/tuning.hpp"

namespace midrib::ilp {

class NodeLoop {
public:
    virtual ~NodeLoop() = default;

protected:
    /// The branch that made a node.
    struct Origin {
        Branch branch;
        int side = 0;
        double estimate = 0; ///< of the parent
    };
    enum class Next { Again, Close, Split };
    struct Lap {
        Proof proof;
        Next next;
    };

    /// The arguments must outlive it.
    NodeLoop(const LinearModel& model, LpSolverMaker makeSolver, const Separation& separate, BranchRecords& records,
             Board& board, Budget& budget, std::uint64_t seed)
        : lp_(model, makeSolver, budget), random_(seed), cells_(model.cells), separate_(separate), records_(records),
          board_(board) {}

    /// Starts on the node that the LP stands at.
    void begin(tuning::Patience patience, std::optional<Origin> origin = {});
    /// One solve, and one round of cuts. Throws Halt.
    Lap lap(ThreadPool& pool);
    /// Reduced-cost fixing: fixes each open column whose dearer end alone would close the node, and lists them.
    std::vector<Fixing> fixByReducedCost(const Proof& proof);
    [[nodiscard]] bool closes(double bound) const { return roundedUp(bound) >= cutoff(); }
    /// By how much the estimate has risen since the node's last point, as a share of the gap that is left.
    [[nodiscard]] double rise(const Proof& proof) const {
        return (proof.estimate - lastEstimate_) / std::max(cutoff() - proof.estimate, 1.0);
    }

    Relaxation lp_;
    Random random_;

private:
    /// Only veins with fewer cells are sought.
    [[nodiscard]] virtual int cutoff() const = 0;
    /// Hears of each solve, finished or not.
    virtual void onSolved(const Proof& proof) = 0;
    /// Sees each point of an open node before it is cut off. `round` counts them from 0, and `whole` is whether the
    /// point decides every cell.
    virtual void onPoint(const Proof& /*proof*/, std::span<const double> /*point*/, int /*round*/, bool /*whole*/) {}

    const Cell cells_;
    const Separation& separate_;
    BranchRecords& records_;
    Board& board_;

    tuning::Patience patience_;
    std::optional<Origin> origin_;
    int round_ = 0;
    int stalled_ = 0;
    double lastEstimate_ = 0;
    double mark_ = 0; // the estimate at the last progress
};

} // namespace midrib::ilp
