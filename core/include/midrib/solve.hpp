// The solver. A path of five cells, rooted at one end, needs four vein cells at reach 1:
//
//     midrib::Problem problem;
//     problem.leaf.ids = {"a", "b", "c", "d", "e"};
//     problem.leaf.links = {{0, 1}, {1, 2}, {2, 3}, {3, 4}};
//     problem.root = 0;
//     problem.reach = 1;
//     const midrib::Result result = midrib::solve(problem);
//     assert(result.status == midrib::Status::Optimal);
//     assert(result.vein.size() == 4);
//
#pragma once

#include "midrib/problem.hpp"

#include <functional>
#include <stop_token>

namespace midrib {

/// What one engine, heuristic or first step has cost in a solve, and what it gave.
struct PartStatistics {
    std::string part;             ///< such as "sweep" or "windows"; docs/methods.md lists them
    double seconds = 0;           ///< wall-clock; two parts that run side by side get half each
    std::int64_t work = 0;        ///< counted operations of about a nanosecond on all threads, or 0 if it counts none
    int veins = 0;                ///< how often it improved the incumbent
    int bounds = 0;               ///< how often it raised the lower bound
    std::optional<int> lastSize;  ///< of the last of those veins
    std::optional<int> lastBound; ///< the last of those bounds
};

struct Options {
    Method method = Method::Auto;
    std::optional<double> timeLimit;          ///< in wall-clock seconds
    std::optional<std::size_t> memoryLimitMb; ///< for the search; by default half of the machine's memory
    int threads = 0;                          ///< 0 takes all usable cores; 1 repeats a finished run exactly
    std::uint64_t seed = 1;
    std::vector<Cell> start; ///< cells to start from, such as the vein before an edit; repaired if they are no vein

    // The thesis's extra rows, for Method::Separator and Method::Mtz. With Method::Auto they choose Separator.
    bool imn = false;  ///< intermediate-node rows; they make the result approximate
    bool rpl = false;  ///< path-length rows
    bool gaus = false; ///< the Gaussian-sum row
    bool pre = false;  ///< separators added in advance

    /// Called once as solve() returns, on its thread, with the parts in the order in which they first ran.
    std::function<void(const std::vector<PartStatistics>&)> onStatistics = {};
};

struct Progress {
    std::span<const Cell> vein; ///< the incumbent, sorted and verified; valid during the call only
    int lowerBound = 0;
    double seconds = 0;
    std::optional<double> transportCost = std::nullopt; ///< of the incumbent, if the goal is least transport
};

/// Called when the incumbent or the lower bound improves: from any of the solver's threads, one call at a time.
using ProgressCallback = std::function<void(const Progress&)>;

/// Finds the best vein for the problem's goal. At a limit or a stop, the result is the best vein so far. Throws
/// InvalidProblem.
Result solve(const Problem& problem, const Options& options = {}, const ProgressCallback& onProgress = {},
             std::stop_token stop = {});

/// Looks for a vein that is no larger than any of the `known` veins, and differs from them all as much as a short
/// search can make it. For least transport it may be larger, but costs at most 2 % more than the cheapest of them.
/// The status is Feasible when there is one, Infeasible when it is proven that there is none, and Unknown when none
/// was found in time. Throws InvalidProblem.
Result findAnother(const Problem& problem, const std::vector<std::vector<Cell>>& known, const Options& options = {},
                   std::stop_token stop = {});

} // namespace midrib
