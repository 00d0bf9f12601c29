#include "cli/batch/run_row.hpp"

#include "cli/batch/process_limits.hpp"
#include "cli/report.hpp"
#include "io/reports/run_table.hpp"
#include "io/text/csv.hpp"
#include "io/text/table.hpp"
#include "io/text/text.hpp"
#include "model/hierarchy.hpp"
#include "study/study_folder.hpp"
#include "study/study_table.hpp"

#include <algorithm>

namespace midrib::cli {
namespace {

const std::string errorStatus = "error";

void addProblem(RunRow& row, const LeafFile& file) {
    for (auto& [column, value] : fieldsOfFile(file))
        row.set(column, std::move(value));
    const Problem& problem = file.problem;
    row.set("k", std::to_string(problem.reach));
    row.set("cells", std::to_string(problem.leaf.size()));
    row.set("links", std::to_string(problem.leaf.links.size()));
    row.set("root", rootId(problem).value_or(""));
    row.set("variant", nameOf(problem.variant));
}

void addOutcome(RunRow& row, const Problem& problem, const Outcome& outcome) {
    const Result& result = outcome.result;
    for (auto& [column, value] : runFields(problem, result))
        row.set(column, std::move(value));
    for (auto& [column, value] : outcome.real ? tracedFields(problem, *outcome.real) : RunFields())
        row.set(column, std::move(value));
    if (const std::optional<Venation> network = solvedVenation(problem, result.vein))
        for (auto& [column, value] : networkFields(*network))
            row.set(column, std::move(value));
    row.set("peak_memory_mb", formatNumber(outcome.peakMemoryMb));
    row.set("message", result.vein.empty() ? whyNoVein(result) : result.message);
}

void addPicture(RunRow& row, const std::string& column, const std::filesystem::path& path,
                const std::function<void()>& draw) {
    if (path.empty())
        return;
    if (const std::string failure = failureOf(draw); failure.empty())
        row.set(column, path.string());
    else
        row.set("message", failure);
}

void drawNetwork(const std::filesystem::path& path, const Run& run, const Problem& problem,
                 const std::optional<Venation>& veins, const FigureChoices& figure) {
    const std::optional<int> leaf = run.input.import.leaf;
    writeNetworkFigure(path, problem, veins,
                       run.input.path.stem().string() + (leaf ? ", leaf " + std::to_string(*leaf) : ""), figure);
}

void measureInto(RunRow& row, const Run& run, const FigureChoices& figure) {
    std::optional<ProcessLimits> limits(std::in_place, run.options);
    LeafFile file = load(run.input);
    convertScale(file.problem.leaf, run.unit);
    const std::optional<Venation> veins = file.problem.leaf.specimen && leafFileOf(run.input.path) == run.input.path
                                              ? tracedVenation(file.problem)
                                              : veinsToMeasure(run.input, file.problem);
    limits.reset(); // drawing comes on top, as after a search
    for (auto& [column, value] : measuredFields(run.input.path, file, veins))
        row.set(column, std::move(value));
    addPicture(row, "picture", run.picture, [&] { drawNetwork(run.picture, run, file.problem, veins, figure); });
}

void solveInto(RunRow& row, const Run& run, LeafFile file, const FigureChoices& figure) {
    ensureRoot(file);
    warnOfCoarseCells(file);
    addProblem(row, file);
    const Problem& problem = file.problem;
    const int solutions = !run.picture.empty() && coloursByFrequency(figure) ? VeinSample::usualSize : 1;
    const Outcome outcome = aboutFile(run.input.path, [&] { return search(problem, run.options, solutions); });
    addOutcome(row, problem, outcome);
    addPicture(row, "picture", run.picture,
               [&] { writeLeafFigure(run.picture, problem, outcome.result, figure, outcome.solutions); });
    addPicture(row, "draft_picture", run.draftPicture, [&] {
        if (run.drawsDraft)
            drawNetwork(run.draftPicture, run, problem, outcome.real ? outcome.real->venation : std::nullopt, figure);
    });
}

} // namespace

const Columns& studyColumns(bool measures) {
    static const Columns solved = [] {
        Columns last = goalColumns();
        last.insert(last.end(), {"warnings", "leaf"});
        std::ranges::copy(tracedColumns(), std::back_inserter(last));
        std::ranges::copy(networkColumns(), std::back_inserter(last));
        last.insert(last.end(), {"draft_picture", "pixel_size", "detail"});
        for (const char* prefix : {"traced_network_", "network_"})
            std::ranges::copy(laterNetworkColumns(prefix), std::back_inserter(last));
        std::ranges::copy(laterGoalColumns(), std::back_inserter(last));
        return withTraitColumns({"file", "k", "method", "status", "size", "lower_bound", "seconds", "stopped_by",
                                 "engine", "approximate", "rows_added", "peak_memory_mb", "cells", "links", "root",
                                 "variant"},
                                {"picture", "message", "notes", "call"}, last);
    }();
    return measures ? measuredColumns() : solved;
}

std::size_t releasedWidth(const Columns& columns) {
    return std::ranges::find(columns, "call") - columns.begin() + 1;
}

RunRow::RunRow(const Run& run) {
    set("file", run.input.path.string());
    if (run.input.question.reach)
        set("k", std::to_string(*run.input.question.reach));
    for (auto& [column, value] : goalFields(run.input.question.goal.value_or(Goal{})))
        set(column, std::move(value));
    if (run.input.import.leaf)
        set("leaf", std::to_string(*run.input.import.leaf));
    set("name", studyNameOf(run.input.path));
    set("method", run.method);
    set("call", run.call);
}

std::optional<RunRow> RunRow::fromLine(std::string_view line, const Columns& columns) {
    Row split;
    const std::vector<std::string>& fields = split.fields;
    if (!RowSplitter(line, ',').next(split) || fields.size() < releasedWidth(columns) || fields.size() > columns.size())
        return std::nullopt;
    RunRow row;
    for (std::size_t column = 0; column < fields.size(); ++column)
        row.set(columns[column], std::string(withoutFormulaGuard(fields[column])));
    return row;
}

void RunRow::set(const std::string& column, std::string value) {
    std::replace_if(
        value.begin(), value.end(), [](char letter) { return isOneOf(letter, "\r\n"); }, ' ');
    fields_[column] = withBytesSpelled(value);
}

void RunRow::setFailure(const std::string& sentence) {
    set("status", errorStatus);
    set("message", sentence);
}

std::string RunRow::at(const std::string& column) const {
    const auto field = fields_.find(column);
    return field == fields_.end() ? "" : field->second;
}

bool RunRow::failed() const {
    return at("status") == errorStatus;
}

std::string RunRow::key() const {
    return std::string(trimmed(at("file"))).append("\n").append(trimmed(at("call")));
}

std::string RunRow::line(const Columns& columns) const {
    return tableRow(columns, fields_);
}

RunRow carryOut(const Run& run, const FigureChoices& figure) {
    RunRow row(run);
    const std::string failure = failureOf([&] {
        if (run.measures)
            measureInto(row, run, figure);
        else
            solveInto(row, run, load(run.input), figure);
    });
    if (!failure.empty())
        row.setFailure(failure);
    return row;
}

} // namespace midrib::cli
