// The part of midrib-cli that calls Qt, as a module that is loaded when the first picture is read or written. To load
// Qt's two dozen shared libraries takes longer than to solve a small leaf. So the program itself may use the plain
// types of these headers, but none of Qt's.
#pragma once

#include "cli/search.hpp"
#include "io/reports/run_table.hpp"
#include "picture/export.hpp"
#include "picture/image_import.hpp"

namespace midrib::cli {

struct PhotoChoices {
    PhotoOptions options;
    std::optional<ImageKind> kind;
};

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
};

struct QtModule {
    using Path = std::filesystem::path;
    /// These two don't start Qt, so a process may still fork after them.
    bool (*isImage)(const Path&);
    bool (*hasImageExtension)(const Path&);

    LeafFile (*readImage)(const Path&, const PhotoChoices&, const ReadOptions&);
    std::string (*pngSizeFault)(const Problem&, const FigureChoices&);
    void (*writeLeafFigure)(const Path&, const Problem&, const Result&, const FigureChoices&,
                            std::span<const std::vector<Cell>> sample);
    void (*writeComparisonFigure)(const Path&, const Problem&, std::span<const ComparedRun>, bool sideBySide,
                                  const FigureChoices&);
    void (*writeConvergenceFigure)(const Path&, const Outcome&, const FigureChoices&);
};

/// The module's one export.
extern "C" [[gnu::visibility("default")]] const QtModule* midribQtModule();

} // namespace midrib::cli
