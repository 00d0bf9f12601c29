#include "cli/pictures.hpp"

#include "cli/qt_module.hpp"
#include "io/text/text.hpp"
#include "system/system.hpp"

#include <atomic>

namespace midrib::cli {
namespace {

constexpr int longestSide = 100'000;
constexpr auto latticeChoices = [] {
    auto choices = names<Lattice>;
    choices[static_cast<std::size_t>(Lattice::None)] = "irregular";
    return choices;
}();

std::atomic<const QtModule*> loadedQt = nullptr;

const QtModule& qt() {
    if (loadedQt == nullptr)
        if (const std::string failure = failureOf([] {
                void* entry = os::loadFunction(os::programPath().parent_path() / MIDRIB_QT_MODULE, "midribQtModule");
                loadedQt = reinterpret_cast<decltype(&midribQtModule)>(entry)();
            });
            !failure.empty())
            throw BadCall("Pictures need a part of Midrib that can't be loaded: " + failure + ".");
    return *loadedQt;
}

} // namespace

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
    command.choice<VeinValue>({"--colour-veins,--color-veins", "VALUE", "Colour the traced veins by a measure"},
                              figure->veinsBy);
    command.flag("--no-veins", "Leave out the smooth lines over the vein cells", figure->veins, false);
    command.flag("--no-legend", "Leave out the legend", figure->legend, false);
    command.flag("--no-table", "Leave out the table of a comparison or of measures", figure->table, false);
    command.option({"--hide", "LAYER,...", "Leave out a layer: " + alternatives(names<Layer>), false, true},
                   [&hidden = figure->hidden](const std::string& list) {
                       for (const std::string& name : splitAt(list, ','))
                           hidden.insert(Layer(indexAmong(name, names<Layer>)));
                   });
    command.flag("--as-graph", "Draw nodes and links, even for a tissue", figure->asGraph);
    command.real(
        {"--opacity", "SHARE", "Show the leaf's underlay, from 0 to 1 (default: 0, but real veins are shown on it)"},
        figure->underlayOpacity, 0, 1);
    return figure;
}

std::string latticeWord(Lattice lattice) {
    return std::string(latticeChoices[static_cast<std::size_t>(lattice)]);
}

void declareLattice(Command& command, const std::string& help, Lattice& lattice) {
    command.option(
        {"--lattice", "NAME", help + ": " + alternatives(latticeChoices) + " (default: " + nameOf(lattice) + ")"},
        [&lattice](const std::string& value) { lattice = Lattice(indexAmong(value, latticeChoices)); });
}

const Codec& pictureCodec() {
    static constexpr Codec loading{[](const std::string& bytes, const char* format, int page) {
        return qt().codec().decode(bytes, format, page);
    }};
    return loading;
}

std::span<const std::string_view> pictureFormats() {
    return names<PictureFormat>;
}

void endPictures() {
    if (loadedQt != nullptr)
        qt().end();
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

void writeRealVeinsFigure(const std::filesystem::path& path, const VeinComparison& comparison,
                          const FigureChoices& figure) {
    qt().writeRealVeinsFigure(path, comparison, figure);
}

void writeNetworkFigure(const std::filesystem::path& path, const Problem& problem, const std::optional<Venation>& veins,
                        const std::string& name, const FigureChoices& figure) {
    qt().writeNetworkFigure(path, problem, veins, name, figure);
}

void writeConvergenceFigure(const std::filesystem::path& path, const Outcome& outcome, const FigureChoices& figure) {
    qt().writeConvergenceFigure(path, outcome, figure);
}

} // namespace midrib::cli
