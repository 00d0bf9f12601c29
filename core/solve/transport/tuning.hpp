// The tuning of the search for least transport. It claims no proof, so all of it is a matter of speed.
#pragma once

namespace midrib::transport::tuning {

// Branching. Each generation of branches closes gaps this much narrower than the last. A branch is expected to carry
// this share of the cells within the gap, and ends this share of the gap short of its aim. All three vary by vein.
constexpr double gapShrink = 0.7;
constexpr double branchLoadShare = 0.7;
constexpr double stopShortShare = 0.5;
/// By up to this share a step costs more, at random, which breaks the ties of a lattice.
constexpr double wayNoise = 0.2;
/// In this share of a regrowth's generations the branches come in any order, and not longest first. That varies the
/// trunk.
constexpr double unorderedShare = 0.4;

// Annealing, in units of the cost of a free ending. The first temperature varies by a factor of `heatSpread` from
// region to region. The last moves only go down, since the best veins differ by less than the coldest temperature.
constexpr double hot = 0.38;
constexpr double heatSpread = 3;
constexpr double cold = 0.07;
constexpr double quenchShare = 0.06;
// For each link that a cell lies beyond the reach. The first varies by region too, and the last is more than a
// new ending costs.
constexpr double firstPenalty = 0.6;
constexpr double penaltySpread = 5;
constexpr double lastPenalty = 2.5;

// The kinds of move. The rest shift a cell.
constexpr double graftShare = 0.14;
constexpr double addShare = 0.17;
constexpr double removeShare = 0.14;
constexpr double slideShare = 0.12;
constexpr int longestSlide = 4;
constexpr int longestGraft = 15;
constexpr int triesToGoStraight = 3;
// A move may change the depths of so many cells, divided by a random fraction. Most moves that change many fail.
constexpr double usualDepths = 1.1;
constexpr double usualGraftDepths = 6;

// Most regions are small and quick. One has from `smallestRegion` vein cells to `regionSpread` times as many. Each of
// them gets at least `quickest` moves, and more in a larger region, as long as a polish still covers it `laps` times.
constexpr double smallestRegion = 5;
constexpr double regionSpread = 10;
constexpr double quickest = 50;
constexpr double pacePerCell = 7.5;
constexpr double laps = 2;
/// On a small leaf, a region may end dearer by a random share of so many free endings.
constexpr double tolerance = 5;

// This share of the work goes into regrowing, which alone moves thick veins. It takes from so many cells to half of the
// leaf or, sometimes, all of a leaf that is small enough to polish in a moment. A share of it tries out starts.
constexpr double regrowingShare = 0.55;
constexpr double smallestRegrowth = 80;
constexpr double wholeRegrowthShare = 0.7;
constexpr int mostCellsRegrownWhole = 1500;
constexpr double startingShare = 0.1;
constexpr int movesPerCellOfAStart = 3;
// A regrowth is polished for a share of its length, and for the rest only if it is then among the best of its kind.
constexpr double trialShare = 0.2;
constexpr double promisingShare = 0.4;
/// On a symmetric leaf, this share of the polishes of the incumbent start from its mirror image.
constexpr double mirroringShare = 0.15;
// In moves for each vein cell. A new start must be polished for long before it can be compared.
constexpr double longestRegrowth = 2000;
constexpr double longestPolish = 4000;
constexpr int movesPerCellBetweenOffers = 10;

// Each round doubles a thread's moves. The search ends after some rounds that each gain under this share of the cost,
// but not before a number of moves for each vein cell, as gains come in leaps.
constexpr int firstMovesPerCell = 200;
constexpr int idleRounds = 2;
constexpr double leastGain = 5e-4;
constexpr int leastMovesPerCell = 100'000;

/// A smaller gain may be an error of rounding.
constexpr double roundingError = 1e-6;

/// In nanoseconds, roughly. Only the statistics use it.
constexpr int workPerMove = 1000;

} // namespace midrib::transport::tuning
