// How the time is shared among engines. None of it bears on a proof.
#pragma once

#include "solve/support/work.hpp"

#include <chrono>

namespace midrib::sharing {

// The engine with the highest bound has a share of 1. Another's falls by this factor for each cell that it lags, since
// that is the least by which a cell multiplies the work. But none is ever left idle.
constexpr double shareLostPerCell = 6;
constexpr double leastShare = 1.0 / 24;
// About 50 ms, so that easy leaves don't wait for an outsider's set-up. The handicap is in cells.
constexpr Work outsiderDelay = 100'000'000;
constexpr double outsiderHandicap = 1.5;

// A round makes headway if it closes this part of the gap. Less leaves the heuristics little time on hopeless leaves.
constexpr double closingPart = 0.02;

// A leaf is solved in parts unless one has more than this share of its cells. More gains next to nothing, and the part
// has lost the leaf's symmetry.
constexpr double largestShareOfAPart = 0.9;
// In the first pass a part gets this work for each cell, as if it had at least so many, and in each later pass so many
// times more. Less gets round the parts sooner, and throws more work away.
constexpr Work firstWorkPerCellOfPart = 50'000;
constexpr int cellsOfLeastPart = 800;
constexpr int workGrowthOfParts = 6;
// Verifying the whole vein takes about a twentieth of the time between two reports.
constexpr std::chrono::microseconds shortestReportInterval(20'000);
constexpr std::chrono::microseconds reportIntervalPerCell(2);

} // namespace midrib::sharing
