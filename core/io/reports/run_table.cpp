#include "io/reports/run_table.hpp"

#include "io/text/csv.hpp"
#include "io/text/text.hpp"
#include "solve/engines.hpp"

#include <cmath>

namespace midrib {
namespace {

std::vector<Trait> allOf(const Problem& problem, const RealVeins& veins) {
    std::vector<Trait> rows = veins.measures();
    std::ranges::move(traitsByLines(problem, veins).rows, std::back_inserter(rows));
    return rows;
}

} // namespace

Columns goalColumns() {
    return {"detour", "transport", "transport_cost"};
}

Columns laterGoalColumns() {
    Columns columns;
    for (const GoalInfo& info : goalsWithParameter.subspan(firstGoals - 1))
        columns.emplace_back(info.parameter->key);
    return columns;
}

RunFields goalFields(const Goal& goal) {
    const std::optional<GoalParameter>& parameter = goal.info().parameter;
    return parameter ? RunFields{{std::string(parameter->key), goal.valueText()}} : RunFields{};
}

RunFields runFields(const Problem& problem, const Result& result) {
    RunFields fields{{"k", std::to_string(problem.reach)},
                     {"status", nameOf(result.status)},
                     {"lower_bound", std::to_string(result.lowerBound)},
                     {"seconds", formatNumber(result.seconds)},
                     {"stopped_by", nameOf(result.stoppedBy)},
                     {"engine", nameOf(result.method)},
                     {"approximate", result.approximate ? "true" : "false"},
                     {"rows_added", std::to_string(result.rowsAdded)}};
    fields.merge(goalFields(goalOf(problem)));
    if (result.transportCost)
        fields["transport_cost"] = formatNumber(*result.transportCost);
    if (!result.vein.empty()) {
        fields["size"] = std::to_string(result.vein.size());
        fields.merge(traitFields(measureTraits(problem, result.vein)));
    }
    return fields;
}

RunFields traitFields(const Traits& traits) {
    RunFields fields{{"length_unit", traits.at("vein_length").unit}};
    for (const Trait& trait : traits.rows)
        if (trait.value)
            fields[trait.key] = valueText(trait);
    std::string& histogram = fields["distance_histogram"];
    for (const int cells : traits.histogram)
        histogram += (histogram.empty() ? "" : " ") + std::to_string(cells);
    return fields;
}

Columns withTraitColumns(Columns before, const Columns& after, const Columns& last) {
    Columns columns = std::move(before);
    columns.emplace_back("length_unit");
    for (const Trait& trait : measureTraits({}, {}).rows)
        if (trait.key != "path_ratio")
            columns.push_back(trait.key);
    columns.emplace_back("distance_histogram");
    columns.insert(columns.end(), after.begin(), after.end());
    columns.emplace_back("path_ratio");
    columns.insert(columns.end(), last.begin(), last.end());
    return columns;
}

Columns networkColumns(const std::string& prefix) {
    Columns columns{prefix + "length_unit"};
    for (const std::vector<Trait> rows = Venation().rows();
         const Trait& trait : std::span(rows).first(Venation::firstRows))
        columns.push_back(prefix + trait.key);
    return columns;
}

Columns laterNetworkColumns(const std::string& prefix) {
    Columns columns{prefix + "field"};
    for (const std::vector<Trait> rows = Venation().rows();
         const Trait& trait : std::span(rows).subspan(Venation::firstRows))
        columns.push_back(prefix + trait.key);
    return columns;
}

RunFields networkFields(const Venation& venation, const std::string& prefix) {
    RunFields fields{{prefix + "length_unit", venation.unit}, {prefix + "field", venation.field ? "true" : "false"}};
    for (const Trait& trait : venation.rows())
        fields[prefix + trait.key] = valueText(trait);
    return fields;
}

Columns tracedColumns() {
    Columns columns;
    for (const Trait& trait : allOf({}, {}))
        columns.push_back("traced_" + trait.key);
    std::ranges::move(networkColumns("traced_network_"), std::back_inserter(columns));
    columns.emplace_back("traced_draft");
    return columns;
}

RunFields tracedFields(const Problem& problem, const RealVeins& veins) {
    RunFields fields = veins.venation ? networkFields(*veins.venation, "traced_network_") : RunFields();
    for (const Trait& trait : allOf(problem, veins))
        fields["traced_" + trait.key] = valueText(trait);
    fields["traced_draft"] = veins.venation && veins.venation->draft ? "true" : "false";
    return fields;
}

Traits traitsByLines(const Problem& problem, std::span<const Cell> cells, const std::optional<Venation>& lines) {
    if (!lines)
        return measureTraits(problem, cells);
    // With no scale, traits are in cell widths, and a specimen's network is in pixels.
    const Leaf& leaf = problem.leaf;
    const double factor = leaf.unit.empty() && leaf.specimen ? length(leaf.specimen->right) / cellWidth(leaf) : 1;
    const auto times = [](std::optional<double> value, double by) {
        return value ? std::optional(*value * by) : value;
    };
    const NetworkMeasures& measures = lines->measures;
    return measureTraits(problem, cells,
                         VeinShape{.length = measures.length * factor,
                                   .leafArea = times(measures.bladeArea, factor * factor),
                                   .freeEndings = measures.freeEndings,
                                   .branchPoints = measures.branchPoints,
                                   .loops = static_cast<int>(measures.areoles.size()),
                                   .highestOrder = measures.highestOrder,
                                   .meanPath = times(measures.meanWay, factor),
                                   .longestPath = times(measures.longestWay, factor)});
}

Traits traitsByLines(Problem problem, const RealVeins& veins) {
    problem.reach = std::max(1, veins.likeness.reach.value_or(problem.reach));
    return traitsByLines(problem, veins.cells, veins.venation);
}

std::string valueText(const Trait& trait) {
    return !trait.value ? "" : trait.whole ? std::to_string(std::llround(*trait.value)) : formatNumber(*trait.value);
}

std::string tableRow(const Columns& columns, const RunFields& fields) {
    std::vector<std::string> texts;
    for (const std::string& column : columns)
        texts.push_back(fields.contains(column) ? fields.at(column) : "");
    return csvRow(texts);
}

Problem ComparedRun::askedOf(Problem problem) const {
    problem.reach = reach;
    setGoal(problem, goal);
    return problem;
}

std::string comparisonTable(const Problem& problem, std::span<const ComparedRun> runs) {
    Columns columns = withTraitColumns(
        {"method", "k", "status", "size", "lower_bound", "seconds", "rows_added", "stopped_by"}, {}, goalColumns());
    std::ranges::copy(laterGoalColumns(), std::back_inserter(columns));
    std::string table = csvRow(columns);
    for (const ComparedRun& run : runs) {
        RunFields fields = runFields(run.askedOf(problem), run.result);
        fields["method"] = run.method.empty() ? nameOf(run.result.method) : run.method;
        table += tableRow(columns, fields);
    }
    if (const std::vector<Cell> real = tracedCells(problem.leaf).cells; !real.empty()) {
        const Venation traced = tracedVenation(problem).value();
        RunFields fields = traitFields(traitsByLines(problem, real, traced));
        fields.insert({{"method", traced.draft ? "traced, draft" : "traced"}, {"size", std::to_string(real.size())}});
        table += tableRow(columns, fields);
    }
    return table;
}

} // namespace midrib
