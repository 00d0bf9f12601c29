// Each command is one file here, and one row of the table in main.cpp.
#pragma once

#include "cli/parser.hpp"

namespace midrib::cli {

Action declareSolve(Command& command);
Action declareInfo(Command& command);

} // namespace midrib::cli
