// The options that make a leaf from a picture or an outline, and that hold it against the real one.
#pragma once

#include "cli/parser.hpp"
#include "study/opening.hpp"

namespace midrib::cli {

/// `matchCells` is set by --cells match.
void declareImport(Command& command, ImportOptions& import, bool& matchCells);
/// The options that differ from their defaults, each after a blank.
std::string optionsOf(const ImportOptions& import);

} // namespace midrib::cli
