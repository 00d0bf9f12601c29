#include "solve/ilp/tree/branching.hpp"

#include "solve/ilp/tuning.hpp"

#include <algorithm>

namespace midrib::ilp {
namespace {

double score(double down, double up) {
    return std::max(down, 1e-3) * std::max(up, 1e-3);
}

double distanceTo(int side, double value) {
    return side == 0 ? value : 1 - value;
}

} // namespace

Brancher::Brancher(const LinearModel& model, Relaxation& lp) : model_(model), lp_(lp), records_(model.columns.size()) {}

void Brancher::learn(int column, double value, int side, double gain) {
    const double distance = distanceTo(side, value);
    if (distance < 0.01)
        return;
    for (Record* record : {&records_[column][side], &overall_[side]}) {
        record->gain += std::clamp(gain, 0.0, 2.0) / distance;
        ++record->count;
    }
}

double Brancher::expectedGain(int column, double value, int side) const {
    const Record& record = records_[column][side].count > 0 ? records_[column][side] : overall_[side];
    return distanceTo(side, value) * (record.count > 0 ? record.gain / record.count : 1);
}

// For a point whose cells are whole but are no vein, or that the LP solver failed on. Only the cells decide what is a
// vein.
Branch Brancher::anyOpenColumn(double bound) const {
    Branch branch{.bounds = {bound, bound}};
    for (Cell cell = 0; cell < model_.cells; ++cell)
        if (lp_.open(cell) && (branch.column < 0 || lp_.point()[cell] > branch.value)) {
            branch.column = cell;
            branch.value = lp_.point()[cell];
        }
    return branch;
}

double Brancher::tryOut(Branch& branch, double estimate, const Relaxation::Bookmark& start, int cutoff) {
    std::array<double, 2> gains{};
    for (const int side : {0, 1}) {
        lp_.fix(branch.column, side);
        const Proof proof = lp_.solve(cutoff, Effort::Trial);
        gains[side] = proof.estimate - estimate;
        learn(branch.column, branch.value, side, gains[side]);
        branch.bounds[side] = std::max(branch.bounds[side], proof.bound);
        lp_.release(branch.column);
        lp_.resume(start);
    }
    return score(gains[0], gains[1]);
}

Branch Brancher::choose(const Proof& proof, int cutoff) {
    const double bound = proof.bound;
    std::vector<std::pair<double, Branch>> candidates;
    for (int column = 0; column < static_cast<int>(model_.columns.size()); ++column) {
        const double value = lp_.point()[column];
        if (model_.columns[column].domain == Domain::Binary && lp_.fractional(value) && lp_.open(column))
            candidates.emplace_back(score(expectedGain(column, value, 0), expectedGain(column, value, 1)) * value,
                                    Branch{column, value, {bound, bound}});
    }
    // Cells come first: the other binaries only choose among the trees of one vein.
    if (!candidates.empty() && candidates.front().second.column < model_.cells)
        std::erase_if(candidates, [&](const auto& candidate) { return candidate.second.column >= model_.cells; });
    if (candidates.empty())
        return anyOpenColumn(bound);
    const auto better = [](const auto& a, const auto& b) { return a.first > b.first; };
    std::stable_sort(candidates.begin(), candidates.end(), better);
    candidates.resize(std::min(candidates.size(), tuning::mostTrials));

    const Relaxation::Bookmark start = lp_.bookmark();
    for (auto& [merit, branch] : candidates) {
        const auto& [down, up] = records_[branch.column];
        if (std::min(down.count, up.count) >= tuning::reliableRecord)
            continue;
        merit = tryOut(branch, proof.estimate, start, cutoff);
        if (roundedUp(std::max(branch.bounds[0], branch.bounds[1])) >= cutoff)
            return branch;
    }
    return std::min_element(candidates.begin(), candidates.end(), better)->second;
}

} // namespace midrib::ilp
