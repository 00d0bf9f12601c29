// The tuning of the integer programs. None of it bears on a proof.
#pragma once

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
/// The root's cuts serve the whole tree.
constexpr Patience atRoot{15, 0.01, 20};
constexpr Patience belowRoot{2, 0.03, 3};

// Each of the first nodes is repaired into a vein, and then a few, as new veins become rare.
constexpr int alwaysRoundedNodes = 2000;
constexpr int nodesPerRounding = 16;

/// A pool's row that no point violates in so many looks is no longer looked at.
constexpr int idleLooksInPool = 300;
/// A row that has no price in so many solves leaves the LP.
constexpr int idleSolvesInLp = 3;
/// So many rows may always enter the LP at once, however small the leaf.
constexpr int fewestRowsAtOnce = 100;

// A column's record is trusted after so many branchings, and so many columns are tried at a node.
constexpr int reliableRecord = 8;
constexpr std::size_t mostTrials = 8;

// The length of a trial and of a stage, in pivots of the simplex method and in steps of the first-order method.
constexpr int trialPivots = 60;
constexpr int stagePivots = 3000;
constexpr int trialSteps = 120;
constexpr int stageSteps = 600;
/// Setting up a first-order solve, and the cuts between two solves, take about as long as this many steps.
constexpr int setUpSteps = 200;

} // namespace midrib::ilp::tuning
