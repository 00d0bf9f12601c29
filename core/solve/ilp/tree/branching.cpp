#include "solve/ilp/tree/branching.hpp"

#include "solve/ilp/tuning.hpp"

#include <algorithm>
#include <cmath>

namespace midrib::ilp {
namespace {

struct Candidate {
    Branch branch;
    std::array<double, 2> gains;

    [[nodiscard]] double score() const {
        return std::max(gains[0], tuning::leastGain) * std::max(gains[1], tuning::leastGain);
    }
    [[nodiscard]] bool futile() const { return std::min(gains[0], gains[1]) < tuning::futileGain; }
};

double distanceTo(int side, double value) {
    return side == 0 ? value : 1 - value;
}

// For a point whose cells are whole but are no vein, or that the LP solver failed on. Only the cells decide what is a
// vein.
Branch anyOpenCell(Cell cells, const Relaxation& lp, double bound) {
    Branch branch{.bounds = {bound, bound}};
    for (Cell cell = 0; cell < cells; ++cell)
        if (lp.open(cell) && (branch.column < 0 || lp.point()[cell] > branch.value)) {
            branch.column = cell;
            branch.value = lp.point()[cell];
        }
    return branch;
}

} // namespace

std::vector<Fixing> Branch::fixings(int side) const {
    if (twin != column && symmetric(side))
        return {{column, side}, {twin, side}};
    return {{column, side}};
}

BranchRecords::BranchRecords(const LinearModel& model) {
    const auto last = std::find_if(model.columns.rbegin(), model.columns.rend(),
                                   [](const Column& column) { return column.domain == Domain::Binary; });
    records_.resize(model.columns.rend() - last);
}

void BranchRecords::learn(const Branch& branch, int side, double gain) {
    const double distance = distanceTo(side, branch.value);
    if (distance < 0.01)
        return;
    const std::lock_guard lock(mutex_);
    for (Record* record : {&records_[branch.column][side], &overall_[side]}) {
        record->gain += std::clamp(gain, 0.0, 2.0) / distance;
        ++record->count;
    }
}

std::array<double, 2> BranchRecords::expectedGains(const Branch& branch) const {
    const std::lock_guard lock(mutex_);
    std::array<double, 2> gains{};
    for (const int side : {0, 1}) {
        const Record& own = records_[branch.column][side];
        const Record& record = own.count > 0 ? own : overall_[side];
        gains[side] = distanceTo(side, branch.value) * (record.count > 0 ? record.gain / record.count : 1);
    }
    return gains;
}

bool BranchRecords::reliable(int column) const {
    const std::lock_guard lock(mutex_);
    return std::min(records_[column][0].count, records_[column][1].count) >= tuning::reliableRecord;
}

Branch chooseBranch(const LinearModel& model, Relaxation& lp, BranchRecords& records, const Proof& proof, int cutoff,
                    ThreadPool& pool, std::span<const Cell> twins) {
    std::vector<Candidate> candidates;
    for (int column = 0; column < std::ssize(model.columns); ++column) {
        // Cells come first: the other binaries only choose among the trees of one vein.
        if (column == model.cells && !candidates.empty())
            break;
        Branch branch{column, lp.point()[column], {proof.bound, proof.bound}};
        if (column < std::ssize(twins) && lp.open(twins[column])) {
            if (twins[column] < column && lp.fractional(lp.point()[twins[column]]))
                continue; // the pair is a candidate already
            branch.twin = twins[column];
        }
        if (model.columns[column].domain == Domain::Binary && lp.fractional(branch.value) && lp.open(column))
            candidates.push_back({branch, records.expectedGains(branch)});
    }
    if (candidates.empty())
        return anyOpenCell(model.cells, lp, proof.bound);

    const auto tryOut = [&](Candidate& candidate) {
        for (Branch& branch = candidate.branch; const int side : {0, 1}) {
            const Proof trial = lp.tryOut(branch.fixings(side), cutoff, pool);
            candidate.gains[side] = trial.estimate - proof.estimate;
            records.learn(branch, side, candidate.gains[side]);
            branch.bounds[side] = std::max(branch.bounds[side], trial.bound);
        }
        return roundedUp(std::max(candidate.branch.bounds[0], candidate.branch.bounds[1])) >= cutoff;
    };
    std::ranges::stable_sort(candidates, std::greater(), [](const Candidate& each) {
        return each.score() * std::pow(each.branch.value, tuning::weightOfUse);
    });
    const auto likeliest = std::span(candidates).first(std::min(candidates.size(), tuning::mostTrials));
    for (Candidate& candidate : likeliest)
        if (!records.reliable(candidate.branch.column) && tryOut(candidate))
            return candidate.branch;
    Candidate best = std::ranges::max(likeliest, {}, &Candidate::score);
    if (!best.futile())
        return best.branch;

    // A first-order method ends amid the best points, where most fractions are mere ties. Those of a corner are not.
    const std::vector<double> corner = lp.corner(pool);
    std::ranges::stable_sort(candidates, {},
                             [&](const Candidate& each) { return std::abs(corner[each.branch.column] - 0.5); });
    for (Candidate& candidate : std::span(candidates).first(std::min(candidates.size(), tuning::mostCornerTrials))) {
        if (!lp.fractional(corner[candidate.branch.column]))
            break;
        if (tryOut(candidate) || !candidate.futile())
            return candidate.branch;
    }
    return best.branch;
}

} // namespace midrib::ilp
