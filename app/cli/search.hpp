// One search, with all that the reports and files say about it.
#pragma once

#include "cli/parser.hpp"
#include "io/convergence_table.hpp"
#include "midrib/solve.hpp"

namespace midrib::cli {

constexpr double longestTimeLimit = 1e9;

/// The incumbent's size, which is 0 while there is none, and the bound from a moment on.

struct Outcome {
    Result result;
    std::vector<Milestone> history;
    std::vector<std::vector<Cell>> solutions; ///< the result's vein, then the others of its size
    /// How the search for other veins ended, as findAnother() gives it. None if there was no such search.
    std::optional<Status> others;
    double peakMemoryMb = 0; ///< of the whole process
};

/// One of the thesis's sets of extra rows.
struct ExtraRows {
    std::string_view name;
    bool Options::*chosen;
    std::string_view help;
};

inline constexpr auto extraRows = std::to_array<ExtraRows>({
    {"imn", &Options::imn, "Intermediate-node rows; they can cut off the optimum, so the result is approximate"},
    {"rpl", &Options::rpl, "Path-length rows"},
    {"gaus", &Options::gaus, "The Gaussian-sum row"},
    {"pre", &Options::pre, "Separators added in advance"},
});

/// All of the options but the method.
void declareSearch(Command& command, Options& options, const std::string& defaultThreads);

/// The result with another of its solutions as the vein.
Result resultWith(Result result, std::vector<Cell> vein);

/// Solves, and then looks for other veins until there are `solutions`, all within the one time limit.
Outcome search(const Problem& problem, const Options& options, int solutions = 1,
               const std::function<void(const Milestone&)>& onMilestone = {}, const std::stop_token& stop = {});

} // namespace midrib::cli
