#include "cli/outputs.hpp"

#include "cli/report.hpp"
#include "io/atomic_file.hpp"
#include "io/exports/model_files.hpp"
#include "io/formats.hpp"
#include "io/text/text.hpp"
#include "system/system.hpp"
#include "traits/results.hpp"

#include <algorithm>
#include <cerrno>
#include <set>

namespace midrib::cli {
namespace {

namespace fs = std::filesystem;
using Kind = Output::Kind;

// ".lp" is both the thesis's fact file and CPLEX's model. It means the facts unless a model is asked for.
constexpr std::string_view cplexName = "cplex";

std::string extensionOf(const fs::path& path) {
    return lowered(path.extension().string());
}

bool isPicture(const fs::path& path) {
    const auto known = pictureFormats();
    return std::any_of(known.begin(), known.end(),
                       [&](std::string_view format) { return extensionOf(path) == '.' + std::string(format); });
}

std::string leafExtensions() {
    std::vector<std::string_view> extensions;
    for (const Format& format : formats())
        if (format.canWrite())
            extensions.push_back(format.extensions.front());
    return alternatives(extensions);
}

std::string formatNames() {
    std::vector<std::string_view> keys;
    for (const Format& format : formats())
        if (format.canWrite())
            keys.push_back(format.extensions.front().substr(1));
    for (const ModelFormat& model : modelFormats())
        keys.push_back(model.name == "lp" ? cplexName : model.name);
    return alternatives(keys);
}

[[noreturn]] void refuseExtension(const fs::path& path, const std::string& advice) {
    throw BadCall(path.string() + ": the name does not end in a format that can be written. Use " + advice + ".");
}

Output outputNamed(const fs::path& path, const std::string& name) {
    if (name == cplexName)
        return {path, Kind::Model, "lp"};
    if (name != "lp" && findModelFormat(name))
        return {path, Kind::Model, name};
    if (const Format* format = formatNamed(name); format && format->canWrite())
        return {path, Kind::Leaf, std::string(format->key)};
    throw BadCall("--format: " + inQuotes(name) + " can't be written. Choose " + formatNames() + ".");
}

void writeLeafFile(const fs::path& path, const LeafFile& file, const Format& format) {
    if (path == standardOutput)
        print(serialiseLeaf(file, format));
    else
        writeLeafAs(path, file, format);
    notes(lossesIn(format, file));
}

fs::path numbered(fs::path path, std::size_t number) {
    return path.replace_filename(path.stem().string() + '-' + std::to_string(number) + path.extension().string());
}

/// The files that are there already, of those that further solutions would get.
std::vector<fs::path> numberedFilesOf(const fs::path& path, int solutions) {
    std::vector<fs::path> files;
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(absolute(path).parent_path(), ignored)) {
        const std::string stem = entry.path().stem().string();
        const std::int64_t number = parseInteger(stem.substr(stem.rfind('-') + 1)).value_or(0);
        if (number > 1 && number <= solutions && numbered(path, number).filename() == entry.path().filename())
            files.push_back(numbered(path, number));
    }
    return files;
}

bool savesBack(const Output& output, const Input& input) {
    const Format* own = formatOfPath(input.path);
    std::error_code ignored;
    return output.kind == Kind::Leaf && own == formatNamed(output.format) && own->held({}) == holds::all &&
           !input.import.outline && equivalent(output.path, input.path, ignored);
}

void writeEachSolution(const Output& output, LeafFile& file, const Outcome& outcome, const FigureChoices& figure) {
    file.result = outcome.result;
    file.history = outcome.history;
    file.solved.reset();
    writeLeafOutput(output, file, figure, outcome.solutions);
    for (std::size_t other = 1; outcome.listsSolutions && other < outcome.solutions.size(); ++other) {
        file.result = withVein(file.problem, outcome.result, outcome.solutions[other]);
        writeLeafOutput({numbered(output.path, other + 1), output.kind, output.format}, file, figure,
                        outcome.solutions);
    }
}

void write(const Output& output, LeafFile& file, const Outcome& outcome, const FigureChoices& figure) {
    switch (output.kind) {
    case Kind::Picture:
    case Kind::Leaf:
        return writeEachSolution(output, file, outcome, figure);
    case Kind::Model:
        if (outcome.result.status == Status::Infeasible)
            return note(output.path.string() + " is not written, as there is no vein.");
        return writeLeafOutput(output, file, figure);
    case Kind::Report:
        return writeText(output.path, toText(outcomeJson(file.problem, outcome)));
    case Kind::Traits:
        return writeText(output.path, traitsTable(file.problem, outcome));
    case Kind::Comparison:
        if (isPicture(output.path))
            return writeRealVeinsFigure(output.path, outcome.comparison.value(), figure);
        return writeText(output.path, veinComparisonTable(outcome.comparison.value()));
    case Kind::Plot:
        return writeConvergenceFigure(output.path, outcome, figure);
    case Kind::PlotTable:
        return writeText(output.path, convergenceTable(outcome.history));
    case Kind::Network: // of measure alone
        break;
    }
}

} // namespace

void refuseToSave(const fs::path& path, const std::string& cause) {
    throw BadCall(path.string() + ": can't be saved: " + cause + ".");
}

void checkWritable(const fs::path& path) {
    const auto needAccess = [&](const fs::path& place) {
        if (!os::mayWrite(place))
            refuseToSave(path, std::generic_category().message(errno));
    };
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
    if (!status_known(status))
        refuseToSave(path, error.message());
    if (is_directory(status))
        refuseToSave(path, "it is a folder");
    if (!is_directory(folder, error))
        refuseToSave(path, "there is no folder " + folder.string());
    if (exists(status))
        needAccess(path);
    if (!is_other(status) && !is_symlink(path, error))
        needAccess(folder);
}

