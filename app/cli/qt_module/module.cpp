#include "cli/qt_module.hpp"
#include "codec/qt_codec.hpp"
#include "io/text/text.hpp"
#include "picture/figures/convergence_plot.hpp"
#include "picture/figures/figure.hpp"
#include "picture/figures/real_veins_figure.hpp"
#include "system/system.hpp"

#include <QGuiApplication>

#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <numeric>

namespace midrib::cli {
namespace {

using Path = std::filesystem::path;

class HeadlessQt {
public:
    HeadlessQt() {
        // The desktop's choices would load plug-ins that look for a display.
        for (const char* name : {"DISPLAY", "QT_QPA_PLATFORMTHEME", "QT_IM_MODULE", "SESSION_MANAGER"})
            qunsetenv(name);
        if (os::needsDisplay)
            qputenv("QT_QPA_PLATFORM", "offscreen");
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& message) {
            if (type == QtCriticalMsg || type == QtFatalMsg)
                std::fprintf(stderr, "midrib-cli: %s\n", qUtf8Printable(message));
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

std::optional<HeadlessQt> headlessQt;

// Only the main thread comes here.
void startQt() {
    if (!headlessQt)
        headlessQt.emplace();
}

// QString::fromLocal8Bit() takes every locale for UTF-8 where Qt is built on ICU.
QString fromArgument(const std::string& text) {
    std::wstring wide(text.size() + 1, L'\0');
    if (isUtf8(text) || std::mbstowcs(wide.data(), text.c_str(), wide.size()) == static_cast<std::size_t>(-1))
        return QString::fromStdString(text);
    return QString::fromWCharArray(wide.c_str());
}

PictureStyle styleOf(const FigureChoices& figure) {
    startQt();
    return {.palette = figure.palette,
            .background = figure.background,
            .veins = figure.veins,
            .asGraph = figure.asGraph,
            .colourBy = figure.colourBy,
            .legend = figure.legend,
            .caption = fromArgument(figure.caption),
            .underlay = figure.underlayOpacity.value_or(0),
            .hidden = figure.hidden,
            .table = figure.table,
            .veinsBy = figure.veinsBy};
}

PictureStyle styleOnPicture(const FigureChoices& figure, const Leaf& leaf) {
    PictureStyle style = styleOf(figure);
    style.underlay = figure.underlayOpacity.value_or(leaf.specimen ? leaf.specimen->opacity : 0);
    return style;
}

const Codec& codec() {
    startQt();
    return qtCodec();
}

// A vein lengthens the legend, so the figure is measured with one.
std::string pngSizeFault(const Problem& problem, const FigureChoices& figure) {
    std::vector<Cell> everyCell(problem.leaf.size());
    std::iota(everyCell.begin(), everyCell.end(), 0);
    return sizeFault(leafFigure(problem, everyCell, styleOf(figure)), figure.size, PictureFormat::Png).toStdString();
}

void writeLeafFigure(const Path& path, const Problem& problem, const Result& result, const FigureChoices& figure,
                     std::span<const std::vector<Cell>> sample) {
    PictureStyle style = styleOf(figure);
    style.sample = std::make_shared<const VeinSample>(problem.leaf.size(), sample);
    exportDrawing(leafFigure(problem, result.vein, style, result.culprits), path, figure.size);
}

void writeComparisonFigure(const Path& path, const Problem& problem, std::span<const ComparedRun> runs, bool sideBySide,
                           const FigureChoices& figure) {
    const PictureStyle style = styleOf(figure);
    exportDrawing(sideBySide ? comparisonFigure(problem, runs, style) : tradeOffFigure(problem, runs, style).drawing,
                  path, figure.size);
}

void writeRealVeinsFigure(const Path& path, const VeinComparison& comparison, const FigureChoices& figure) {
    exportDrawing(realVeinsFigure(comparison, styleOnPicture(figure, comparison.problem.leaf)), path, figure.size);
}

void writeNetworkFigure(const Path& path, const Problem& problem, const std::optional<Venation>& veins,
                        const std::string& name, const FigureChoices& figure) {
    exportDrawing(networkFigure(problem, veins, name, styleOnPicture(figure, problem.leaf)), path, figure.size);
}

void writeConvergenceFigure(const Path& path, const Outcome& outcome, const FigureChoices& figure) {
    startQt();
    exportDrawing(convergenceFigure(
                      {.points = outcome.history, .seconds = outcome.result.seconds, .background = figure.background}),
                  path, figure.size);
}

} // namespace

const QtModule* midribQtModule() {
    static constexpr QtModule module{codec,
                                     pngSizeFault,
                                     writeLeafFigure,
                                     writeComparisonFigure,
                                     writeRealVeinsFigure,
                                     writeNetworkFigure,
                                     writeConvergenceFigure,
                                     [] { headlessQt.reset(); }};
    return &module;
}

} // namespace midrib::cli
