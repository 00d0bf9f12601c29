// A solve as a row of a CSV table, the same from the window and from the command line.
#pragma once

#include "model/goal.hpp"
#include "traits/real_veins.hpp"

#include <map>

namespace midrib {

/// Texts by the name of their column.
using RunFields = std::map<std::string, std::string>;
using Columns = std::vector<std::string>;

/// The question, the result and the traits of its vein.
RunFields runFields(const Problem& problem, const Result& result);
RunFields traitFields(const Traits& traits);

/// The columns of the traits, between others. A released column keeps its place, so later traits come behind `after`,
/// and other later columns go in `last`.
Columns withTraitColumns(Columns before = {}, const Columns& after = {}, const Columns& last = {});

/// A column for each goal's parameter, and one for the cost.
Columns goalColumns();
/// So many goals have their places within the tables. The settings of later ones go at the end.
constexpr std::size_t firstGoals = 3;
Columns laterGoalColumns();
RunFields goalFields(const Goal& goal);

/// The unit and the measures of a network, each after the prefix.
Columns networkColumns(const std::string& prefix = "network_");
/// Those that came later, and so stand at the end of a table.
Columns laterNetworkColumns(const std::string& prefix = "network_");
RunFields networkFields(const Venation& venation, const std::string& prefix = "network_");

/// The measures, the traits and the network of real veins, each after "traced_".
Columns tracedColumns();
RunFields tracedFields(const Problem& problem, const RealVeins& veins);
/// The released keys of real veins, and of those that are compared with them: the cells' traits, but with the shape of
/// the centre lines, if there are any.
Traits traitsByLines(const Problem& problem, std::span<const Cell> cells, const std::optional<Venation>& lines);
Traits traitsByLines(Problem problem, const RealVeins& veins);

/// Blank if it has no value.
std::string valueText(const Trait& trait);
/// One line. A column that has no field is blank.
std::string tableRow(const Columns& columns, const RunFields& fields);

/// One solve of a comparison.
struct ComparedRun {
    std::string title; ///< such as "k = 2"; by default the goal's
    int reach = 2;
    Result result;
    std::string method; ///< the method as it was asked for, with its extra rows; by default the result's
    Goal goal;

    /// The problem with the run's reach and goal.
    [[nodiscard]] Problem askedOf(Problem problem) const;
};

/// A row for each run, and one for the traced veins.
std::string comparisonTable(const Problem& problem, std::span<const ComparedRun> runs);

} // namespace midrib
