// Reads the leaf that a command is about, and the question that the call asks of it.
#pragma once

#include "cli/parser.hpp"
#include "midrib/files.hpp"

#include <unordered_map>

namespace midrib::cli {

/// What the call states of a problem. It replaces the file's, but for the pinned cells, which add to the file's.
struct Question {
    std::optional<int> reach;
    std::optional<std::string> root;
    std::optional<Variant> variant;
    std::vector<std::string> required;
    std::vector<std::string> forbidden;
};

struct Input {
    std::filesystem::path path;
    Question question;
    ReadOptions reading;
    bool keepRootPiece = false;
};

/// The file, as the command's first argument.
void declareFile(Command& command, Input& input, const std::string& name = "FILE");
void declareReach(Command& command, Question& question);
/// All of the question but the reach.
void declareQuestion(Command& command, Question& question);
void declareReading(Command& command, Input& input);

/// The file with the call's question. A saved result is dropped if the question changes and the result was verified.
LeafFile load(const Input& input);
/// Gives a rooted problem with no root its first cell, and a note that says so.
void ensureRoot(LeafFile& file);

/// Finds cells by their ids. The leaf must outlive it.
class CellFinder {
public:
    CellFinder(const Leaf& leaf, std::filesystem::path file);
    /// Throws BadCall, which names `source` as the place that the id came from.
    [[nodiscard]] Cell find(const std::string& id, std::string_view source) const;

private:
    std::filesystem::path file_;
    const Leaf* leaf_;
    std::unordered_map<std::string_view, Cell> cells_;
};

std::vector<std::string> idsOf(const Leaf& leaf, std::span<const Cell> cells);

} // namespace midrib::cli
