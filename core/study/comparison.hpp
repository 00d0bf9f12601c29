// A leaf's real veins, held against the solved vein of every goal.
#pragma once

#include "io/reports/run_table.hpp"
#include "midrib/files.hpp"
#include "midrib/solve.hpp"

namespace midrib {

struct VeinComparison {
    struct Solved {
        ComparedRun run;
        std::optional<Venation> venation;
        std::optional<double> distance;       ///< the mean from its lines to the real ones, in their unit
        std::optional<Problem> refilled = {}; ///< the blade with other cells, if the run is on those
    };

    [[nodiscard]] Problem problemOf(const Solved& one) const {
        return one.run.askedOf(one.refilled ? *one.refilled : problem);
    }

    std::string name; ///< the leaf's
    Problem problem;
    RealVeins real;
    std::vector<Solved> solved;          ///< in the order of the goals, without those that the problem can't have
    std::vector<std::string> notes = {}; ///< what a reader must know, as sentences
};

/// A goal's search ends after this many seconds, unless a time limit is given. Longer proves more, and makes one wait.
constexpr double usualGoalSearch = 5;

/// Goes with each comparison that has the fewest cells in it.
constexpr std::string_view oneOfManyVeins =
    "The fewest cells' path ratio is one of many: other veins of the same size may have half or twice as much.";

/// Goes with small areoles that were matched to the real ones.
constexpr std::string_view matchedAreoles =
    "Small areoles were matched to the real ones, so their mean area and the vein length agree by design.";

/// The traced veins or, if the leaf has none, the `drawn` cells, against a solved vein. Nothing if it has neither. The
/// search for the fewest cells that reach as far ends after 10 seconds, or the time limit if that is shorter.
std::optional<RealVeins> compareRealVeins(const Problem& problem, std::span<const Cell> solved, const Options& options,
                                          const std::stop_token& stop = {}, std::vector<Cell> drawn = {});

/// What is left out is worked out.
struct ComparisonRequest {
    std::string name;
    Problem problem;
    std::optional<Result> known; ///< under the problem's own goal
    std::optional<RealVeins> real;
    std::vector<Cell> drawn;
};

/// The other goals are solved with their usual values, unless the real loops are kept. Small areoles are matched to the
/// real ones, and left out if there are next to none. Throws InvalidProblem if there are no real veins.
VeinComparison compareWithGoals(ComparisonRequest request, const Options& options, const std::stop_token& stop = {},
                                const std::function<void(double)>& onProgress = {});

/// How near the added cells lie to the real veinlets, as a sentence. Empty unless the loops are kept.
std::string veinletsText(const Likeness& likeness);

/// Fills the blade with so many cells that the fewest vein cells are about as long as the traced veins, and says so in
/// a note. If a leaf can't have that many, it warns instead. After a stop the leaf is empty. Throws InvalidProblem.
void matchCells(LeafFile& file, const std::stop_token& stop = {});

/// CSV with a row for each measure, and a column for the real veins and for each goal.
std::string veinComparisonTable(const VeinComparison& comparison);

} // namespace midrib
