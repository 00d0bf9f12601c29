#include "shapes/generate.hpp"

#include "cli/commands/commands.hpp"
#include "cli/outputs.hpp"
#include "io/limits.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <cmath>

namespace midrib::cli {
namespace {

struct GenerateCall {
    std::string kind;
    LeafRecipe recipe;
    int columns = 0;
    int rows = 0;
    std::optional<std::int64_t> links;
    std::optional<double> density;
    std::optional<int> reach;
    std::vector<std::filesystem::path> outputs;
    std::string format;
    std::shared_ptr<const FigureChoices> figure;
};

std::vector<std::string_view> kinds() {
    std::vector<std::string_view> all(names<LeafShape>.begin(), names<LeafShape>.end());
    all.insert(all.end(), {"grid", "gnm"});
    return all;
}

void allowOnly(const Command& command, const std::string& kind, std::initializer_list<std::string_view> allowed) {
    for (const std::string option :
         {"--cells", "--aspect", "--lattice", "--no-petiole", "--columns", "--rows", "--links", "--density"})
        if (command.given(option) && std::find(allowed.begin(), allowed.end(), option) == allowed.end())
            throw BadCall(option + " does not apply to " + kind + ", which takes " +
                          listed({allowed.begin(), allowed.end()}) + ".");
}

Problem makeGrid(const GenerateCall& call) {
    if (call.columns == 0 || call.rows == 0)
        throw BadCall("A grid needs --columns N and --rows N.");
    return generateGrid(call.columns, call.rows);
}

Problem makeGnm(const GenerateCall& call) {
    if (call.links.has_value() == call.density.has_value())
        throw BadCall("A GNM graph needs either --links M or --density D.");
    const double pairs = call.recipe.cells * (call.recipe.cells - 1.0) / 2;
    // Halves go to the even number, as in the thesis's GNM_50_122 and GNM_50_368, so 857.4999… must count as one.
    const std::int64_t links = call.links ? *call.links : std::llrint(std::round(*call.density * pairs * 1e4) / 1e4);
    return generateGnm(call.recipe.cells, links, call.recipe.seed);
}

Problem make(const Command& command, GenerateCall call) {
    if (const auto shape = fromName<LeafShape>(call.kind)) {
        allowOnly(command, call.kind, {"--cells", "--aspect", "--lattice", "--no-petiole"});
        call.recipe.shape = *shape;
        return generateLeaf(call.recipe);
    }
    if (call.kind == "grid") {
        allowOnly(command, call.kind, {"--columns", "--rows"});
        return makeGrid(call);
    }
    allowOnly(command, call.kind, {"--cells", "--links", "--density"});
    return makeGnm(call);
}

Exit runGenerate(const Command& command, const GenerateCall& call) {
    std::vector<Output> outputs;
    for (const std::filesystem::path& path : call.outputs.empty() ? std::vector{standardOutput} : call.outputs)
        outputs.push_back(leafOutput(path, call.format));
    checkOutputs(outputs);
    LeafFile file{make(command, call)};
    file.problem.reach = call.reach.value_or(file.problem.reach);
    for (const Output& output : outputs)
        writeLeafOutput(output, file, *call.figure);
    return Exit::Done;
}

} // namespace

Action declareGenerate(Command& command) {
    const auto call = std::make_shared<GenerateCall>();
    LeafRecipe& recipe = call->recipe;
    command.option({"KIND", "", alternatives(kinds()), true},
                   [&kind = call->kind](const std::string& name) { kind = kinds()[indexAmong(name, kinds())]; });
    command.texts({"-o,--output", "OUT", "Its extension picks the format; can be repeated (default: print GraphML)"},
                  call->outputs);
    declareFormat(command, call->format);
    command.whole({"--cells", "N", "About N cells for a leaf, and exactly N for gnm (default: 200)"}, recipe.cells, 1,
                  maxCells);
    command.whole({"--seed", "N", "For irregular tissue and gnm (default: 1)"}, recipe.seed, 0,
                  std::numeric_limits<std::int64_t>::max());
    command.whole({"-k,--reach", "K", "The reach that the file states (default: 2)"}, call->reach, 1);
    command.group("Leaves");
    command.real({"--aspect", "RATIO", "The blade's length over its width (default: the shape's own)"}, recipe.aspect,
                 leastAspect, greatestAspect);
    declareLattice(command, "The cells", recipe.lattice);
    command.flag("--no-petiole", "Leave out the stalk", recipe.petiole, false);
    command.group("Grids: squares with four neighbours, rooted in a corner");
    command.whole({"--columns", "N", "Cells across"}, call->columns, 1, maxCells);
    command.whole({"--rows", "N", "Cells upwards"}, call->rows, 1, maxCells);
    command.group("GNM: connected random graphs");
    command.whole({"--links", "M", "The number of links"}, call->links, 0, maxLinks);
    command.real({"--density", "D", "The share of all pairs that are linked, from 0 to 1"}, call->density, 0, 1);
    call->figure = declareFigure(command);
    command.footer("Examples:\n"
                   "  midrib-cli generate palmate --cells 400 --lattice irregular -o palmate.leaf\n"
                   "  midrib-cli generate grid --columns 8 --rows 8 -o grid.graphml\n"
                   "  midrib-cli generate gnm --cells 100 --density 0.3 --seed 7 -o gnm.gml");
    return [command, call] { return runGenerate(command, *call); };
}

} // namespace midrib::cli
