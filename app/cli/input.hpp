// Reads the leaf that a command is about, and the question that the call asks of it.
#pragma once

#include "cli/importing.hpp"
#include "cli/pictures.hpp"
#include "model/goal.hpp"

#include <unordered_map>

namespace midrib::cli {

/// What the call states of a problem. It replaces the file's, but for the pinned cells, which add to the file's.
struct Question {
    std::optional<int> reach;
    std::optional<std::string> root;
    std::optional<Variant> variant;
    std::vector<std::string> required;
    std::vector<std::string> forbidden;
    std::optional<Goal> goal;
    bool keepsTraced = false;
    bool keepsLoops = false;
};

struct Input {
    std::filesystem::path path;
    Question question;
    ReadOptions reading;
    ImportOptions import;
    bool keepRootPiece = false;
    bool matchCells = false;
};

/// The file, as the command's first argument.
void declareFile(Command& command, Input& input, const std::string& name = "FILE");
void declareReach(Command& command, Question& question);
void declareGoal(Command& command, Question& question);
/// The same options, each with a list of values.
void declareGoals(Command& command, std::vector<Goal>& goals);
/// The root, and the required and forbidden cells.
void declarePins(Command& command, Question& question);
/// All of the question but the reach and the goal.
void declareQuestion(Command& command, Question& question);
void declareReading(Command& command, Input& input);

/// The file with the call's question. If that differs from the file's, a saved bound is dropped, and so is a saved
/// vein that no longer answers it, unless ReadOptions::verifyResult is off.
LeafFile load(const Input& input);
/// Prints the warnings on how the file was read and, unless `quiet`, the notes.
void tellOfReading(const LeafFile& file, bool quiet = false);
/// Nothing if they were sought in the picture, and none show. Throws BadCall if the call and the file give none.
std::optional<Venation> veinsToMeasure(const Input& input, const Problem& problem);
/// Warns if the traced veins lie too close together for the cells to tell them apart.
void warnOfCoarseCells(LeafFile& file);
/// Gives a rooted problem with no root its first cell, and a note that says so.
void ensureRoot(LeafFile& file);

/// Does the work, and puts the file's name before what is wrong with its problem.
auto aboutFile(const std::filesystem::path& file, const auto& work) {
    try {
        return work();
    } catch (const InvalidProblem& error) {
        throw BadCall(file.string() + ": " + error.what());
    }
}

/// Finds cells by their ids. The leaf must outlive it.
class CellFinder {
public:
    CellFinder(const Leaf& leaf, std::filesystem::path file);
    [[nodiscard]] bool has(const std::string& id) const { return cells_.contains(id); }
    /// Each text is one id or, if no cell has that id, ids with commas between them. Sorted, and each cell once.
    [[nodiscard]] std::vector<Cell> findAll(std::span<const std::string> texts, std::string_view source) const;
    /// Throws BadCall, which names `source` as the place that the id came from.
    [[nodiscard]] Cell find(const std::string& id, std::string_view source) const;

private:
    std::filesystem::path file_;
    const Leaf* leaf_;
    std::unordered_map<std::string_view, Cell> cells_;
};

std::vector<std::string> idsOf(const Leaf& leaf, std::span<const Cell> cells);

} // namespace midrib::cli
