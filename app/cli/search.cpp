#include "cli/search.hpp"

#include "study/more_veins.hpp"
#include "system/system.hpp"

#include <cmath>

namespace midrib::cli {
namespace {

double peakMemoryMb() {
    return std::round(static_cast<double>(os::peakMemory()) / (1 << 20) * 10) / 10;
}

} // namespace

void declareLimits(Command& command, Options& options, const std::string& defaultSeconds,
                   const std::string& defaultThreads) {
    command.real({"--time-limit", "SECONDS",
                  "Stop with the best vein so far, by the wall clock (default: " + defaultSeconds + ")"},
                 options.timeLimit, 0, longestTimeLimit);
    command.whole({"--memory-limit", "MB", "For the search (default: half of the machine's memory)"},
                  options.memoryLimitMb, 1);
    command.whole({"--threads", "N", "With 1, a finished run repeats exactly (default: " + defaultThreads + ")"},
                  options.threads, 0, 1024);
    command.whole({"--seed", "N", "For the random choices (default: 1)"}, options.seed, 0,
                  std::numeric_limits<std::int64_t>::max());
}

void declareSearch(Command& command, Options& options, const std::string& defaultThreads) {
    declareLimits(command, options, "none", defaultThreads);
    command.group("The thesis's extra rows, for the methods separator and mtz");
    for (const ThesisRows& rows : thesisRows)
        command.flag("--" + std::string(rows.name), std::string(rows.title) + ". " + std::string(rows.purpose),
                     options.*rows.chosen);
}

Outcome search(const Problem& problem, const Options& options, int solutions,
               const std::function<void(const Milestone&)>& onMilestone, const std::stop_token& stop) {
    Outcome outcome;
    const auto record = [&](const Progress& progress) {
        outcome.history.push_back(
            {progress.seconds, static_cast<int>(progress.vein.size()), progress.lowerBound, progress.transportCost});
        if (onMilestone)
            onMilestone(outcome.history.back());
    };
    outcome.result = solve(problem, options, record, stop);
    if (!outcome.result.vein.empty()) {
        KnownVeins known{outcome.result};
        findMoreVeins(problem, known, solutions, options, stop);
        const Result& best = outcome.result = std::move(known.best);
        if (known.gains > 0)
            outcome.history.push_back(
                {best.seconds, static_cast<int>(best.vein.size()), best.lowerBound, best.transportCost});
        outcome.solutions = std::move(known.veins);
        outcome.others = known.last ? std::optional(known.last->status) : std::nullopt;
    }
    outcome.real = compareRealVeins(problem, outcome.result.vein, options, stop);
    outcome.peakMemoryMb = peakMemoryMb();
    return outcome;
}

} // namespace midrib::cli
