#include "cli/commands/commands.hpp"
#include "cli/input.hpp"
#include "cli/report.hpp"
#include "cli/watch.hpp"
#include "io/formats.hpp"
#include "io/text/source.hpp"
#include "io/text/text.hpp"
#include "traits/results.hpp"

#include <algorithm>

namespace midrib::cli {
namespace {

constexpr double defaultSeconds = 2;
constexpr std::size_t mostIdsShown = 12;

struct VerifyCall {
    Input input;
    std::filesystem::path veinFile;
    std::vector<std::string> veinIds;
    double seconds = defaultSeconds;
    bool json = false;
};

struct Checked {
    Problem problem;
    std::vector<Cell> vein;
    Verdict verdict;
    Result best; ///< at first the file's own, which is unverified

    [[nodiscard]] bool optimal() const {
        return verdict.valid() && statusOf(problem, vein, best.lowerBound) == Status::Optimal;
    }
};

std::string readText(const std::filesystem::path& path) {
    const ReadOptions options;
    Source source(loadBytes(path), path, options);
    source.decode();
    return std::string(source.text());
}

// What the call states wins over what the report does.
void adoptQuestion(Question& question, const ReportedVein& report) {
    if (!question.reach)
        question.reach = report.reach;
    if (!question.root)
        question.root = report.root;
    if (!question.variant && report.variant)
        question.variant = fromName<Variant>(*report.variant);
    if (!question.goal)
        question.goal = report.goal;
    question.required.insert(question.required.end(), report.required.begin(), report.required.end());
    question.forbidden.insert(question.forbidden.end(), report.forbidden.begin(), report.forbidden.end());
}

std::vector<std::string> listedIds(std::string_view text, const CellFinder& finder) {
    std::vector<std::string> ids;
    while (!text.empty()) {
        std::string line(trimmed(takeLine(text)));
        if (finder.has(line)) {
            ids.push_back(line);
        } else if (!line.starts_with('#')) {
            std::replace_if(
                line.begin(), line.end(), [](char letter) { return isOneOf(letter, ",;"); }, ' ');
            for (std::string_view rest = line, id = takeWord(rest); !id.empty(); id = takeWord(rest))
                ids.emplace_back(id);
        }
    }
    return ids;
}

// A list of ids could also be read as a list of links, so it is tried first.
std::vector<std::string> idsInFile(const std::string& text, const VerifyCall& call, const CellFinder& finder) {
    std::vector<std::string> ids = listedIds(text, finder);
    const bool allKnown = std::all_of(ids.begin(), ids.end(), [&](const std::string& id) { return finder.has(id); });
    if (allKnown || !formatOfPath(call.veinFile) || lowered(call.veinFile.extension().string()) == ".txt")
        return ids;
    const LeafFile solved = parseLeaf(text, call.veinFile, {.verifyResult = false});
    if (!solved.result)
        throw BadCall(call.veinFile.string() + " holds no vein.");
    return idsOf(solved.problem.leaf, solved.result->vein);
}

Checked readVein(VerifyCall call) {
    if (!call.veinFile.empty() && !call.veinIds.empty())
        throw BadCall("Give the vein either as a file or with --vein.");
    const std::string text = call.veinFile.empty() ? "" : readText(call.veinFile);
    const std::optional<ReportedVein> report = readReport(text);
    if (report)
        adoptQuestion(call.input.question, *report);
    call.input.reading.verifyResult = false;
    LeafFile file = load(call.input);
    ensureRoot(file);
    tellOfReading(file);

    const CellFinder finder(file.problem.leaf, call.input.path);
    std::vector<Cell> vein;
    if (!call.veinIds.empty())
        vein = finder.findAll(call.veinIds, "--vein");
    else if (!call.veinFile.empty())
        vein = finder.findAll(report ? report->vein : idsInFile(text, call, finder), call.veinFile.string());
    else if (file.result)
        vein = file.result->vein;
    else
        throw BadCall(call.input.path.string() + " holds no vein. Name a file with one after it, or use --vein.");
    return {std::move(file.problem), std::move(vein), {}, file.result.value_or(Result())};
}

Json checkedJson(const Checked& checked) {
    const auto& [problem, vein, verdict, best] = checked;
    return Json::Object{{"valid", verdict.valid()},
                        {"optimal", checked.optimal()},
                        {"size", vein.size()},
                        {"best_known", best.vein.empty() ? Json() : Json(best.vein.size())},
                        {"lower_bound", best.lowerBound},
                        {"root", rootId(problem)},
                        {"k", problem.reach},
                        {"variant", nameOf(problem.variant)},
                        Json::spliced(goalJson(problem)),
                        {"transport_cost", verdict.valid() ? costOf(problem, vein) : std::nullopt},
                        {"best_known_cost", best.transportCost},
                        {"unsupplied", idsOf(problem.leaf, verdict.unsupplied)},
                        {"loose", idsOf(problem.leaf, verdict.loose)},
                        {"missing", idsOf(problem.leaf, verdict.missing)},
                        {"forbidden", idsOf(problem.leaf, verdict.forbidden)},
                        {"indirect", idsOf(problem.leaf, verdict.indirect)},
                        {"oversized", idsOf(problem.leaf, verdict.oversized)},
                        {"traits", traitsJson(problem, vein)}};
}

std::string comparisonText(const Checked& checked) {
    const Result& best = checked.best;
    if (checked.optimal())
        return "It is optimal: no vein is smaller.\n";
    if (best.vein.empty())
        return whyNoVein(best) + '\n';
    const std::string size = counted(std::ssize(best.vein), "cell");
    if (best.transportCost)
        return (checked.verdict.valid() ? "It costs " + formatCost(*costOf(checked.problem, checked.vein)) + ". "
                                        : "") +
               "The best known vein costs " + formatCost(*best.transportCost) + ", and has " + size + ".\n";
    if (best.status == Status::Optimal)
        return "The smallest vein has " + size + ".\n";
    return "The best known vein has " + size + ", and the lower bound is " + std::to_string(best.lowerBound) + ".\n";
}

std::string checkedText(const Checked& checked) {
    const auto& [problem, vein, verdict, best] = checked;
    std::string text = (verdict.valid() ? "Valid: " : "Not valid: ") + describeVein(problem, vein) + '\n';
    const auto fault = [&](const char* what, std::span<const Cell> cells) {
        if (!cells.empty())
            text += "  " + counted(std::ssize(cells), "cell") + ' ' + what + ": " +
                    idsText(checked.problem.leaf, cells, mostIdsShown) + '\n';
    };
    fault("not supplied", verdict.unsupplied);
    fault("not connected to the rest of the vein", verdict.loose);
    fault("missing from the vein, as root or required", verdict.missing);
    fault("forbidden but in the vein", verdict.forbidden);
    fault("further from the root along the vein than the detour allows", verdict.indirect);
    fault("in a patch of mesophyll that is larger than an areole may be", verdict.oversized);
    return text + comparisonText(checked);
}

// The smaller valid one of the checked vein and the file's own, or else the checked one, which gets repaired.
std::vector<Cell> veinToBeat(const Checked& checked) {
    const std::vector<Cell>& saved = checked.best.vein;
    const bool savedIsBetter =
        !checked.verdict.valid() || (saved.size() < checked.vein.size() && goalOf(checked.problem).info().provable);
    return savedIsBetter && verify(checked.problem, saved).valid() ? saved : checked.vein;
}

Exit runVerify(const VerifyCall& call) {
    Checked checked = readVein(call);
    checked.verdict = verify(checked.problem, checked.vein);
    const Interruption interruption;
    const Options options{.timeLimit = call.seconds, .start = veinToBeat(checked)};
    checked.best = solve(checked.problem, options, {}, interruption.token());
    print(call.json ? toText(checkedJson(checked)) : checkedText(checked));
    return checked.verdict.valid() ? Exit::Done : Exit::NoVein;
}

} // namespace

Action declareVerify(Command& command) {
    const auto call = std::make_shared<VerifyCall>();
    declareFile(command, call->input);
    command.text({"VEIN", "", "A list of ids, a report of solve, or a solved leaf (default: the vein saved in FILE)"},
                 call->veinFile);
    command.texts({"--vein", "ID,...", "The vein's cells; can be repeated"}, call->veinIds);
    command.real({"--time-limit", "SECONDS", "For the search for a smaller vein and a bound (default: 2)"},
                 call->seconds, 0, longestTimeLimit);
    command.flag("--json", "Print one JSON object", call->json);
    declareReach(command, call->input.question);
    declareGoal(command, call->input.question);
    declareQuestion(command, call->input.question);
    declareReading(command, call->input);
    command.footer("The exit code is 0 for a valid vein, and 1 for an invalid one.\n\n"
                   "Examples:\n"
                   "  midrib-cli verify solved.leaf\n"
                   "  midrib-cli verify maple.graphml my-vein.txt -k 2");
    return [call] { return aboutFile(call->input.path, [&] { return runVerify(*call); }); };
}

} // namespace midrib::cli
