#include "midrib/solve.hpp"

#include "model/names.hpp"
#include "solve/attempt.hpp"
#include "solve/machine.hpp"
#include "solve/strategy.hpp"

#include <algorithm>

namespace midrib {
namespace {

Options settled(Options options) {
    if (options.timeLimit && !(*options.timeLimit >= 0))
        throw InvalidProblem("The time limit can't be negative.");
    constexpr int mostThreads = 256;
    options.threads = std::min(options.threads > 0 ? options.threads : usableCores(), mostThreads);
    if (options.imn || options.rpl || options.gaus || options.pre) {
        if (options.method == Method::Auto)
            options.method = Method::Separator;
        if (options.method != Method::Separator && options.method != Method::Mtz)
            throw InvalidProblem(
                "The thesis's extra rows (imn, rpl, gaus, pre) go with the methods separator and mtz, not with " +
                nameOf(options.method) + ".");
    }
    return options;
}

} // namespace

Result attempt(const Problem& problem, const Options& asked, std::optional<int> anyUpTo,
               const ProgressCallback& onProgress, std::stop_token stop) {
    const Options options = settled(asked);
    const auto [instance, obstacle] = prepare(problem);
    if (obstacle)
        return {.status = Status::Infeasible,
                .method = options.method,
                .message = obstacle->message,
                .culprits = obstacle->culprits};

    Board board(problem, options, onProgress, std::move(stop));
    if (anyUpTo)
        board.seekAnyUpTo(*anyUpTo);
    try {
        runMethod(instance, options, board);
    } catch (const std::bad_alloc&) {
        board.giveUp(StopReason::MemoryLimit);
    }
    Result result = board.result();
    if (options.method != Method::Auto)
        result.method = options.method;
    else if (result.method == Method::Auto)
        result.method = Method::Heuristic;
    result.approximate = options.imn;
    return result;
}

Result solve(const Problem& problem, const Options& options, const ProgressCallback& onProgress, std::stop_token stop) {
    return attempt(problem, options, std::nullopt, onProgress, std::move(stop));
}

} // namespace midrib
