// One search, with all that the reports and files say about it.
#pragma once

#include "cli/parser.hpp"
#include "io/reports/convergence_table.hpp"
#include "solve/engines.hpp"
#include "study/comparison.hpp"

namespace midrib::cli {

constexpr double longestTimeLimit = 1e9;

struct Outcome {
    Result result;
    std::vector<Milestone> history;
    std::vector<std::vector<Cell>> solutions; ///< the result's vein, then the others of its size
    /// How the search for other veins ended, as findAnother() gives it. None if there was no such search.
    std::optional<Status> others;
    bool listsSolutions = true;    ///< false if they are only a sample for the colours, and get no files of their own
    double peakMemoryMb = 0;       ///< of the whole process
    std::optional<RealVeins> real; ///< where the leaf has traced veins
    std::optional<VeinComparison> comparison;              ///< of those with every goal, if it was asked for
    std::optional<std::vector<PartStatistics>> statistics; ///< of the first search, if they were asked for
};

/// Time, memory, threads and seed.
void declareLimits(Command& command, Options& options, const std::string& defaultSeconds,
                   const std::string& defaultThreads);
/// All of the options but the method.
void declareSearch(Command& command, Options& options, const std::string& defaultThreads);

/// Solves, and then looks for other veins until there are `solutions`, all within the one time limit. Traced
/// veins are then compared with the result.
Outcome search(const Problem& problem, const Options& options, int solutions = 1,
               const std::function<void(const Milestone&)>& onMilestone = {}, const std::stop_token& stop = {});

} // namespace midrib::cli
