#include "solve/ground/board.hpp"

#include "solve/support/machine.hpp"
#include "traits/results.hpp"

#include <algorithm>
#include <utility>

namespace midrib {

Board::Board(const Problem& problem, const Options& options, ProgressCallback onProgress, std::stop_token stop)
    : problem_(problem), verifier_(problem), timeLimit_(options.timeLimit),
      memoryLimit_(std::min(options.memoryLimitMb.value_or(defaultMemoryLimitMb()), SIZE_MAX >> 24) << 20),
      onProgress_(std::move(onProgress)), stop_(std::move(stop)), method_(options.method),
      cutoff_(problem.leaf.size() + 1) {}

Board::Board(Board& outer, std::function<std::vector<Cell>(std::span<const Cell>)> repair)
    : problem_(outer.problem_), outer_(&outer), verifier_(problem_, false), memoryLimit_(outer.memoryLimit_),
      onProgress_([&outer, repair = std::move(repair), offered = SIZE_MAX](const Progress& progress) mutable {
          if (std::exchange(offered, progress.vein.size()) != progress.vein.size())
              outer.offer(repair(progress.vein));
      }),
      stop_(outer.stop_), method_(Method::Auto), cutoff_(problem_.leaf.size() + 1) {}

Board::Board(Board& outer, Restricted)
    : problem_(outer.problem_), outer_(&outer), restricted_(true), verifier_(outer.verifier_),
      memoryLimit_(outer.memoryLimit_), onProgress_([&outer](const Progress& progress) {
          outer.offer({progress.vein.begin(), progress.vein.end()});
      }),
      stop_(outer.stop_), method_(Method::Auto), cutoff_(problem_.leaf.size() + 1) {}

Board::Board(const Problem& part, Board& outer, Allowance allowance, ProgressCallback onProgress)
    : problem_(part), outer_(&outer), workLimit_(allowance.work), verifier_(part), memoryLimit_(allowance.bytes),
      onProgress_(std::move(onProgress)), stop_(outer.stop_), method_(Method::Auto), cutoff_(part.leaf.size() + 1) {}

bool Board::offer(std::vector<Cell> cells) {
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    const int size = static_cast<int>(cells.size());
    if (size >= cutoff() || !verifier_.check(cells).valid())
        return false;
    const std::optional<double> cost = outer_ != nullptr ? std::nullopt : costOf(problem_, cells);

    const std::lock_guard lock(mutex_);
    if (size >= cutoff() || (cost_ && cost >= cost_))
        return false;
    if (size < bound())
        throw std::logic_error("Midrib found a vein below its own lower bound. Please report this leaf.");
    incumbent_ = std::move(cells);
    cost_ = cost;
    ledger_.noteVein(size);
    if (!cost)
        cutoff_ = size;
    if (anyWillDo_)
        abandon();
    announce();
    return true;
}

void Board::raiseBound(int bound, Method prover) {
    const std::lock_guard lock(mutex_);
    bound = std::min(bound, cutoff());
    if (bound <= bound_)
        return;
    bound_ = bound;
    prover_ = prover;
    ledger_.noteBound(bound);
    if (outer_ != nullptr && !restricted_ && !workLimit_)
        outer_->raiseBound(bound, prover);
    announce();
}

void Board::hint(Hint hint) {
    const std::lock_guard lock(mutex_);
    std::shared_ptr<const Hint>& last = hint.ofRoot ? rootHint_ : nodeHint_;
    last = std::make_shared<const Hint>(std::move(hint));
}

std::shared_ptr<const Hint> Board::lastHint(bool ofRoot) const {
    const std::lock_guard lock(mutex_);
    return (ofRoot && rootHint_) || !nodeHint_ ? rootHint_ : nodeHint_;
}

void Board::seekAnyUpTo(int size) {
    const std::lock_guard lock(mutex_);
    cutoff_ = std::min(cutoff(), size + 1);
    anyWillDo_ = true;
}

std::vector<Cell> Board::incumbent() const {
    const std::lock_guard lock(mutex_);
    return incumbent_;
}

std::optional<double> Board::cost() const {
    const std::lock_guard lock(mutex_);
    return cost_;
}

double Board::seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Board::done() const {
    return bound() >= cutoff() || abandoned_ || stop_.stop_requested() || outOfTime() ||
           (workLimit_ && ledger_.work() >= *workLimit_) || (outer_ != nullptr && outer_->done());
}

// A memory limit is what the user can change, so it is the reason that is told.
void Board::giveUp(StopReason reason) {
    const std::lock_guard lock(mutex_);
    if (gaveUp_ != StopReason::MemoryLimit)
        gaveUp_ = reason;
}

void Board::handOver(Method heir, std::string sentence) {
    const std::lock_guard lock(mutex_);
    method_ = heir;
    message_ = std::move(sentence);
}

Result Board::result() const {
    const std::lock_guard lock(mutex_);
    const bool closed = bound() >= cutoff();
    Result result;
    result.status = closed && incumbent_.empty() ? Status::Infeasible : statusOf(problem_, incumbent_, bound());
    result.vein = incumbent_;
    result.transportCost = cost_;
    result.lowerBound = bound();
    result.method = method_ == Method::Auto ? prover_ : method_;
    result.message = incumbent_.empty() ? "" : message_;
    result.seconds = seconds();
    result.rowsAdded = rowsAdded_;
    if (closed || (anyWillDo_ && !incumbent_.empty()))
        result.stoppedBy = StopReason::Finished;
    else if (stop_.stop_requested())
        result.stoppedBy = StopReason::Interrupted;
    else
        result.stoppedBy = outOfTime() ? StopReason::TimeLimit : gaveUp_;
    return result;
}

void Board::announce() const {
    if (onProgress_ && !incumbent_.empty())
        onProgress_({incumbent_, bound(), seconds(), cost_});
}

} // namespace midrib
