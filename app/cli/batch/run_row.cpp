#include "cli/batch/run_row.hpp"

#include "cli/report.hpp"
#include "io/csv.hpp"
#include "io/table.hpp"
#include "io/text.hpp"
#include "io/trait_table.hpp"

#include <algorithm>

namespace midrib::cli {
namespace {

const std::string errorStatus = "error";

const std::vector<std::string>& columns() {
    static const std::vector<std::string> all = [] {
        std::vector<std::string> names =
            splitAt("file,k,method,status,size,lower_bound,seconds,stopped_by,engine,approximate,rows_added,"
                    "peak_memory_mb,cells,links,root,variant",
                    ',');
        const std::vector<std::string> traits = traitColumns();
        names.insert(names.end(), traits.begin(), traits.end());
        names.insert(names.end(), {"picture", "message", "notes", "call"});
        return names;
    }();
    return all;
}

void addProblem(RunRow& row, const LeafFile& file) {
    const Problem& problem = file.problem;
    row.set("k", std::to_string(problem.reach));
    row.set("cells", std::to_string(problem.leaf.size()));
    row.set("links", std::to_string(problem.leaf.links.size()));
    row.set("root", rootId(problem).value_or(""));
    row.set("variant", nameOf(problem.variant));
    std::string sentences;
    for (const std::string& sentence : file.notes)
        sentences += (sentences.empty() ? "" : " ") + sentence;
    row.set("notes", sentences);
}

void addOutcome(RunRow& row, const Problem& problem, const Outcome& outcome) {
    const Result& result = outcome.result;
    row.set("status", nameOf(result.status));
    row.set("size", result.vein.empty() ? "" : std::to_string(result.vein.size()));
    row.set("lower_bound", std::to_string(result.lowerBound));
    row.set("seconds", formatNumber(result.seconds));
    row.set("stopped_by", nameOf(result.stoppedBy));
    row.set("engine", nameOf(result.method));
    row.set("approximate", result.approximate ? "true" : "false");
    row.set("rows_added", std::to_string(result.rowsAdded));
    row.set("peak_memory_mb", formatNumber(outcome.peakMemoryMb));
    row.set("message", result.vein.empty() ? whyNoVein(result) : result.message);
    const std::vector<std::string> names = traitColumns();
    const std::vector<std::string> values =
        traitFields(result.vein.empty() ? Traits() : measureTraits(problem, result.vein));
    for (std::size_t trait = 0; trait < names.size(); ++trait)
        row.set(names[trait], values[trait]);
}

void addPicture(RunRow& row, const Run& run, const Problem& problem, const Result& result,
                const FigureChoices& figure) {
    const std::string failure = failureOf([&] { writeLeafFigure(run.picture, problem, result, figure); });
    if (failure.empty())
        row.set("picture", run.picture.string());
    else
        row.set("message", failure);
}

} // namespace

RunRow::RunRow(const Run& run) {
    set("file", run.input.path.string());
    if (run.input.question.reach)
        set("k", std::to_string(*run.input.question.reach));
    set("method", run.method);
    set("call", "solve " + run.call);
}

std::optional<RunRow> RunRow::fromLine(std::string_view line) {
    Row split;
    const std::vector<std::string>& fields = split.fields;
    if (!RowSplitter(line, ',').next(split) || fields.size() != columns().size())
        return std::nullopt;
    RunRow row;
    for (std::size_t column = 0; column < fields.size(); ++column)
        row.set(columns()[column], std::string(withoutFormulaGuard(fields[column])));
    return row;
}

std::string RunRow::header() {
    return csvRow(columns());
}

void RunRow::set(const std::string& column, std::string value) {
    std::replace_if(
        value.begin(), value.end(), [](char letter) { return isOneOf(letter, "\r\n"); }, ' ');
    fields_[column] = std::move(value);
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

std::string RunRow::line() const {
    std::vector<std::string> fields;
    for (const std::string& column : columns())
        fields.push_back(at(column));
    return csvRow(fields);
}

RunRow carryOut(const Run& run, const FigureChoices& figure) {
    RunRow row(run);
    const std::string failure = failureOf([&] {
        LeafFile file = load(run.input);
        ensureRoot(file);
        addProblem(row, file);
        const Outcome outcome = aboutFile(run.input.path, [&] { return search(file.problem, run.options); });
        addOutcome(row, file.problem, outcome);
        if (!run.picture.empty())
            addPicture(row, run, file.problem, outcome.result, figure);
    });
    if (!failure.empty())
        row.setFailure(failure);
    return row;
}

} // namespace midrib::cli
