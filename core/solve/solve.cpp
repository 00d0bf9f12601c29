#include "midrib/solve.hpp"

#include "solve/attempt.hpp"
#include "solve/engines.hpp"
#include "solve/ground/board.hpp"
#include "solve/start/greedy.hpp"
#include "solve/support/machine.hpp"

#include <algorithm>

namespace midrib {
namespace {

// "separator and mtz".
std::string methodsThat(const std::function<bool(const Engine&)>& can) {
    std::string text;
    auto left = std::ranges::count_if(engines, can);
    for (const Engine& engine : engines)
        if (can(engine))
            text.append(engine.name).append(--left > 1 ? ", " : left == 1 ? " and " : "");
    return text;
}

void offerFirstVeins(const Instance& instance, const Options& options, Board& board) {
    const Ledger::Turn turn(board.ledger(), "greedy");
    const ShouldStop shouldStop = board.shouldStop();
    if (!options.start.empty())
        for (const std::vector<Cell>& start : {greedyVein(instance, options.start, shouldStop), options.start})
            if (std::ranges::all_of(start, [&](Cell cell) { return cell >= 0 && cell < instance.size(); }))
                board.offer(start); // trimming a valid start can raise its cost
    board.offer(firstVein(instance, options.seed, shouldStop));
}

} // namespace

Options settled(Options options, const Problem& problem) {
    if (options.timeLimit && !(*options.timeLimit >= 0))
        throw InvalidProblem("The time limit can't be negative.");
    constexpr int mostThreads = 256;
    options.threads = std::min(options.threads > 0 ? options.threads : usableCores(), mostThreads);
    if (std::ranges::any_of(thesisRows, [&](const ThesisRows& rows) { return options.*rows.chosen; })) {
        if (options.method == Method::Auto)
            options.method = Method::Separator;
        if (!engineOf(options.method).takesThesisRows)
            throw InvalidProblem("The thesis's extra rows (imn, rpl, gaus, pre) go with the methods " +
                                 methodsThat(&Engine::takesThesisRows) + ", not with " + nameOf(options.method) + ".");
    }
    const Goal goal = goalOf(problem);
    if (goalFault(problem).empty() && !engineOf(options.method).takes(goal))
        throw InvalidProblem("The method " + nameOf(options.method) + " can't do " +
                             (goal.detour() ? goalPhrase(goal) : std::string(goal.info().name)) + ". The methods " +
                             methodsThat([&](const Engine& engine) { return engine.takes(goal); }) + " can.");
    return options;
}

Result attempt(const Problem& problem, const Options& asked, std::optional<int> anyUpTo,
               const ProgressCallback& onProgress, std::stop_token stop) {
    const Options options = settled(asked, problem);
    const auto [instance, obstacle] = prepare(problem);
    const auto report = [&](const std::vector<PartStatistics>& parts) {
        if (options.onStatistics)
            options.onStatistics(parts);
    };
    if (obstacle) {
        report({});
        return {.status = Status::Infeasible,
                .method = options.method,
                .message = obstacle->message,
                .culprits = obstacle->culprits};
    }

    Board board(problem, options, onProgress, std::move(stop));
    if (anyUpTo)
        board.seekAnyUpTo(*anyUpTo);
    try {
        offerFirstVeins(instance, options, board);
        engineOf(options.method).run(instance, options, board);
    } catch (const std::bad_alloc&) {
        board.giveUp(StopReason::MemoryLimit);
    }
    Result result = board.result();
    result.approximate = options.imn;
    report(board.ledger().parts());
    return result;
}

Result solve(const Problem& problem, const Options& options, const ProgressCallback& onProgress, std::stop_token stop) {
    return attempt(problem, options, std::nullopt, onProgress, std::move(stop));
}

} // namespace midrib
