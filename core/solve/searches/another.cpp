// Other veins of the same size. A short search looks for the one that differs most. Failing that, most veins have one
// that differs in a single cell. And failing that, Lawler's partition
// covers all other veins: a vein that is no larger than a known one, and differs, lacks one of its cells; so for each
// of those in turn, forbid it and require the ones before it.
#include "solve/attempt.hpp"
#include "solve/ground/board.hpp"
#include "solve/ground/instance.hpp"
#include "solve/searches/variety.hpp"
#include "traits/results.hpp"

#include <algorithm>
#include <set>

namespace midrib {
namespace {

bool holds(const std::vector<Cell>& sorted, Cell cell) {
    return std::binary_search(sorted.begin(), sorted.end(), cell);
}

class AnotherSearch {
public:
    AnotherSearch(const Problem& problem, const std::vector<std::vector<Cell>>& known, const Options& options,
                  const std::stop_token& stop)
        : problem_(problem), options_(settled(options, problem)), stop_(stop), clock_(problem, options, {}, stop) {
        for (std::vector<Cell> vein : known) {
            std::sort(vein.begin(), vein.end());
            if (!verify(problem, vein).valid())
                throw InvalidProblem("A known vein is not a vein of this leaf.");
            size_ = std::min(size_, static_cast<int>(vein.size()));
            known_.insert(std::move(vein));
        }
    }

    Result run() {
        const auto [instance, obstacle] = prepare(problem_);
        if (!obstacle && !known_.empty())
            result_.vein =
                mostDifferentVein(problem_, instance, {known_.begin(), known_.end()}, size_, options_, clock_);
        if (result_.vein.empty() && !obstacle) {
            if (!goalOf(problem_).info().provable && !known_.empty())
                undecided_ = true;
            else if (!swapOneCell(instance))
                partition();
        }
        if (!result_.vein.empty()) {
            result_.status = Status::Feasible;
            result_.transportCost = costOf(problem_, result_.vein);
            result_.stoppedBy = StopReason::Finished;
        } else if (result_.stoppedBy == StopReason::Finished && !undecided_) {
            result_.status = Status::Infeasible;
            result_.message = "There is no other vein of this size.";
        } else {
            result_.message = !goalOf(problem_).info().provable
                                  ? "No other vein of about this cost was found, but there may be one."
                                  : "No other vein of this size was found, but there may be one.";
        }
        result_.method = options_.method;
        result_.seconds = clock_.seconds();
        return result_;
    }

private:
    bool swapOneCell(const Instance& instance) {
        const Verifier verifier(problem_);
        BallFinder balls(instance.graph);
        for (const std::vector<Cell>& vein : known_)
            for (std::size_t out = 0; out < vein.size() && std::ssize(vein) == size_; ++out)
                for (const Cell in : balls.around(vein[out], 2)) {
                    if (clock_.done())
                        return false;
                    if (holds(vein, in))
                        continue;
                    std::vector<Cell> other = vein;
                    other[out] = in;
                    std::sort(other.begin(), other.end());
                    if (!known_.contains(other) && verifier.check(other).valid()) {
                        result_.vein = std::move(other);
                        return true;
                    }
                }
        return false;
    }

    // Searches the veins that keep to the pins of problem_. Returns true when the whole search is over.
    bool partition() {
        const auto fits = [&](const std::vector<Cell>& vein) {
            const auto inVein = [&](Cell cell) { return holds(vein, cell); };
            return std::all_of(problem_.required.begin(), problem_.required.end(), inVein) &&
                   std::none_of(problem_.forbidden.begin(), problem_.forbidden.end(), inVein);
        };
        const auto vein = std::find_if(known_.begin(), known_.end(), fits);
        if (vein == known_.end())
            return solvePart();

        // The parts that require the most cells are the quickest, so they come first.
        std::vector<Cell>& required = problem_.required;
        const std::set<Cell> pinned(required.begin(), required.end());
        const std::size_t before = required.size();
        std::copy_if(vein->begin(), vein->end(), std::back_inserter(required),
                     [&](Cell cell) { return !pinned.contains(cell); });
        while (required.size() > before) {
            problem_.forbidden.push_back(required.back());
            required.pop_back();
            if (partition())
                return true;
            problem_.forbidden.pop_back();
        }
        return false;
    }

    bool solvePart() {
        if (clock_.done()) {
            result_.stoppedBy = clock_.result().stoppedBy;
            undecided_ = true;
            return true;
        }
        Options options{.memoryLimitMb = options_.memoryLimitMb, .threads = options_.threads, .seed = options_.seed};
        if (options_.timeLimit)
            options.timeLimit = std::max(0.0, *options_.timeLimit - clock_.seconds());
        Result part = attempt(problem_, options, size_, {}, stop_);
        if (part.status == Status::Unknown) {
            result_.stoppedBy = part.stoppedBy;
            undecided_ = true;
        }
        result_.vein = std::move(part.vein);
        return !result_.vein.empty();
    }

    Problem problem_;
    const Options options_;
    const std::stop_token stop_;
    Board clock_;
    std::set<std::vector<Cell>> known_;
    int size_ = problem_.leaf.size();
    bool undecided_ = false;
    Result result_;
};

} // namespace

Result findAnother(const Problem& problem, const std::vector<std::vector<Cell>>& known, const Options& options,
                   std::stop_token stop) {
    return AnotherSearch(problem, known, options, stop).run();
}

} // namespace midrib
