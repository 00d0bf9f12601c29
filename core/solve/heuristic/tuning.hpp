// The heuristics' tuning. None of it bears on a proof.
#pragma once

#include "solve/support/work.hpp"

#include <cstddef>

namespace midrib::tuning {

// Each level doubles the work of a round. The level rises after a few rounds that find nothing, and at the top a few
// more end the search.
constexpr int topLevel = 7;
constexpr int idleRoundsPerLevel = 2;
constexpr int idleRoundsAtTop = 4;
/// The heuristic that gains fastest gets this many times the work of each other one.
constexpr int workOfTheFastest = 8;
/// While none gains, the first does: on flat tissue, windows find the last cells soonest.
constexpr int workOfTheFirst = 4;
/// Taking over the incumbent takes time too, even if no window then fits the sweep.
constexpr Work leastRoundPerCell = 500;

/// The windows over each cell in a round: enough for slack to drift from one part of the leaf to the next.
constexpr double windowLaps = 4;
/// The beam of a window at level 0. Many narrow passes find more than a few wide ones.
constexpr std::size_t windowBeam = 32;
/// So at any level, rounds take the windows of each of these lowest levels in turn, with more laps, and then their own.
constexpr int narrowLevels = 3;
/// A window is this much wider than a ball at level 0, so that it holds two veins side by side.
constexpr int windowMargin = 5;
/// Windows and beams grow as the share of allowed cells falls, down to this one.
constexpr double leastAllowedShare = 0.45;
/// In cells. It leaves frontier slots for the pieces outside.
constexpr double widestWindow = 22;
/// Includes the directions of the rows of every lattice.
constexpr int windowDirections = 24;

// The support of an LP's point has so many times the cells of the incumbent. More is slower to search, and less cuts
// off the best veins more often. The first point is the roughest, and gets the most.
constexpr double leastSupport = 1.9;
constexpr double mostSupport = 2.6;
/// A cell with a lower value is the LP solver's noise.
constexpr double leastValue = 0.001;
/// A search in a support ends after so much work for each cell with no gain. More finds more in each, and tries fewer.
constexpr Work supportPatience = 45'000;
/// For each cell: the reductions, the first vein and the prices.
constexpr Work supportSetUp = 30'000;
/// The root's point leads to the best vein most often. But its support may lack that vein, and so one round in so many
/// takes the point of a node of the tree.
constexpr int roundsPerNodeHint = 4;
// Its share of the time, against the leading engine's 1, fades with each round that gains nothing. More finds the last
// cell sooner, and delays the proofs of veins that are optimal already.
constexpr double supportShare = 3;
constexpr double leastSupportShare = 0.04;
// The room is what lies between the leading bound and a better vein, in cells. With little of it, such a vein is close
// to the LP's point and soon found. So the rounds that halve the share grow with the room.
constexpr double halfLifePerRoom = 9;
constexpr double leastHalfLife = 2;
constexpr double mostHalfLife = 6;
// Unless the leaf is a lattice, its optimum is seldom near the bound. So the share also falls with the square of the
// room, once that is less than this. More hastens the proofs, and finds a tight optimum later.
constexpr double ampleRoom = 1.7;

// A round of swaps at level 0 has this much work, or more on a large leaf, where taking over a vein takes long. On a
// small leaf it has some work for each pair of a vein cell and an entry of a ball.
constexpr Work swapRound = 6'000'000;
constexpr Work swapRoundPerCell = 2000;
constexpr Work swapRoundPerPair = 200;
/// A ball's first weight, against the 1 that it gains in a step. Large graphs do best when weights drift this slowly.
constexpr int firstBallWeight = 1000;
/// The share of steps that add a random cell to close a ring, which lets the vein move at no loss.
constexpr double roamingShare = 0.85;
/// The spanning tree is grown afresh after this many times the work that growing it takes.
constexpr int workBetweenSpans = 2;
/// A cell that was removed is not added for up to so many steps.
constexpr int longestTabu = 3;
/// The links of a new cell that are taken into the tree, and the tips that are compared for removal.
constexpr int linksJoined = 4;
constexpr int tipsSampled = 128;
constexpr int triesForARing = 10;

constexpr Work workBetweenPolls = 100'000;
/// Verifying a vein takes time in proportion to the leaf.
constexpr Work workPerOfferedCell = 300;

/// With a shorter reach, windows and swaps do better than rerouting.
constexpr int shortestReroutedReach = 3;
constexpr Work rerouteRoundPerCell = 10'000;
constexpr Work longestRerouteRound = 2'000'000'000;
constexpr Work workPerReroute = 500;
// The cells by which a move may at first make the vein larger, on average. More heat melts the order of a lattice.
constexpr double leastHeat = 0.18;
constexpr double heatPerReach = 0.012;
// A part of so many reaches in radius is annealed at a time. Many short runs find more than a few long ones.
constexpr int partRadius = 3;
constexpr Work workPerCellOfAPart = 3000;
/// In reaches. Short stretches are tried far more often.
constexpr double longestStretch = 5;
/// The share of moves that lead the vein through a random cell nearby.
constexpr double waypointShare = 0.3;

// The search for a different vein makes as many tries as have about so many cells in all, and fewer once the user has
// seen several veins. Some tries start from a known vein, and the others from a few rounds of a new search.
constexpr int varietyCells = 6000;
constexpr int mostVarietyTries = 24;
constexpr std::size_t veinsAtFullVariety = 4;
constexpr int triesPerDrift = 6;
constexpr int freshRounds = 5;
constexpr int driftLevel = 1;
constexpr double driftLaps = 12;
/// A different vein for least transport gets so many rounds, and may cost this share more.
constexpr int variedTransportRounds = 4;
constexpr double variedCostShare = 0.02;

// A region of small areoles is annealed between these heats, in cells. A hotter start loses more of the net and needs
// longer, and a warmer end leaves kinks in the walls.
constexpr double hottestWalls = 0.26;
constexpr double coldestWalls = 0.095;
// What a dry ball and a cell too many in a patch cost at first, and by which factor that grows. Cheaper faults let
// walls move more freely, and more regions end in no vein.
constexpr double costOfDryCell = 0.9;
constexpr double costOfExcess = 0.15;
constexpr double lastStrictness = 8;
/// A move that costs so many times the heat is not worth a random number.
constexpr double hopelessRise = 12;
// The other moves are swaps, which are the dearest.
constexpr double droppingShare = 0.15;
constexpr double addingShare = 0.5;
// A region has so many areoles, or up to so many times more. With fewer, its rim holds the number of patches fixed. An
// areole counts as within these sizes.
constexpr double fewestAreolesInRegion = 8;
constexpr double regionSpread = 4;
constexpr double smallestAreoleOfRegion = 20;
constexpr double largestAreoleOfRegion = 200;
// A region's moves for each vein cell are this share of all so far, within these limits. More gives better veins later.
constexpr double paceOfWork = 0.5;
constexpr double quickestPace = 50;
constexpr double slowestPace = 20'000;
constexpr int movesPerHeat = 256;
// A round is an eighth of the moves so far. It is long enough to pay for verifying the vein, and else below 0.2 s.
constexpr std::int64_t movesPerCellOfRound = 20;
constexpr std::int64_t longestWallRound = 4'000'000;
constexpr Work workPerWallMove = 40;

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
// With more cells open than a search can close, the vein is all that can still improve, unless the leading engine makes
// headway.
constexpr double shareWithoutHope = 6;
constexpr int mostClosableCells = 4;

} // namespace midrib::tuning
