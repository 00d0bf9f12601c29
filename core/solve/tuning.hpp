// How the time is shared among engines and heuristics. None of it bears on a proof.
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

// The heuristics' share while they gain, and while they don't.
constexpr double gainingShare = 0.3;
constexpr double idleShare = 0.06;
// They gain if the later half of their work has. Long after their last gain, their share fades to a tenth.
constexpr double stalenessOfGaining = 2;
constexpr double stalenessOfFading = 8;
constexpr double faintestShare = 0.1;
// An optimum is seldom so far above the leading engine's bound, so the heuristics count as gaining there. A cell
// further above it, their share does not fade either.
constexpr double suspectGap = 1.75;
// With more cells open than a search can close, the vein is all that can still improve.
constexpr double shareWithoutHope = 6;
constexpr int mostClosableCells = 4;
// That is, unless the leading engine's last round has closed this part of the gap.
constexpr double closingPart = 0.02;

// The sweeps triple their rounds, and a round can't be broken off.
constexpr double roundGrowth = 2;

} // namespace midrib::sharing
