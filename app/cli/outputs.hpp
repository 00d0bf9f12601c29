// The files that a command writes. They are checked before the work starts, so that a typo loses nothing.
#pragma once

#include "cli/input.hpp"
#include "io/reports/network_files.hpp"

#include <map>

namespace midrib::cli {

/// Stands for standard output where a file is asked for.
inline const std::filesystem::path standardOutput = "-";

/// Throws BadCall.
[[noreturn]] void refuseToSave(const std::filesystem::path& path, const std::string& cause);
/// Throws BadCall if the file could not be written now.
void checkWritable(const std::filesystem::path& path);

struct Output {
    enum class Kind { Picture, Leaf, Model, Report, Traits, Plot, PlotTable, Comparison, Network };
    std::filesystem::path path;
    Kind kind = Kind::Picture;
    std::string format; ///< of a leaf or a model, as formatNamed() or findModelFormat() takes it
};

// Each of these picks a format by the path's extension, or throws BadCall.
/// A picture, a leaf or a model. A `format` that is not empty overrules the extension.
Output leafOutput(const std::filesystem::path& path, const std::string& format = {});
/// A leafOutput(), or the JSON report.
Output solveOutput(const std::filesystem::path& path);
/// A picture, a file of the network, a .leaf file, or the JSON report.
Output measureOutput(const std::filesystem::path& path);
Output modelOutput(const std::filesystem::path& path);
Output traitsOutput(const std::filesystem::path& path);
Output comparisonOutput(const std::filesystem::path& path);
Output plotOutput(const std::filesystem::path& path);

/// The option --format, for leafOutput().
void declareFormat(Command& command, std::string& format);

/// The files that a call reads, which no output may replace.
class ReadFiles {
public:
    /// Its file, and those of its options.
    void add(const Input& input);
    /// Throws BadCall if the path leads to one of them, by whatever link.
    void protectFrom(const std::filesystem::path& output) const;

private:
    std::multimap<std::uintmax_t, std::filesystem::path> bySize_; // so that a large study compares few of them
};

/// Throws BadCall for a file that can't be written, that is named twice, or that would destroy an input. That holds for
/// the files of further `solutions` too. Only a leaf may be saved back, in its own format, if that holds all of it.
void checkOutputs(std::span<const Output> outputs, const Input& input = {}, int solutions = 1);

void writeText(const std::filesystem::path& path, std::string_view text);
/// Writes a picture, a leaf or a model. A picture that is coloured by frequency needs the `sample` of veins.
void writeLeafOutput(const Output& output, const LeafFile& file, const FigureChoices& figure,
                     std::span<const std::vector<Cell>> sample = {});

/// Goes on after a failure, which is told. Returns whether all went well.
bool writeEach(std::span<const Output> outputs, const std::function<void(const Output&)>& write);

/// Writes every output, also after one has failed, and returns whether all went well. Pictures and leaves are
/// written for each further solution too, as NAME-2.EXT and so on.
bool writeOutcome(std::span<const Output> outputs, LeafFile file, const Outcome& outcome, const FigureChoices& figure);

} // namespace midrib::cli
