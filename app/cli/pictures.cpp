#include "cli/pictures.hpp"

#include "io/limits.hpp"
#include "io/text.hpp"
#include "picture/convergence_plot.hpp"
#include "picture/figure.hpp"
#include "picture/image_import.hpp"

#include <QGuiApplication>

#include <clocale>

namespace midrib::cli {

struct PhotoChoices {
    PhotoOptions options;
    std::optional<ImageKind> kind;
};

struct FigureChoices {
    PictureStyle style;
    ExportSize size;
};

namespace {

constexpr int longestSide = 100'000;
constexpr auto imageKinds = std::to_array<std::string_view>({"labels", "photo"});
constexpr auto latticeChoices = [] {
    auto choices = names<Lattice>;
    choices[static_cast<std::size_t>(Lattice::None)] = "irregular";
    return choices;
}();

class HeadlessQt {
public:
    HeadlessQt() {
        // The desktop's choices would load plug-ins that look for a display.
        for (const char* name : {"DISPLAY", "QT_QPA_PLATFORMTHEME", "QT_IM_MODULE", "SESSION_MANAGER"})
            qunsetenv(name);
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& message) {
            if (type == QtCriticalMsg || type == QtFatalMsg)
                complain(message.toStdString());
        });
        application_.emplace(count_, arguments_.data());
        // Qt adopts the system's locale, and with it perhaps a decimal comma.
        std::setlocale(LC_NUMERIC, "C");
    }

private:
    std::string name_ = "midrib-cli";
    int count_ = 1;
    std::array<char*, 2> arguments_{name_.data(), nullptr};
    std::optional<QGuiApplication> application_;
};

void startQt() {
    // Never destroyed: at exit, Qt's own statics may be gone before it.
    [[maybe_unused]] static const auto* volatile qt = new HeadlessQt;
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
    PictureStyle& style = figure->style;
    command.group("Pictures");
    command.whole({"--width", "PIXELS", "Alone, it keeps the figure's proportions"}, figure->size.width, 1,
                  longestSide);
    command.whole({"--height", "PIXELS", "With --width, the figure is centred"}, figure->size.height, 1, longestSide);
    command.real({"--dpi", "N", "Pixels for each inch on paper (default: 300)"}, figure->size.dpi, 1, 9600);
    command.option({"--caption", "TEXT", "Plain text below the figure"},
                   [&style](const std::string& text) { style.caption = QString::fromStdString(text); });
    command.choice<Palette>({"--palette", "NAME", "The colours (default: natural)"}, style.palette);
    command.choice<Background>({"--background", "NAME", "The paper (default: light)"}, style.background);
    command.choice<CellValue>({"--colour-by,--color-by", "VALUE", "Colour the cells by a value"}, style.colourBy);
    command.flag("--no-veins", "Leave out the smooth lines over the vein cells", style.veins, false);
    command.flag("--no-legend", "Leave out the legend", style.legend, false);
    command.flag("--as-graph", "Draw nodes and links, even for a tissue", style.asGraph);
    return figure;
}

void declareLattice(Command& command, const std::string& help, Lattice& lattice) {
    command.option(
        {"--lattice", "NAME", help + ": " + alternatives(latticeChoices) + " (default: " + nameOf(lattice) + ")"},
        [&lattice](const std::string& value) { lattice = Lattice(indexAmong(value, latticeChoices)); });
}

LeafFile readAnyLeaf(const std::filesystem::path& path, const PhotoChoices& photo, const ReadOptions& options) {
    if (!isImageFile(path))
        return readLeaf(path, options);
    startQt();
    LeafImage image = loadImage(path, options);
    image.kind = photo.kind.value_or(image.kind);
    return leafFromImage(image, photo.options, options);
}

bool hasImageExtension(const std::filesystem::path& path) {
    return imageFilePatterns().contains(QString::fromStdString('*' + lowered(path.extension().string())));
}

std::span<const std::string_view> pictureFormats() {
    return names<PictureFormat>;
}

void checkFigureSize(const std::filesystem::path& path, const Problem& problem, const FigureChoices& figure) {
    const ExportSize& size = figure.size;
    const bool natural = size.width == 0 && size.height == 0 && size.dpi <= ExportSize().dpi;
    if (natural || pictureFormatOf(path) != PictureFormat::Png)
        return;
    startQt();
    const QSize pixels = pixelSize(leafFigure(problem, {}, figure.style), size);
    if (std::int64_t{pixels.width()} * pixels.height() > maxPixels)
        throw BadCall(path.string() + ": " + std::to_string(pixels.width()) + " by " + std::to_string(pixels.height()) +
                      " is past the limit of " + counted(maxPixels, "pixel") + ". Ask for fewer, or for SVG or PDF.");
}

void writeLeafFigure(const std::filesystem::path& path, const Problem& problem, const Result& result,
                     const FigureChoices& figure) {
    startQt();
    exportDrawing(leafFigure(problem, result.vein, figure.style, result.culprits), path, figure.size);
}

void writeConvergenceFigure(const std::filesystem::path& path, const Outcome& outcome, const FigureChoices& figure) {
    startQt();
    ConvergencePlot plot{.seconds = outcome.result.seconds, .background = figure.style.background};
    for (const Milestone& step : outcome.history)
        plot.points.push_back({step.seconds, step.size, step.lowerBound});
    exportDrawing(convergenceFigure(plot), path, figure.size);
}

} // namespace midrib::cli