Output leafOutput(const fs::path& path, const std::string& format) {
    if (!format.empty())
        return outputNamed(path, lowered(format));
    if (path == standardOutput)
        return outputNamed(path, "graphml");
    if (isPicture(path))
        return {path, Kind::Picture};
    if (extensionOf(path) != ".lp" && findModelFormat(extensionOf(path)))
        return modelOutput(path);
    if (const Format* named = formatOfPath(path); named && named->canWrite())
        return {path, Kind::Leaf, std::string(named->key)};
    refuseExtension(path, ".png, .svg or .pdf for a picture; " + leafExtensions() +
                              " for the leaf; .mps or .asp for a model");
}

Output solveOutput(const fs::path& path) {
    if (path == standardOutput)
        throw BadCall("standard output holds the result. Name a file, or use --json.");
    return extensionOf(path) == ".json" ? Output{path, Kind::Report} : leafOutput(path);
}

Output measureOutput(const fs::path& path) {
    if (networkFormatOf(path) != nullptr)
        return {path, Kind::Network};
    if (path != standardOutput && !isPicture(path) && !isAnyOf(extensionOf(path), {".json", ".leaf"}))
        refuseExtension(path, ".geojson or .graphml for the network; .csv for its segments or areoles; .png, .svg or "
                              ".pdf for a figure; .leaf or .json");
    return solveOutput(path);
}

Output modelOutput(const fs::path& path) {
    if (!findModelFormat(extensionOf(path)))
        refuseExtension(path, ".mps, .lp for CPLEX LP, or .asp for clingo");
    return {path, Kind::Model, extensionOf(path)};
}

Output traitsOutput(const fs::path& path) {
    if (extensionOf(path) != ".csv")
        refuseExtension(path, ".csv");
    return {path, Kind::Traits};
}

Output plotOutput(const fs::path& path) {
    if (!isPicture(path) && extensionOf(path) != ".csv")
        refuseExtension(path, ".png, .svg, .pdf or .csv");
    return {path, isPicture(path) ? Kind::Plot : Kind::PlotTable};
}

Output comparisonOutput(const fs::path& path) {
    return {plotOutput(path).path, Kind::Comparison};
}

void declareFormat(Command& command, std::string& format) {
    command.text({"--format", "NAME", "Overrules the extension: " + formatNames()}, format);
}

void ReadFiles::add(const Input& input) {
    std::vector paths{input.path, input.reading.positions, input.import.underlay,
                      input.import.follow.value_or(Material()).path};
    for (const auto* kind : {&input.import.traced, &input.import.leftOut})
        for (const Material& material : *kind)
            paths.push_back(material.path);
    std::error_code ignored;
    for (const fs::path& path : paths)
        if (is_regular_file(path, ignored))
            bySize_.emplace(file_size(path, ignored), path);
}

void ReadFiles::protectFrom(const fs::path& output) const {
    std::error_code ignored;
    for (auto [at, end] = bySize_.equal_range(file_size(output, ignored)); at != end; ++at)
        if (const fs::path& input = at->second; equivalent(output, input, ignored))
            throw BadCall(output.string() + " is " + (input == output ? "an input" : "the input " + input.string()) +
                          ", and would be lost. Choose another name or folder for the output.");
}

void checkOutputs(std::span<const Output> outputs, const Input& input, int solutions) {
    ReadFiles read;
    read.add(input);
    std::set<fs::path> seen;
    for (const Output& output : outputs) {
        if (output.path == standardOutput)
            continue;
        checkWritable(output.path);
        if (isPicture(output.path))
            checkCanDraw();
        std::error_code ignored;
        if (!seen.insert(weakly_canonical(absolute(output.path), ignored)).second)
            throw BadCall(output.path.string() + " is named as an output twice.");
        if (!savesBack(output, input))
            read.protectFrom(output.path);
        if (solutions > 1 && (output.kind == Kind::Picture || output.kind == Kind::Leaf))
            for (const fs::path& further : numberedFilesOf(output.path, solutions))
                read.protectFrom(further);
    }
}

void writeText(const fs::path& path, std::string_view text) {
    if (path == standardOutput)
        print(text);
    else
        writeFileAtomically(path, text);
}

void writeLeafOutput(const Output& output, const LeafFile& file, const FigureChoices& figure,
                     std::span<const std::vector<Cell>> sample) {
    if (output.kind == Kind::Picture)
        writeLeafFigure(output.path, file.problem, file.result.value_or(Result()), figure, sample);
    else if (output.kind == Kind::Model)
        writeText(output.path, findModelFormat(output.format)->write(file.problem));
    else
        writeLeafFile(output.path, file, *formatNamed(output.format));
}

bool writeEach(std::span<const Output> outputs, const std::function<void(const Output&)>& write) {
    bool allWritten = true;
    for (const Output& output : outputs)
        if (const std::string failure = failureOf([&] { write(output); }); !failure.empty()) {
            complain(failure);
            allWritten = false;
        }
    return allWritten;
}

bool writeOutcome(std::span<const Output> outputs, LeafFile file, const Outcome& outcome, const FigureChoices& figure) {
    return writeEach(outputs, [&](const Output& output) { write(output, file, outcome, figure); });
}

} // namespace midrib::cli
