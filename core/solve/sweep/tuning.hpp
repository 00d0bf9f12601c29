// The sweep's tuning. None of it bears on a proof.
#pragma once

#include "solve/support/work.hpp"

#include <array>
#include <cstddef>

namespace midrib::sweep::tuning {

/// The directions along which orders are tried. They include those of the rows of every lattice.
constexpr int directions = 24;
/// By about this factor, the states grow with each cell on the frontier.
constexpr double statesPerSlot = 2.5;
/// A straight frontier has fewer states than a bent one of the same width, so a bent one must be this much cheaper.
constexpr double bentFrontierPenalty = 2;

/// With a tripling beam, all earlier rounds together take half as long as the last.
constexpr std::size_t firstBeam = 64;
constexpr std::size_t beamGrowth = 3;

/// What a round does while its beam is below `beamBelow`.
struct Round {
    std::size_t beamBelow;
    std::size_t refutations; ///< the orders that try a proof; narrow passes are cheap enough to tell the best one
    std::size_t seeks;       ///< the passes that look for a smaller vein
    bool sideBySide;         ///< narrow passes have too few states to share out, so each takes one thread
};
constexpr std::array<Round, 4> rounds{{
    {500, 8, 2, true},
    {1500, 4, 2, true},
    {10'000, 2, 2, false},
    {SIZE_MAX, 1, 1, false},
}};

/// A pass that seeks a vein gains less from a wide beam than one that seeks a proof.
constexpr std::size_t seekingBeam(std::size_t beam) {
    return 100 + beam / 3;
}
/// Another pass to and fro pays only if the last one raised the floors by this share of a cell, on average.
constexpr double leastFloorRise = 0.02;

/// Fewer states are not worth handing to a thread, and a shard of more outgrows the cache.
constexpr std::size_t statesPerThread = 100;
constexpr std::size_t statesPerShard = 1024;
constexpr std::size_t mostShards = 256;
/// The beam's cut is placed by a sample of so many ranks.
constexpr std::size_t rankSamples = 1024;
/// In a huge group, only so many of the best states, and of those nearest in rank, are tried for dominance.
constexpr std::ptrdiff_t dominanceTrials = 128;

constexpr Work workPerLayer = 3000;
constexpr Work workPerState = 130;

} // namespace midrib::sweep::tuning
