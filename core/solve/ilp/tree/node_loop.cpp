#include "solve/ilp/tree/node_loop.hpp"

#include <algorithm>
#include <cmath>

namespace midrib::ilp {

void NodeLoop::begin(tuning::Patience patience, std::optional<Origin> origin) {
    patience_ = patience;
    origin_ = origin;
    round_ = stalled_ = 0;
    mark_ = lastEstimate_ = 0;
}

NodeLoop::Lap NodeLoop::lap(ThreadPool& pool) {
    Proof proof = lp_.solve(cutoff(), Effort::Stage, pool);
    onSolved(proof);
    if (proof.unfinished && !closes(proof.bound))
        return {std::move(proof), Next::Again};
    if (origin_ && round_ == 0)
        records_.learn(origin_->branch, origin_->side, proof.estimate - origin_->estimate);
    if (closes(proof.bound))
        return {std::move(proof), Next::Close};

    const std::vector<double> point(lp_.point().begin(), lp_.point().end());
    const bool whole =
        std::none_of(point.begin(), point.begin() + cells_, [&](double value) { return lp_.fractional(value); });
    onPoint(proof, point, round_++, whole);
    if (closes(proof.bound))
        return {std::move(proof), Next::Close};

    const bool brisk = rise(proof) > tuning::briskRise;
    lastEstimate_ = proof.estimate;
    const double open = std::abs(cutoff() - 1 - proof.estimate);
    const double progress = std::clamp(tuning::progressPerOpenCell * open, tuning::leastProgress, patience_.progress);
    stalled_ = proof.estimate > mark_ + progress ? 0 : stalled_ + 1;
    mark_ = stalled_ == 0 ? proof.estimate : mark_;
    lp_.retireIdleCuts();
    if (stalled_ < patience_.rounds || whole) {
        const auto [found, added] = lp_.cutOff(point, separate_, random_, pool, brisk);
        board_.countRows(found);
        if (added > 0)
            return {std::move(proof), Next::Again};
    }
    const bool lags = roundedUp(proof.estimate - progress) > roundedUp(proof.bound);
    return {std::move(proof), lags && patience_.extraSolves-- > 0 ? Next::Again : Next::Split};
}

std::vector<Fixing> NodeLoop::fixByReducedCost(const Proof& proof) {
    std::vector<Fixing> fixings;
    for (int column = 0; column < std::ssize(proof.reducedCosts); ++column)
        if (const double cost = proof.reducedCosts[column];
            cost != 0 && lp_.open(column) && closes(proof.bound + std::abs(cost))) {
            fixings.push_back({column, cost > 0 ? 0 : 1});
            lp_.fix(column, fixings.back().value);
        }
    return fixings;
}

} // namespace midrib::ilp
