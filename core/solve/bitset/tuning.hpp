// The bitset search's tuning. None of it bears on a proof.
#pragma once

#include "solve/support/work.hpp"

#include <algorithm>

namespace midrib::bitset::tuning {

// For so many last picks, counting balls is quicker than weighing them. Balls that hold over this share of the cells
// leave little to weigh, so counting starts sooner.
constexpr int countedPicks = 4;
constexpr double denseBallShare = 0.15;
constexpr int countedPicksIfDense = 9;
/// The suppliers of one ball make harder branches than the cells that gain most, so they must be this many times fewer.
constexpr int ballBranchPenalty = 3;

// The weighted bound's steps, found by a random search for the fewest rounds on sparse random graphs.
constexpr float weightStep = 0.3F;
constexpr float useStep = 9;
constexpr float damping = 0.7F;
constexpr int weighingRounds = 20;
/// After the first few rounds, a bound that needs to rise faster than this to prune is given up.
constexpr float risePerRound = 0.2F;
constexpr int roundsBeforeGivingUp = 4;

// Added to a demand's weight and to a cell's use when a cell is picked to branch on, as both are often 0.
constexpr float baseWeight = 0.5F;
constexpr float baseUse = 0.7F;

/// A step takes some tens of microseconds, and a look at the clock should cost nothing beside them.
constexpr int stepsBetweenPolls = 8;
/// The weighted bound works on a full matrix of balls and cells.
constexpr Work workPerStep(Work cells) {
    return std::max<Work>(20'000, cells * cells / 2);
}

} // namespace midrib::bitset::tuning
