#include "cli/report.hpp"

#include "cli/input.hpp"
#include "cli/statistics.hpp"
#include "io/reports/run_table.hpp"
#include "io/text/csv.hpp"
#include "io/text/text.hpp"
#include "traits/results.hpp"

#include <cmath>

namespace midrib::cli {
namespace {

constexpr std::size_t mostIdsShown = 200;

Json historyJson(const std::vector<Milestone>& history) {
    Json::Array steps;
    for (const Milestone& step : history) {
        Json::Object fields{{"seconds", step.seconds}, {"size", step.size}, {"lower_bound", step.lowerBound}};
        if (step.transportCost)
            fields.emplace_back("transport_cost", *step.transportCost);
        steps.emplace_back(std::move(fields));
    }
    return steps;
}

std::string moreSolutions(Status others) {
    return others == Status::Infeasible ? "none" : "unknown";
}

std::string whyStopped(StopReason reason) {
    switch (reason) {
    case StopReason::TimeLimit:
        return "the time limit was reached";
    case StopReason::MemoryLimit:
        return "the memory limit was reached";
    case StopReason::Interrupted:
        return "the search was interrupted";
    case StopReason::TooWide:
        return "the leaf is too wide for this method";
    case StopReason::Finished:
        break;
    }
    return "the method has done what it can";
}

std::string verdictText(const Result& result) {
    const std::string effort = formatSeconds(result.seconds) + " (" + nameOf(result.method) +
                               (result.rowsAdded > 0 ? ", " + counted(result.rowsAdded, "row") + " added" : "") + ")";
    if (result.status == Status::Optimal)
        return "Optimal, proven in " + effort + ".\n";
    if (result.transportCost)
        return "The best found costs " + formatCost(*result.transportCost) + ", after " +
               formatSeconds(result.seconds) + ": " +
               (result.stoppedBy == StopReason::Finished ? "it stopped improving" : whyStopped(result.stoppedBy)) +
               ". No vein has fewer than " + counted(result.lowerBound, "cell") + ".\n";
    return "The lower bound is " + std::to_string(result.lowerBound) + ". Not proven after " + effort + ": " +
           (result.approximate && result.stoppedBy == StopReason::Finished
                ? "the intermediate-node rows make the result approximate"
                : whyStopped(result.stoppedBy)) +
           ".\n";
}

Json::Object withValues(Json::Object fields, std::span<const Trait> traits) {
    for (const Trait& trait : traits)
        fields.emplace_back(trait.key, trait.value && trait.whole ? Json(std::llround(*trait.value)) : trait.value);
    return fields;
}

Json jsonOf(const Traits& traits) {
    Json::Object fields = withValues({{"length_unit", traits.at("vein_length").unit}}, traits.rows);
    fields.emplace_back("distance_histogram", traits.histogram);
    return fields;
}

Json tracedJson(const Problem& problem, const RealVeins& real) {
    const Leaf& leaf = problem.leaf;
    return withValues({{"vein", idsOf(leaf, real.cells)},
                       {"loose_cells", idsOf(leaf, real.likeness.loose)},
                       {"kept_loops", real.likeness.ofVeinlets},
                       {"fewest_status", nameOf(real.fewest.status)},
                       {"traits", jsonOf(traitsByLines(problem, real))},
                       {"network", networkJson(real.venation)}},
                      real.measures());
}

/// Four digits, or all of a whole number.
std::string measureText(const Trait& trait) {
    if (!trait.value || trait.whole || !(*trait.value > 0))
        return trait.value ? valueText(trait) : "-";
    const double steps = std::pow(10.0, std::max(0.0, 3 - std::floor(std::log10(*trait.value))));
    const double shown = std::round(*trait.value * steps) / steps;
    return (steps == 1 ? std::to_string(std::llround(shown)) : formatNumber(shown)) +
           (trait.unit.starts_with("1/") ? " per " + trait.unit.substr(2)
            : trait.unit.empty()         ? ""
                                         : ' ' + trait.unit);
}

std::string likenessText(const std::string& whose, const Venation& venation) {
    const Traits rows{venation.rows()};
    return whose + ": " + measureText(rows.at("length")) + " long, " +
           counted(venation.measures.freeEndings, "free ending") + ", evenness " + measureText(rows.at("evenness")) +
           ", path ratio " + measureText(rows.at("path_ratio")) + ".\n";
}

std::string tracedText(const RealVeins& real, const std::optional<Venation>& solved, const Goal& goal) {
    const Likeness& likeness = real.likeness;
    const auto rounded = [](double links) { return formatNumber(std::round(100 * links) / 100); };
    std::string text;
    if (real.venation)
        text += likenessText(real.venation->draft ? "Traced, a draft" : "Traced", *real.venation);
    if (solved)
        text += likenessText(goal.fewestCells() ? "Solved, as one of many veins of that size" : "Solved", *solved);
    text += "The traced veins cross " + counted(std::ssize(real.cells), "cell") + " in " +
            counted(likeness.pieces, "piece") + ".";
    if (!real.fewest.vein.empty())
        text += " They reach " + counted(*likeness.reach, "link") + ", which takes " +
                (real.fewest.status == Status::Optimal ? "a proven" : std::to_string(real.fewest.lowerBound) + " to") +
                ' ' + counted(std::ssize(real.fewest.vein), "cell") + " at the fewest.";
    if (likeness.ofVeinlets)
        text += '\n' + veinletsText(likeness);
    else if (likeness.distance)
        text += "\nThe solved vein lies " + rounded(*likeness.distance) + " links from them, or " +
                rounded(*likeness.loadedDistance) + " by load. Chance gives " + rounded(*likeness.chanceDistance) + ".";
    return text + '\n';
}

} // namespace

std::optional<std::string> rootId(const Problem& problem) {
    if (problem.variant != Variant::Rooted || !problem.root)
        return std::nullopt;
    return problem.leaf.ids[*problem.root];
}

std::string describeVein(const Problem& problem, std::span<const Cell> vein) {
    const auto root = rootId(problem);
    return counted(std::ssize(vein), "vein cell") + " of " + std::to_string(problem.leaf.size()) +
           " at k = " + std::to_string(problem.reach) + ", " +
           (root ? "root " + *root : "variant " + nameOf(problem.variant)) + goalOf(problem).setting(", ") + ".";
}

std::string idsText(const Leaf& leaf, std::span<const Cell> cells, std::size_t most) {
    std::string text;
    for (const std::string& id : idsOf(leaf, cells.first(std::min(cells.size(), most))))
        text += (text.empty() ? "" : " ") + (id.find_first_of(" \t\r\n\033") == std::string::npos ? id : inQuotes(id));
    if (cells.size() > most)
        text += " and " + std::to_string(cells.size() - most) + " more (--json lists all)";
    return text;
}

Json traitsJson(const Problem& problem, std::span<const Cell> vein) {
    return vein.empty() ? Json() : jsonOf(measureTraits(problem, vein));
}

Json networkJson(const std::optional<Venation>& venation) {
    if (!venation)
        return {};
    const std::optional<Point> root = venation->root();
    return withValues({{"root", root ? Json(std::vector{root->x, root->y}) : Json()},
                       {"draft", venation->draft},
                       {"field", venation->field},
                       {"length_unit", venation->unit}},
                      venation->rows());
}

std::string networkText(const Venation& venation) {
    constexpr std::size_t labelWidth = 29;
    std::string text = venation.draft ? "These are the measures of a draft, which nobody has checked.\n" : "";
    for (std::size_t count = 0; const Trait& row : venation.summary())
        text += row.label + std::string(labelWidth - row.label.size(), ' ') + measureText(row) +
                (++count == Venation::mostReported ? "\n\n" : "\n");
    return text;
}

Json outcomeJson(const Problem& problem, const Outcome& outcome) {
    const Result& result = outcome.result;
    const Leaf& leaf = problem.leaf;
    const bool found = !result.vein.empty();
    Json::Object report{{"status", nameOf(result.status)},
                        {"size", found ? Json(result.vein.size()) : Json()},
                        {"lower_bound", result.lowerBound},
                        {"root", rootId(problem)},
                        {"k", problem.reach},
                        {"variant", nameOf(problem.variant)},
                        Json::spliced(goalJson(problem)),
                        {"transport_cost", result.transportCost},
                        {"required", idsOf(leaf, problem.required)},
                        {"forbidden", idsOf(leaf, problem.forbidden)},
                        {"cells", leaf.size()},
                        {"links", leaf.links.size()},
                        {"method", nameOf(result.method)},
                        {"seconds", result.seconds},
                        {"stopped_by", nameOf(result.stoppedBy)},
                        {"approximate", result.approximate},
                        {"rows_added", result.rowsAdded},
                        {"peak_memory_mb", outcome.peakMemoryMb},
                        {"message", found ? result.message : whyNoVein(result)},
                        {"culprits", idsOf(leaf, result.culprits)},
                        {"vein", idsOf(leaf, result.vein)},
                        {"traits", traitsJson(problem, result.vein)},
                        {"network", networkJson(solvedVenation(problem, result.vein))},
                        {"history", historyJson(outcome.history)}};
    if (outcome.real)
        report.emplace_back("traced", tracedJson(problem, *outcome.real));
    if (outcome.others) {
        Json::Array solutions;
        for (const std::vector<Cell>& vein : outcome.solutions)
            solutions.emplace_back(idsOf(leaf, vein));
        report.emplace_back("solutions", solutions);
        report.emplace_back("more_solutions", moreSolutions(*outcome.others));
    }
    if (outcome.statistics)
        report.emplace_back("statistics", statisticsJson(*outcome.statistics));
    return report;
}

std::string outcomeText(const Problem& problem, const Outcome& outcome) {
    const Result& result = outcome.result;
    std::string text = describeVein(problem, result.vein) + '\n' + verdictText(result);
    for (std::size_t index = 0; index < outcome.solutions.size(); ++index)
        text += (outcome.others ? "Vein " + std::to_string(index + 1) + ": " : "Vein: ") +
                idsText(problem.leaf, outcome.solutions[index], mostIdsShown) + '\n';
    if (outcome.others == Status::Infeasible)
        text += "No other vein of this size exists.\n";
    if (outcome.others == Status::Unknown)
        text += !goalOf(problem).info().provable ? "No other vein of about this cost was found.\n"
                                                 : "No other vein of this size was found in time.\n";
    return outcome.real ? text + tracedText(*outcome.real, solvedVenation(problem, result.vein), goalOf(problem))
                        : text;
}

std::string whyNoVein(const Result& result) {
    if (!result.message.empty())
        return result.message;
    if (result.status == Status::Infeasible)
        return "There is no vein.";
    return "No vein was found: " + whyStopped(result.stoppedBy) + ".";
}

std::string traitsTable(const Problem& problem, const Outcome& outcome) {
    Columns columns = withTraitColumns({"solution", "k"}, {}, goalColumns());
    if (outcome.real)
        std::ranges::copy(tracedColumns(), std::back_inserter(columns));
    std::ranges::copy(networkColumns(), std::back_inserter(columns));
    if (outcome.real)
        std::ranges::copy(laterNetworkColumns("traced_network_"), std::back_inserter(columns));
    std::ranges::copy(laterNetworkColumns(), std::back_inserter(columns));
    std::ranges::copy(laterGoalColumns(), std::back_inserter(columns));
    std::string table = csvRow(columns);
    for (std::size_t index = 0; index < outcome.solutions.size(); ++index) {
        RunFields fields = runFields(problem, withVein(problem, outcome.result, outcome.solutions[index]));
        if (const std::optional<Venation> network = solvedVenation(problem, outcome.solutions[index]))
            fields.merge(networkFields(*network));
        if (outcome.real && index == 0)
            fields.merge(tracedFields(problem, *outcome.real));
        fields["solution"] = std::to_string(index + 1);
        table += tableRow(columns, fields);
    }
    return table;
}

} // namespace midrib::cli
