// Leaves in files: Midrib's own .leaf format, and the graph formats of other programs.
#pragma once

#include "midrib/problem.hpp"

#include <filesystem>
#include <functional>
#include <stop_token>

namespace midrib {

/// The state of a solve from a moment on.
struct Milestone {
    double seconds = 0;
    int size = 0; ///< of the incumbent
    int lowerBound = 0;
    std::optional<double> transportCost = std::nullopt;
    bool operator==(const Milestone&) const = default;
};

/// All that a file holds.
struct LeafFile {
    Problem problem;                        ///< what the file does not state keeps Problem's default
    std::optional<Result> result;           ///< the vein that was saved with the leaf
    std::vector<std::string> notes;         ///< sentences on how the file was read; never written
    bool wantsPositions = false;            ///< the file's program keeps the cells' centres in a table of their own
    std::vector<Milestone> history = {};    ///< how the solve came to its result; only a .leaf file keeps it
    std::vector<std::string> warnings = {}; ///< sentences on what is in doubt about the reading; never written
    /// Where `result` is a vein that was drawn by hand: the solver's own. Only a .leaf file keeps it.
    std::optional<Result> solved = std::nullopt;
};

/// A file that can't be read or written. what() names the file, the place in it and the cause.
class FileError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Reading was stopped through ReadOptions::stop.
class ReadCancelled : public FileError {
public:
    using FileError::FileError;
};

struct ReadOptions {
    std::filesystem::path positions;        ///< a table of cell centres, or empty
    std::function<void(double)> onProgress; ///< the share that is done, from 0 to 1
    std::stop_token stop;
    bool verifyResult = true; ///< off keeps a saved result as the file states it, even if it is no vein
};

/// Reads any format that Midrib knows, told by the extension or else by the content. Throws FileError.
LeafFile readLeaf(const std::filesystem::path& path, const ReadOptions& options = {});

/// Writes the format that the extension names. A failed write leaves the old file whole. Throws FileError.
/// Returns sentences on what the format could not hold.
std::vector<std::string> writeLeaf(const std::filesystem::path& path, const LeafFile& file);

} // namespace midrib
