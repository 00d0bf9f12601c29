// The course of a solve as a CSV table, the same from the window and from the command line.
#pragma once

#include "midrib/files.hpp"

namespace midrib {

/// It has a column for the cost of transport if the milestones do.
std::string convergenceTable(std::span<const Milestone> history);

} // namespace midrib
