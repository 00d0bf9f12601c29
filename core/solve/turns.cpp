#include "solve/turns.hpp"

#include "solve/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace midrib {

using namespace sharing;

bool takeRound(Rounds& engine, Board& board, ThreadPool& pool, std::size_t memoryLimit) {
    const Ledger::Turn turn(board.ledger(), engine.name());
    const Work before = engine.work();
    const bool more = engine.round(pool, memoryLimit);
    turn.spend(engine.work() - before);
    return more;
}

double Turns::Account::afterNextRound(double share) const {
    return used + roundGrowth * static_cast<double>(lastRound) / share;
}

void Turns::Account::charge(Work round, double share) {
    lastRound = std::max<Work>(round, 1);
    used += static_cast<double>(lastRound) / share;
}

Standing Turns::Prover::standing() const {
    return outsider ? Standing{engine->standing().bound - outsiderHandicap} : engine->standing();
}

void Turns::add(std::unique_ptr<Rounds> engine, Work setUp, bool outsider) {
    provers_.push_back({std::move(engine), {static_cast<double>(setUp + (outsider ? outsiderDelay : 0))}, outsider});
}

double Turns::lead() const {
    double highest = 0;
    for (const Prover& prover : provers_)
        highest = std::max(highest, prover.standing().bound);
    return highest;
}

double Turns::shareOf(const Prover& prover) const {
    const Standing standing = prover.standing();
    return standing.rising ? 1 : std::max(leastShare, std::pow(shareLostPerCell, standing.bound - lead()));
}

double Turns::heuristicsShare() const {
    const auto closing = [&](const Prover& prover) { return prover.closing && shareOf(prover) >= 1; };
    if (board_.cutoff() - board_.bound() > mostClosableCells)
        return supportAccount_ || std::ranges::any_of(provers_, closing) ? gainingShare : shareWithoutHope;
    const double staleness = improver_.staleness();
    const double suspicion = board_.cutoff() - lead() - suspectGap;
    const bool gaining = staleness <= stalenessOfGaining || suspicion > 0;
    return (gaining ? gainingShare : idleShare) *
           std::clamp(std::max(stalenessOfFading / staleness, suspicion), faintestShare, 1.0);
}

Turns::Turn Turns::nextTurn(const Prover* leftOut) {
    Turn next{Turn::Heuristics};
    double earliest = heuristics_.afterNextRound(heuristicsShare());
    double leastUsed = HUGE_VAL;
    for (Prover& prover : provers_) {
        leastUsed = std::min(leastUsed, prover.account.used);
        const double end = prover.account.afterNextRound(shareOf(prover));
        if (&prover != leftOut && (end < earliest || (end == earliest && next.prover == nullptr))) {
            next = {Turn::Proving, &prover};
            earliest = end;
        }
    }
    if (!supportAccount_ && support_ != nullptr && support_->ready())
        supportAccount_ = Account{std::max(leastUsed, static_cast<double>(support_->usualRound()))};
    return supportAccount_ && supportAccount_->used <= earliest ? Turn{Turn::Support} : next;
}

// A rising LP stays aside even in its own turn, as it has no use for more threads.
Turns::Prover* Turns::fitToRunAside(const Turn& turn) {
    const auto fits = [&](const Prover& prover) {
        const bool due = turn.prover == &prover;
        return prover.engine->runsAside() && shareOf(prover) >= 1 &&
               (due ? prover.standing().rising : &prover == runsAside_ || prover.engine->work() > 0);
    };
    const auto found = std::ranges::find_if(provers_, fits);
    return pool_.size() > 1 && found != provers_.end() ? &*found : nullptr;
}

void Turns::take(const Turn& turn, ThreadPool& pool) {
    if (turn.kind == Turn::Proving) {
        const double share = shareOf(*turn.prover);
        settle(*turn.prover, share, takeRound(*turn.prover->engine, board_, pool, memoryLimit_));
    } else if (turn.kind == Turn::Support) {
        const double share = support_->share(lead());
        supportAccount_->charge(support_->round(pool), share);
    } else {
        const Work before = improver_.work();
        improver_.round(pool);
        heuristics_.charge(improver_.work() - before, heuristicsShare());
    }
}

// Charges the work that the engine has done since the last time, or drops the engine if it is spent.
void Turns::settle(Prover& prover, double share, bool more) {
    if (!more) {
        provers_.remove_if([&](const Prover& each) { return &each == &prover; });
        return;
    }
    const double from = std::exchange(prover.bound, prover.engine->standing().bound);
    prover.closing = prover.bound - from > closingPart * (board_.cutoff() - from);
    const Work before = std::exchange(prover.charged, prover.engine->work());
    prover.account.charge(prover.charged - before, std::max(share, shareOf(prover)));
}

void Turns::callBack() {
    if (!aside_)
        return;
    const bool more = aside_->stop();
    aside_.reset();
    settle(*std::exchange(runsAside_, nullptr), 1, more);
}

void Turns::prove() {
    while (!board_.done() && !provers_.empty()) {
        const Turn turn = nextTurn(nullptr);
        Prover* const beside = fitToRunAside(turn);
        if (aside_ && (beside != runsAside_ || aside_->ended())) {
            callBack();
        } else if (beside == nullptr) {
            take(turn, pool_);
        } else {
            if (!aside_)
                aside_.emplace(*(runsAside_ = beside)->engine, board_.ledger(), asidePool_, memoryLimit_);
            take(nextTurn(beside), restPool_);
            settle(*beside, 1, true);
        }
    }
    callBack();
}

} // namespace midrib
