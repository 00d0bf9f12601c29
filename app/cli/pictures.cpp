#include "cli/pictures.hpp"

#include "cli/qt_module.hpp"
#include "io/formats.hpp"
#include "io/limits.hpp"
#include "io/text/text.hpp"

#include <dlfcn.h>

namespace midrib::cli {
namespace {

constexpr int longestSide = 100'000;
constexpr auto imageKinds = std::to_array<std::string_view>({"labels", "photo"});
constexpr auto latticeChoices = [] {
    auto choices = names<Lattice>;
    choices[static_cast<std::size_t>(Lattice::None)] = "irregular";
    return choices;
}();

const QtModule& loadQtModule() {
    const auto path = std::filesystem::read_symlink("/proc/self/exe").parent_path() / MIDRIB_QT_MODULE;
    void* library = ::dlopen(path.c_str(), RTLD_LAZY);
    void* entry = library ? ::dlsym(library, "midribQtModule") : nullptr;
    if (!entry)
        throw BadCall(std::string("Pictures need a part of Midrib that can't be loaded: ") + ::dlerror() + ".");
    return *reinterpret_cast<decltype(&midribQtModule)>(entry)();
}

const QtModule& qt() {
    static const QtModule& module = loadQtModule();
    return module;
}

} // namespace

std::shared_ptr<const PhotoChoices> declarePhoto(Command& command) {
    auto photo = std::make_shared<PhotoChoices>();
    command.option(
        {"--image", "KIND", "What a picture shows: labels or photo (default: told by its content)"},
        [&kind = photo->kind](const std::string& value) { kind = ImageKind(indexAmong(value, imageKinds)); });
    command.whole({"--cells", "N", "Fill a photo's leaf with about N cells (default: 300)"}, photo->options.cells, 1,
                  maxCells);
    declareLattice(command, "The cells that fill a photo's leaf", photo->options.lattice);
    command.whole(
        {"--threshold", "LEVEL", "How far a photo's leaf is from its background, 1 to 255 (default: automatic)"},
        photo->options.threshold, 1, 255);
    return photo;
}

std::string optionsOf(const PhotoChoices& photo) {
    const PhotoOptions usual;
    std::string text;
    if (photo.kind)
        text.append(" --image ").append(imageKinds[static_cast<std::size_t>(*photo.kind)]);
    if (photo.options.cells != usual.cells)
        text += " --cells " + std::to_string(photo.options.cells);
    if (photo.options.lattice != usual.lattice)
        text.append(" --lattice ").append(latticeChoices[static_cast<std::size_t>(photo.options.lattice)]);
    if (photo.options.threshold)
        text += " --threshold " + std::to_string(*photo.options.threshold);
    return text;
}

std::shared_ptr<const FigureChoices> declareFigure(Command& command) {
    auto figure = std::make_shared<FigureChoices>();
    command.group("Pictures");
    command.whole({"--width", "PIXELS", "Alone, it keeps the figure's proportions"}, figure->size.width, 1,
                  longestSide);
    command.whole({"--height", "PIXELS", "With --width, the figure is centred"}, figure->size.height, 1, longestSide);
    command.real({"--dpi", "N", "Pixels for each inch on paper (default: 300)"}, figure->size.dpi, 1, 9600);
    command.text({"--caption", "TEXT", "Plain text below the figure"}, figure->caption);
    command.choice<Palette>({"--palette", "NAME", "The colours (default: natural)"}, figure->palette);
    command.choice<Background>({"--background", "NAME", "The paper (default: light)"}, figure->background);
    command.choice<CellValue>({"--colour-by,--color-by", "VALUE", "Colour the cells by a value"}, figure->colourBy);
    command.flag("--no-veins", "Leave out the smooth lines over the vein cells", figure->veins, false);
    command.flag("--no-legend", "Leave out the legend", figure->legend, false);
    command.flag("--as-graph", "Draw nodes and links, even for a tissue", figure->asGraph);
    return figure;
}

void declareLattice(Command& command, const std::string& help, Lattice& lattice) {
    command.option(
        {"--lattice", "NAME", help + ": " + alternatives(latticeChoices) + " (default: " + nameOf(lattice) + ")"},
        [&lattice](const std::string& value) { lattice = Lattice(indexAmong(value, latticeChoices)); });
}

LeafFile readAnyLeaf(const std::filesystem::path& path, const PhotoChoices& photo, const ReadOptions& options) {
    std::error_code ignored;
    if (formatOfPath(path) || !is_regular_file(path, ignored) || !qt().isImage(path))
        return readLeaf(path, options);
    return qt().readImage(path, photo, options);
}

bool hasImageExtension(const std::filesystem::path& path) {
    return qt().hasImageExtension(path);
}

std::span<const std::string_view> pictureFormats() {
    return names<PictureFormat>;
}

void checkCanDraw() {
    qt();
}

void checkFigureSize(const std::filesystem::path& path, const Problem& problem, const FigureChoices& figure) {
    const ExportSize& size = figure.size;
    const bool natural = size.width == 0 && size.height == 0 && size.dpi <= ExportSize().dpi;
    if (natural || lowered(path.extension().string()) != ".png")
        return;
    if (const std::string fault = qt().pngSizeFault(problem, figure); !fault.empty())
        throw BadCall(path.string() + ": " + fault);
}

bool coloursByFrequency(const FigureChoices& figure) {
    return figure.colourBy == CellValue::Frequency;
}

void writeLeafFigure(const std::filesystem::path& path, const Problem& problem, const Result& result,
                     const FigureChoices& figure, std::span<const std::vector<Cell>> sample) {
    if (coloursByFrequency(figure) && sample.empty() && !result.vein.empty())
        throw BadCall(path.string() + ": only solve finds the sample of veins that --colour-by frequency needs.");
    qt().writeLeafFigure(path, problem, result, figure, sample);
}

void writeComparisonFigure(const std::filesystem::path& path, const Problem& problem, std::span<const ComparedRun> runs,
                           bool sideBySide, const FigureChoices& figure) {
    qt().writeComparisonFigure(path, problem, runs, sideBySide, figure);
}

void writeConvergenceFigure(const std::filesystem::path& path, const Outcome& outcome, const FigureChoices& figure) {
    qt().writeConvergenceFigure(path, outcome, figure);
}

} // namespace midrib::cli
