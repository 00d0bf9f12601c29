#include "cli/commands/commands.hpp"
#include "cli/input.hpp"
#include "cli/report.hpp"

namespace midrib::cli {
namespace {

struct SolveCall {
    Input input;
    Options options;
    bool json = false;
};

Exit runSolve(const SolveCall& call) {
    LeafFile file = load(call.input);
    ensureRoot(file);
    notes(file.notes);
    const Outcome outcome = search(file.problem, call.options);
    print(toText(outcomeJson(file.problem, outcome)));
    return outcome.result.vein.empty() ? Exit::NoVein : Exit::Done;
}

} // namespace

Action declareSolve(Command& command) {
    const auto call = std::make_shared<SolveCall>();
    declareFile(command, call->input);
    command.flag("--json", "Print one JSON object", call->json);
    declareReach(command, call->input.question);
    declareQuestion(command, call->input.question);
    command.group("The search");
    command.choice<Method>({"--method", "NAME", "The engine (default: auto)"}, call->options.method);
    declareSearch(command, call->options, "all cores");
    declareReading(command, call->input);
    return [call] { return runSolve(*call); };
}

} // namespace midrib::cli
