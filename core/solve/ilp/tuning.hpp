// The tuning of the integer programs. None of it bears on a proof.
#pragma once

#include "solve/support/work.hpp"

#include <array>
#include <chrono>
#include <cstddef>

namespace midrib::ilp::tuning {

// The bitset search takes over where a graph is so dense that the arcs that meet outnumber the pairs of cells, unless
// it is long, as a chain of cliques is.
constexpr int longestDensePath = 4;
// It also takes over a graph of up to so many cells if the arcs raise the bound of the covering LP by too little to pay
// for their slow nodes: by no more than these cells, and than this multiple of the gap that they leave.
constexpr int mostComparedCells = 500;
constexpr double worthwhileGain = 2.5;
constexpr double worthwhileGainPerGap = 1.5;
/// Up to so many cells, the simplex method solves a covering LP sooner than the first-order method.
constexpr int mostSimplexCells = 1500;

/// How long a node is worked on before it is split.
struct Patience {
    int rounds = 0;      ///< of cuts without progress
    double progress = 0; ///< in cells
    int extraSolves = 0; ///< for the bound to catch up with the estimate
};
/// The root's cuts serve the whole tree, and its estimate may dip for some rounds before it rises again.
constexpr Patience atRoot{8, 0.05, 20};
constexpr Patience belowRoot{1, 0.04, 3};
// Near the bound that closes a node, less counts as progress: this share of what is missing, down to the LP's noise.
// More splits nodes that another round would close, and less cuts where a split would be quicker.
constexpr double progressPerOpenCell = 0.3;
constexpr double leastProgress = 0.002;

// Each of the first nodes is repaired into a vein, and then a few, as new veins become rare.
constexpr int alwaysRoundedNodes = 2000;
constexpr int nodesPerRounding = 16;

/// The root's point is given to the heuristics once a round of cuts raises its value by less than this share of the
/// gap. More gives it sooner, when the cells that it uses are not yet those of good veins.
constexpr double settledRise = 0.08;
/// The first rounds may rise little too, since they only take in spare rows.
constexpr int unsettledRounds = 7;

constexpr std::chrono::microseconds waitForANode(100);

/// Neighbouring targets give much the same cut, so flows go to one in so many, unless that finds none.
constexpr int targetStride = 9;
/// A target's own row is shifted if it has less slack than this.
constexpr double mostShiftedSlack = 0.1;
/// An LP is brisk while a round raises it by this share of the gap. Less leaves a slow LP without the cuts that it
/// needs.
constexpr double briskRise = 0.03;
/// A brisk LP gets no flows while shifting gives so many cuts for each target. More finds long cuts sooner, at a far
/// higher cost.
constexpr double ampleShifts = 0.3;
// The first-order method's point is rough. So less than all of the flow will do, capacities are mostly rounded up, and
// a shifted cut must be violated clearly.
constexpr double enoughFlow = 0.97;
constexpr double capacityRounding = 0.7;
constexpr double leastViolation = 0.02;
/// Added to each arc of a cut that was found, so that the next target finds another.
constexpr double cutWidening = 0.03;
/// Added to each arc's value when a cut is shifted, which favours short rows.
constexpr double costOfAnArc = 0.01;
/// An arc with less flow is no place to start a search for cuts. More is quicker, and finds fewer.
constexpr double leastFlow = 0.01;
// A new cut is kept if this share of its arcs are in fewer than so many of the round's better cuts.
constexpr double leastFreshShare = 0.5;
constexpr int cutsPerArc = 2;
/// New cuts are thinned out whenever so many have gathered. More chooses better, and takes memory for those that go.
constexpr std::size_t mostUnthinnedCuts = 10'000;
// On a large leaf, small cuts are found sooner and serve as well. So the search for a cut looks at only so many nodes
// around a target, and at more as the work so far, for each node, grows.
constexpr std::size_t nearestHorizon = 100;
constexpr Work workOfFirstHorizon = 4'000'000'000;
constexpr Work workPerHorizon = 3000;

/// On a larger leaf, flow cuts still raise the bound faster after a minute, and half cuts take a third more memory.
constexpr int mostCellsWithHalfCuts = 30'000;
// A half cut starts from this share of the flow cuts that have less slack than this. More finds the cuts in fewer
// rounds, each of which takes longer.
constexpr double startingShare = 0.2;
constexpr double mostMemberSlack = 0.2;
// A new member shares between so much of its flow with the others. With less they gain nothing from each other, and
// with more they are all but the same cut.
constexpr double leastSharedFlow = 0.2;
constexpr double mostSharedFlow = 0.75;
/// More members give longer rows, and few that are violated.
constexpr std::size_t mostMembers = 7;
// Each member is shifted if the half cut has less slack than the first, and then once more if it has less than the
// second. More spends time on cuts that seldom come to be violated.
constexpr std::array<double, 2> mostHalfSlack{0.25, 0.02};
/// Half cuts are long. So those that are violated less slow the LP by more than they raise its bound.
constexpr double leastHalfViolation = 0.05;
/// A shift that gains less is the LP's noise.
constexpr double leastShiftGain = 0.002;

// On a larger leaf, cuts take most of the memory, and the search seldom leaves the root. So a brisk LP takes only cuts
// that are violated by much, and the pool soon forgets. Both would slow a tree.
constexpr int mostCellsWithRoom = 5000;
constexpr double choosyViolation = 0.1;
constexpr int idleLooksWithoutRoom = 1;

// A set for a cut of small areoles grows from so many of each areole's worth of cells, to at most so many areoles. Each
// link counts as this much flow, which keeps it compact and its row short. None of the three matters much.
constexpr double patchesOverACell = 8;
constexpr std::size_t largestPatchOfACut = 2;
constexpr double pullOfALink = 0.005;
constexpr Work workPerGrownCell = 300;

/// A pool's row that no point violates in so many looks is no longer looked at.
constexpr int idleLooksInPool = 50;
/// A row that has no price in more solves than this leaves the LP.
constexpr int idleSolvesInLp = 1;
/// So many rows may always enter the LP at once, however small the leaf.
constexpr int fewestRowsAtOnce = 100;
/// A brisk LP gets no new cuts while the pool has a violated row for every so many cells.
constexpr int cellsPerPooledRow = 4;

// A column's record is trusted after so many branchings, and so many columns are tried at a node.
constexpr int reliableRecord = 1;
constexpr std::size_t mostTrials = 8;
/// Columns are tried in the order of their records, times their value to this power. More prefers cells that the LP
/// uses nearly whole, and less those that it uses so little that keeping them gains less than their records say.
constexpr double weightOfUse = 0.7;
/// In cells. A smaller gain is within the error of a trial.
constexpr double leastGain = 0.001;
// If the best column gains less than this on one side, more are tried that are fractional at a corner of the LP's best
// points. The corner is found in so many steps, under costs that differ by up to this much.
constexpr double futileGain = 0.003;
constexpr std::size_t mostCornerTrials = 32;
constexpr int cornerSteps = 600;
constexpr double cornerNoise = 0.1;

// The length of a trial and of a stage, in pivots of the simplex method and in steps of the first-order method.
constexpr int trialPivots = 60;
constexpr int stagePivots = 3000;
constexpr int trialSteps = 80;
constexpr int stageSteps = 120;
// Once fewer than one row in so many is new, a stage is longer: prices that have far to go gather speed within a solve.
constexpr int calmStageSteps = 240;
constexpr std::size_t rowsPerNewRow = 30;
// Long steps of the prices leave them rough, so that the bound lags the estimate. If the estimate is so many cells
// beyond what closes the node, a few more looks each shorten these steps by a factor. That spoils the point, which is
// not kept.
constexpr double clearlyBeyond = 0.02;
constexpr int closingLooks = 4;
constexpr float closingShrink = 4;
// The steps between two looks at the bound and the clock, and those in an LP of so many entries.
constexpr int stepsPerLook = 40;
constexpr int slowStepsPerLook = 10;
constexpr int entriesOfSlowSteps = 2'000'000;
/// The prices' steps are this much shorter than the distances that the two sides travel suggest, which steadies the
/// bound.
constexpr double weightBias = 0.8;
/// Setting up a first-order solve takes about as long as this many steps.
constexpr int setUpSteps = 20;
constexpr int workPerPivotAndLine = 20;
/// The first-order method gives a thread at least so many entries, or waiting for each other would take longer.
constexpr int entriesPerThread = 150'000;
/// The numbers of a region of so many cells fit into a core's fastest cache.
constexpr int cellsPerRegion = 400;

} // namespace midrib::ilp::tuning
