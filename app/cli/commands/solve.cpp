#include "cli/commands/commands.hpp"
#include "cli/input.hpp"
#include "cli/outputs.hpp"
#include "cli/report.hpp"
#include "cli/statistics.hpp"
#include "cli/watch.hpp"
#include "io/exports/model_files.hpp"
#include "model/graph.hpp"
#include "model/hierarchy.hpp"
#include "proof/certificate.hpp"

namespace midrib::cli {
namespace {

struct SolveCall {
    Input input;
    Options options;
    int solutions = 1;
    bool fromSavedVein = false;
    std::vector<Output> outputs;
    std::filesystem::path certificate;
    std::shared_ptr<const FigureChoices> figure;
    bool json = false;
    bool statistics = false;
    bool log = false;
    bool quiet = false;
};

Outcome searchInView(const SolveCall& call, const LeafFile& file, const std::stop_token& stop) {
    Options options = call.options;
    if (call.fromSavedVein && file.result)
        options.start = file.result->vein;
    std::optional<std::vector<PartStatistics>> statistics;
    if (call.statistics)
        options.onStatistics = [&](const std::vector<PartStatistics>& parts) {
            if (!statistics) // a comparison with traced veins solves again
                statistics = parts;
        };
    LiveProgress live(!call.quiet && !call.log, describeMilestone({}));
    const auto show = [&](const Milestone& milestone) {
        live.update(describeMilestone(milestone));
        if (call.log)
            logLine(formatSeconds(milestone.seconds) + "  " + describeMilestone(milestone));
    };
    const int solutions =
        call.solutions == 1 && coloursByFrequency(*call.figure) ? VeinSample::usualSize : call.solutions;
    Outcome outcome = search(file.problem, options, solutions, show, stop);
    outcome.listsSolutions = call.solutions > 1;
    outcome.statistics = std::move(statistics);
    if (std::ranges::count(call.outputs, Output::Kind::Comparison, &Output::kind) > 0) {
        live.update("solving the other goals, for the comparison");
        outcome.comparison = compareWithGoals(
            {call.input.path.stem().string(), file.problem, outcome.result, outcome.real}, call.options, stop);
    }
    return outcome;
}

void explainNoVein(const SolveCall& call, const Problem& problem, const Result& result) {
    complain(call.input.path.string() + ": " + whyNoVein(result));
    if (problem.variant != Variant::Plain && findPieces(Graph(problem.leaf)).count() > 1)
        note("--keep-root-piece leaves the islands out.");
}

std::string certifyInView(const SolveCall& call, const Problem& problem, const Result& result,
                          const std::stop_token& stop) {
    const auto news = [&](int bound) {
        return "certificate: bound " + std::to_string(bound) + " of " + std::to_string(result.lowerBound);
    };
    LiveProgress live(!call.quiet && !call.log, news(0));
    const auto show = [&](int bound) {
        live.update(news(bound));
        if (call.log)
            logLine("certified bound " + std::to_string(bound));
    };
    return writeCertificate(call.certificate, problem, result, call.options, show, stop);
}

bool certify(const SolveCall& call, const Problem& problem, const Result& result, const std::stop_token& stop) {
    std::fflush(stdout);
    return writeEach({{Output{call.certificate}}},
                     [&](const Output&) { note(certifyInView(call, problem, result, stop)); });
}

Exit runSolve(const SolveCall& call) {
    std::vector<Output> named = call.outputs;
    if (!call.certificate.empty())
        named.push_back({call.certificate, Output::Kind::Report});
    checkOutputs(named, call.input, call.solutions);
    LeafFile file = load(call.input);
    ensureRoot(file);
    warnOfCoarseCells(file);
    if (call.fromSavedVein && !file.result)
        file.notes.emplace_back("The file holds no vein for this question, so the search starts afresh.");
    tellOfReading(file, call.quiet);

    for (const Output& output : call.outputs) {
        checkFigureSize(output.path, file.problem, *call.figure);
        if (output.kind == Output::Kind::Comparison && tracedCells(file.problem.leaf).cells.empty())
            throw BadCall(output.path.string() +
                          ": a comparison needs traced veins. Give them with --traced FILE, or add --find-veins.");
        if (output.kind == Output::Kind::Model)
            aboutFile(call.input.path, [&] { checkHasModel(file.problem); });
    }
    if (!call.certificate.empty())
        aboutFile(call.input.path, [&] { checkHasCertificate(file.problem); });
    const Interruption interruption;
    const Outcome outcome = aboutFile(call.input.path, [&] { return searchInView(call, file, interruption.token()); });
    const bool written = call.outputs.empty() || writeOutcome(call.outputs, file, outcome, *call.figure);

    const bool found = !outcome.result.vein.empty();
    if (!found)
        explainNoVein(call, file.problem, outcome.result);
    else if (!outcome.result.message.empty())
        note(outcome.result.message);
    if (call.json)
        print(toText(outcomeJson(file.problem, outcome)));
    else if (found)
        print(outcomeText(file.problem, outcome) +
              (outcome.statistics ? '\n' + statisticsText(*outcome.statistics) : ""));
    const bool certified =
        !found || call.certificate.empty() || certify(call, file.problem, outcome.result, interruption.token());
    return !written || !certified ? Exit::BadInput : found ? Exit::Done : Exit::NoVein;
}

void declareOutputs(Command& command, SolveCall& call) {
    const auto output = [&](Option option, Output (*plan)(const std::filesystem::path&)) {
        option.repeats = true;
        command.option(option, [plan, &call](const std::string& path) { call.outputs.push_back(plan(path)); });
    };
    command.group("Output");
    command.flag("--json", "Print one JSON object", call.json);
    output({"-o,--output", "OUT",
            "Write a picture (.png, .svg, .pdf), the leaf with its vein (.leaf, .graphml, .gml, .csv and more) or the "
            "report (.json); can be repeated"},
           solveOutput);
    output({"--traits", "OUT", "Write the vein's traits (.csv)"}, traitsOutput);
    output({"--convergence", "OUT", "Write incumbent and bound over time (.png, .svg, .pdf, .csv)"}, plotOutput);
    output({"--comparison", "OUT", "Write the traced veins against the vein of each goal (.png, .svg, .pdf, .csv)"},
           comparisonOutput);
    output({"--model", "OUT", "Write a model for another solver (.mps, .lp for CPLEX LP, .asp for clingo)"},
           modelOutput);
    command.text({"--certificate", "FILE", "Write a proof of the lower bound, which midrib-check verifies"},
                 call.certificate);
    command.flag("--statistics", "Add the time, work, veins and bounds of each engine and heuristic", call.statistics);
    command.flag("--log", "Write a line to standard error for each better vein or bound", call.log);
    command.flag("-q,--quiet", "Show no live line, and no notes on reading", call.quiet);
}

} // namespace

Action declareSolve(Command& command) {
    const auto call = std::make_shared<SolveCall>();
    declareFile(command, call->input);
    declareReach(command, call->input.question);
    declareGoal(command, call->input.question);
    declareQuestion(command, call->input.question);
    declareOutputs(command, *call);
    command.group("The search");
    command.choice<Method>({"--method", "NAME", "The engine (default: auto)"}, call->options.method);
    command.whole({"--solutions", "N", "Find up to N different veins of the best size"}, call->solutions, 1);
    command.flag("--warm-start", "Start from the vein that is saved in the file", call->fromSavedVein);
    declareSearch(command, call->options, "all cores");
    declareReading(command, call->input);
    call->figure = declareFigure(command);
    command.footer("Ctrl-C stops the search, and the best vein so far is still written.\n\n"
                   "Examples:\n"
                   "  midrib-cli solve maple.graphml -k 2 -o maple.pdf -o maple.csv\n"
                   "  midrib-cli solve photo.jpg --cells 500 --time-limit 10 -o veins.png");
    return [call] { return runSolve(*call); };
}

} // namespace midrib::cli
