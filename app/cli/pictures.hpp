// Reads and writes pictures, with no display.
#pragma once

#include "cli/search.hpp"
#include "image/files/image_file.hpp"
#include "io/reports/run_table.hpp"

namespace midrib::cli {

/// The options of pictures. Their type needs Qt's headers, which stay out of the commands.
struct FigureChoices;

/// How a leaf is drawn.
std::shared_ptr<const FigureChoices> declareFigure(Command& command);
/// The option --lattice, where "irregular" stands for Lattice::None.
void declareLattice(Command& command, const std::string& help, Lattice& lattice);
std::string latticeWord(Lattice lattice);

/// Loads Qt when it is first used.
const Codec& pictureCodec();

/// "png", "svg" and "pdf".
std::span<const std::string_view> pictureFormats();
/// Throws BadCall if Qt can't be loaded.
void checkCanDraw();
/// For the end of main(), as Qt must end before its own statics do.
void endPictures();
/// Throws BadCall if the leaf's figure would have more pixels than a picture may.
void checkFigureSize(const std::filesystem::path& path, const Problem& problem, const FigureChoices& figure);
void writeLeafFigure(const std::filesystem::path& path, const Problem& problem, const Result& result,
                     const FigureChoices& figure, std::span<const std::vector<Cell>> sample = {});
/// The veins side by side, or else the plot of their trade-off.
void writeComparisonFigure(const std::filesystem::path& path, const Problem& problem, std::span<const ComparedRun> runs,
                           bool sideBySide, const FigureChoices& figure);
/// Whether the figure shows how often each cell is vein, and so needs a sample of veins.
bool coloursByFrequency(const FigureChoices& figure);
void writeRealVeinsFigure(const std::filesystem::path& path, const VeinComparison& comparison,
                          const FigureChoices& figure);
/// The traced veins on the leaf's picture, beside their measures.
void writeNetworkFigure(const std::filesystem::path& path, const Problem& problem, const std::optional<Venation>& veins,
                        const std::string& name, const FigureChoices& figure);
void writeConvergenceFigure(const std::filesystem::path& path, const Outcome& outcome, const FigureChoices& figure);

} // namespace midrib::cli
