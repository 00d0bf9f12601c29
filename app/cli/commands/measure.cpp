#include "cli/commands/commands.hpp"
#include "cli/input.hpp"
#include "cli/outputs.hpp"
#include "cli/report.hpp"

namespace midrib::cli {
namespace {

struct MeasureCall {
    Input input;
    std::vector<Output> outputs;
    std::shared_ptr<const FigureChoices> figure;
    bool json = false;
    bool quiet = false;
};

Exit runMeasure(const MeasureCall& call) {
    checkOutputs(call.outputs, call.input);
    const LeafFile file = load(call.input);
    tellOfReading(file, call.quiet);
    const std::optional<Venation> veins = veinsToMeasure(call.input, file.problem);
    const std::string name = call.input.path.stem().string();
    const std::string report = toText(Json::Object{
        {"leaf", name}, {"network", networkJson(veins)}, {"notes", file.notes}, {"warnings", file.warnings}});
    const bool written = writeEach(call.outputs, [&](const Output& output) {
        if (output.kind == Output::Kind::Report)
            writeText(output.path, report);
        else if (output.kind == Output::Kind::Picture)
            writeNetworkFigure(output.path, file.problem, veins, name, *call.figure);
        else if (output.kind == Output::Kind::Leaf)
            writeLeafOutput(output, file, *call.figure);
        else
            writeText(output.path, networkFormatOf(output.path)->write(veins.value_or(Venation()), name));
    });
    print(call.json ? report : veins ? networkText(*veins) : "");
    return !written ? Exit::BadInput : veins ? Exit::Done : Exit::NoVein;
}

} // namespace

Action declareMeasure(Command& command) {
    const auto call = std::make_shared<MeasureCall>();
    declareFile(command, call->input);
    command.flag("--json", "Print one JSON object", call->json);
    command.option({"-o,--output", "OUT",
                    "Write the network (.geojson, .graphml), its segments (.csv), its areoles (a .csv with 'areole' in "
                    "its name), a figure (.png, .svg, .pdf), the leaf (.leaf) or the report (.json); can be repeated",
                    false, true},
                   [&outputs = call->outputs](const std::string& path) { outputs.push_back(measureOutput(path)); });
    command.flag("-q,--quiet", "Show no notes on reading", call->quiet);
    command.text({"--root", "ID", "The cell where the veins start (default: where their trunk does)"},
                 call->input.question.root);
    declareReading(command, call->input);
    call->figure = declareFigure(command);
    command.footer("Examples:\n"
                   "  midrib-cli measure photo.jpg --find-veins --pixel-size 0.05mm -o draft.png\n"
                   "  midrib-cli measure photo.jpg --traced veins.roi -o segments.csv\n"
                   "  midrib-cli measure mask.png --image veins -o network.graphml -o areoles.csv");
    return [call] { return runMeasure(*call); };
}

} // namespace midrib::cli
