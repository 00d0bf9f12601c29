#include "cli/commands/commands.hpp"
#include "cli/input.hpp"
#include "cli/outputs.hpp"

namespace midrib::cli {
namespace {

struct ConvertCall {
    Input input;
    std::filesystem::path output;
    std::string format;
    std::shared_ptr<const FigureChoices> figure;
};

Exit runConvert(const ConvertCall& call) {
    const Output output = leafOutput(call.output, call.format);
    checkOutputs({&output, 1}, call.input);
    LeafFile file = load(call.input);
    if (output.kind == Output::Kind::Model)
        ensureRoot(file);
    tellOfReading(file);
    aboutFile(call.input.path, [&] { writeLeafOutput(output, file, *call.figure); });
    return Exit::Done;
}

} // namespace

Action declareConvert(Command& command) {
    const auto call = std::make_shared<ConvertCall>();
    declareFile(command, call->input, "IN");
    command.text({"OUT", "", "Its extension picks the format; - is standard output", true}, call->output);
    declareFormat(command, call->format);
    declareReach(command, call->input.question);
    declareGoal(command, call->input.question);
    declareQuestion(command, call->input.question);
    declareReading(command, call->input);
    call->figure = declareFigure(command);
    command.footer("Examples:\n"
                   "  midrib-cli convert tissue.ply tissue.leaf --positions centres.csv\n"
                   "  midrib-cli convert solved.leaf figure.pdf --palette grey\n"
                   "  midrib-cli convert maple.graphml maple.mps -k 3\n"
                   "  midrib-cli convert maple.graphml maple.lp --format cplex");
    return [call] { return runConvert(*call); };
}

} // namespace midrib::cli
