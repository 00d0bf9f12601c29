// How far a result that comes from a file is believed. Its vein can be verified, but its proof can't.
#pragma once

#include "midrib/files.hpp"

#include <string_view>

namespace midrib {

/// Ties a result's status and bound to the problem that they were proven for, so that a later edit in another program
/// shows. It does not depend on the order of cells and links, nor on geometry. A released recipe never changes.
std::string checksumOf(const Problem& problem, const Result& result);

/// Drops a result that is no vein, and the proof of one that contradicts itself or its checksum. Adds notes to
/// the file that it belongs to, and returns whether it stands as it was.
bool checkSavedResult(LeafFile& file, std::optional<Result>& saved, std::string_view checksum);

} // namespace midrib
