// How the time is shared among engines. None of it bears on a proof.
#pragma once

#include "solve/support/work.hpp"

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

} // namespace midrib::sharing
