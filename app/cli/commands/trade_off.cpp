#include "solve/searches/trade_off.hpp"
#include "cli/commands/commands.hpp"
#include "cli/input.hpp"
#include "cli/outputs.hpp"
#include "cli/report.hpp"
#include "cli/watch.hpp"
#include "io/atomic_file.hpp"

#include <algorithm>

namespace midrib::cli {
namespace {

struct TradeOffCall {
    Input input;
    Options options{.timeLimit = usualTradeOffSeconds};
    std::vector<Goal> goals;
    bool sideBySide = false;
    std::vector<Output> outputs;
    std::shared_ptr<const FigureChoices> figure;
    bool quiet = false;
};

std::vector<ComparedRun> solveEach(const TradeOffCall& call, Problem problem, const std::stop_token& stop) {
    GoalSeries series;
    std::vector<ComparedRun> runs;
    for (const Goal& goal : !call.goals.empty() ? call.goals : call.sideBySide ? treeGoals() : tradeOffGoals()) {
        if (stop.stop_requested())
            break;
        setGoal(problem, goal);
        const Result& result = runs.emplace_back(ComparedRun{.reach = problem.reach,
                                                             .result = series.solve(problem, call.options, stop),
                                                             .method = nameOf(Method::Auto),
                                                             .goal = goal})
                                   .result;
        if (!call.quiet)
            logLine(result.vein.empty() ? whyNoVein(result)
                                        : describeVein(problem, result.vein) + " " + nameOf(result.status));
    }
    return runs;
}

Exit runTradeOff(const TradeOffCall& call) {
    checkOutputs(call.outputs, call.input);
    LeafFile file = load(call.input);
    file.problem.variant = Variant::Rooted;
    ensureRoot(file);
    tellOfReading(file, call.quiet);

    const Interruption interruption;
    const std::vector<ComparedRun> runs =
        aboutFile(call.input.path, [&] { return solveEach(call, file.problem, interruption.token()); });
    const std::string table = comparisonTable(file.problem, runs);
    print(table);
    const bool written = writeEach(call.outputs, [&](const Output& output) {
        if (output.kind == Output::Kind::Plot)
            writeComparisonFigure(output.path, file.problem, runs, call.sideBySide, *call.figure);
        else
            writeFileAtomically(output.path, table);
    });
    const bool found = std::ranges::any_of(runs, [](const ComparedRun& run) { return !run.result.vein.empty(); });
    return !written ? Exit::BadInput : found ? Exit::Done : Exit::NoVein;
}

} // namespace

Action declareTradeOff(Command& command) {
    const auto call = std::make_shared<TradeOffCall>();
    declareFile(command, call->input);
    command.option(
        {"-o,--output", "OUT", "Write the figure (.png, .svg, .pdf) or the table (.csv); can be repeated", false, true},
        [&outputs = call->outputs](const std::string& path) { outputs.push_back(plotOutput(path)); });
    command.flag("--side-by-side", "Draw the veins side by side, and by default those of the goals that make trees",
                 call->sideBySide);
    command.flag("-q,--quiet", "Show no progress, and no notes on reading", call->quiet);
    declareReach(command, call->input.question);
    declareGoals(command, call->goals);
    declarePins(command, call->input.question);
    command.group("Each goal's search");
    declareLimits(command, call->options, "5", "all cores");
    declareReading(command, call->input);
    call->figure = declareFigure(command);
    command.footer("The table is printed too. Ctrl-C keeps the goals that are solved so far.\n\n"
                   "Examples:\n"
                   "  midrib-cli trade-off maple.graphml -o trade-off.pdf -o trade-off.csv\n"
                   "  midrib-cli trade-off ovate.leaf --side-by-side -o goals.png");
    return [call] { return runTradeOff(*call); };
}

} // namespace midrib::cli
