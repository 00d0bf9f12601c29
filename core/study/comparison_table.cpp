#include "study/comparison.hpp"

#include "io/text/csv.hpp"
#include "io/text/text.hpp"

namespace midrib {
namespace {

/// One column of the table. It has the same keys whatever the vein.
std::vector<Trait> columnOf(std::optional<double> cells, const Traits& traits, std::vector<Trait> againstCells,
                            const Venation* venation, const VeinComparison::Solved* solved) {
    std::vector<Trait> rows = traits.rows;
    std::ranges::move(againstCells, std::back_inserter(rows));
    std::vector<Trait> network = venation != nullptr ? venation->rows() : withoutValues(Venation().rows());
    for (Trait& row : network)
        row.key.insert(0, "network_");
    rows.insert(rows.end(), network.begin(), network.begin() + Venation::firstRows);
    rows.push_back({"network_distance_to_real", "", solved != nullptr ? solved->distance : std::nullopt,
                    venation != nullptr ? venation->unit : ""});
    const auto add = [&](std::string_view key, const auto& valueOf) {
        rows.push_back({std::string(key), "", solved != nullptr ? valueOf(solved->run) : std::optional<double>()});
    };
    const auto addSetting = [&](const GoalInfo& info) {
        add(info.parameter->key, [&](const ComparedRun& run) {
            return run.goal.kind == info.kind ? std::optional(run.goal.value) : std::nullopt;
        });
    };
    std::ranges::for_each(goalsWithParameter.first(firstGoals - 1), addSetting);
    add("lower_bound", [](const ComparedRun& run) { return run.result.lowerBound; });
    add("proven", [](const ComparedRun& run) { return run.result.status == Status::Optimal ? 1 : 0; });
    rows.insert(rows.end(), network.begin() + Venation::firstRows, network.end());
    std::ranges::for_each(goalsWithParameter.subspan(firstGoals - 1), addSetting);
    rows.push_back({"leaf_cells", "", cells, "", true});
    return rows;
}

std::vector<Trait> solvedColumn(const VeinComparison& comparison, GoalKind kind) {
    const auto solved = std::ranges::find(comparison.solved, kind, [](const auto& one) { return one.run.goal.kind; });
    const bool asked = solved != comparison.solved.end();
    const std::span<const Cell> vein = asked ? solved->run.result.vein : std::span<const Cell>();
    const Venation* venation = asked && solved->venation ? &*solved->venation : nullptr;
    const Problem& problem = asked && solved->refilled ? *solved->refilled : comparison.problem;
    Traits traits = traitsByLines(problem, vein, asked ? solved->venation : std::nullopt);
    if (vein.empty())
        traits.rows = withoutValues(std::move(traits.rows));
    return columnOf(asked ? std::optional<double>(problem.leaf.size()) : std::nullopt, traits,
                    withoutValues(comparison.real.measures()), venation, asked ? &*solved : nullptr);
}

std::string noteOn(const std::string& key, const VeinComparison& comparison) {
    if (key.ends_with("path_ratio"))
        return std::string(oneOfManyVeins);
    if (key == "distance")
        return veinletsText(comparison.real.likeness);
    const bool matched = std::ranges::count(comparison.notes, matchedAreoles) > 0;
    return std::string(matched &&
                               isAnyOf(key, {"network_length", "network_length_per_area", "network_mean_areole_area"})
                           ? matchedAreoles
                           : "");
}

} // namespace

std::string veinComparisonTable(const VeinComparison& comparison) {
    const RealVeins& real = comparison.real;
    const GoalInfo& own = goalOf(comparison.problem).info();
    Columns header{"measure", "unit", "traced", "solved"};
    std::vector<std::vector<Trait>> columns{columnOf(comparison.problem.leaf.size(),
                                                     traitsByLines(comparison.problem, real), real.measures(),
                                                     real.venation ? &*real.venation : nullptr, nullptr),
                                            solvedColumn(comparison, own.kind)};
    for (const GoalInfo& info : goalTable) {
        header.emplace_back(info.key);
        columns.push_back(solvedColumn(comparison, info.kind));
    }
    constexpr std::size_t firstColumns = 4 + firstGoals;
    header.insert(header.begin() + firstColumns, {"leaf", "k", "solved_goal", "real_veins", "note"});

    std::string table = csvRow(header);
    for (std::size_t at = 0; at < columns.front().size(); ++at) {
        Columns row{columns.front()[at].key, columns.front()[at].unit};
        for (const std::vector<Trait>& column : columns)
            row.push_back(valueText(column[at]));
        row.insert(row.begin() + firstColumns,
                   {comparison.name, std::to_string(comparison.problem.reach), std::string(own.key),
                    real.drawn                              ? "drawn"
                    : real.venation && real.venation->draft ? "draft"
                                                            : "traced",
                    noteOn(row.front(), comparison)});
        table += csvRow(row);
    }
    return table;
}

} // namespace midrib
