// The course of a solve as a CSV table, the same from the window and from the command line.
#pragma once

#include <span>
#include <string>

namespace midrib {

struct Milestone {
    double seconds = 0;
    int size = 0; ///< of the incumbent
    int lowerBound = 0;
};

std::string convergenceTable(std::span<const Milestone> history);

} // namespace midrib
