// Reliability branching: columns are tried on the LP until their past effect on the bound can be trusted.
#pragma once

#include "solve/ilp/tree/relaxation.hpp"

#include <array>

namespace midrib::ilp {

struct Branch {
    int column = -1;              ///< −1 if every binary column is fixed
    double value = 0;             ///< the column's value in the LP
    std::array<double, 2> bounds; ///< proven for the column at 0 and at 1
    /// Orbital branching: the column's mirror image, or −1 if no symmetry is used. One side fixes both alike. A vein in
    /// which they differ lies on the other side, or its mirror image does.
    int twin = -1;

    /// Whether the child on that side is as symmetric as its parent. Of a pair, that is the side nearer to the value,
    /// which would gain less from one column alone.
    [[nodiscard]] bool symmetric(int side) const {
        return twin == column || (twin >= 0 && side == (value > 0.5 ? 1 : 0));
    }
    /// What the child on that side fixes.
    [[nodiscard]] std::vector<Fixing> fixings(int side) const;
};

/// What fixing each column has done for the bound. Any thread may use it.
class BranchRecords {
public:
    explicit BranchRecords(const LinearModel& model);

    /// Notes that fixing the column at `side` raised the bound by `gain`.
    void learn(const Branch& branch, int side, double gain);
    [[nodiscard]] std::array<double, 2> expectedGains(const Branch& branch) const;
    [[nodiscard]] bool reliable(int column) const;

private:
    struct Record {
        double gain = 0; ///< summed, for each unit that the column moved
        int count = 0;
    };

    mutable std::mutex mutex_;
    std::vector<std::array<Record, 2>> records_; // up to the last binary column
    std::array<Record, 2> overall_;
};

/// Picks a column at the LP's solution, which gave the proof. The LP ends where it stood, but its point is lost.
/// `twins` is empty, or a symmetry of the node's veins.
Branch chooseBranch(const LinearModel& model, Relaxation& lp, BranchRecords& records, const Proof& proof, int cutoff,
                    ThreadPool& pool, std::span<const Cell> twins = {});

} // namespace midrib::ilp
