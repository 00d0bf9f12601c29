// A table of cell centres, as MorphoGraphX exports it beside its cell graph. See LeafFile::wantsPositions.
#pragma once

#include "midrib/files.hpp"

namespace midrib {

/// Moves the file's cells to the centres in the table, and adds to its notes. The cells and their order stay.
/// Throws FileError, and then leaves `file` as it was.
void applyCentres(LeafFile& file, const std::filesystem::path& table, const ReadOptions& options = {});

/// applyCentres() with the table's bytes.
void applyCentres(LeafFile& file, std::string bytes, const std::filesystem::path& name, const ReadOptions& options);

} // namespace midrib
