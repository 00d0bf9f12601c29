// The part of midrib-cli that calls Qt, as a module that is loaded when the first picture is read or written. To load
// Qt's two dozen shared libraries takes longer than to solve a small leaf. So the program itself may use the plain
// types of these headers, but none of Qt's.
#pragma once

#include "cli/search.hpp"
#include "image/files/image_file.hpp"
#include "io/reports/run_table.hpp"
#include "picture/export.hpp"

namespace midrib::cli {

/// A size, and a PictureStyle without its QString.
struct FigureChoices {
    ExportSize size;
    Palette palette = Palette::Natural;
    Background background = Background::Light;
    bool veins = true;
    bool asGraph = false;
    std::optional<CellValue> colourBy;
    bool legend = true;
    std::string caption;
    std::optional<double> underlayOpacity;
    std::set<Layer> hidden;
    bool table = true;
    std::optional<VeinValue> veinsBy;
};

struct QtModule {
    using Path = std::filesystem::path;
    const Codec& (*codec)();
    std::string (*pngSizeFault)(const Problem&, const FigureChoices&);
    void (*writeLeafFigure)(const Path&, const Problem&, const Result&, const FigureChoices&,
                            std::span<const std::vector<Cell>> sample);
    void (*writeComparisonFigure)(const Path&, const Problem&, std::span<const ComparedRun>, bool sideBySide,
                                  const FigureChoices&);
    void (*writeRealVeinsFigure)(const Path&, const VeinComparison&, const FigureChoices&);
    void (*writeNetworkFigure)(const Path&, const Problem&, const std::optional<Venation>&, const std::string& name,
                               const FigureChoices&);
    void (*writeConvergenceFigure)(const Path&, const Outcome&, const FigureChoices&);
    void (*end)();
};

/// The module's one export.
extern "C" [[gnu::visibility("default")]] const QtModule* midribQtModule();

} // namespace midrib::cli
