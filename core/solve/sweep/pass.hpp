// One pass of the sweep: a dynamic programme that decides the cells in order and keeps the cheapest way to each state.
// A pass that keeps only its best states is a heuristic; one that drops nothing is a proof.
#pragma once

#include "solve/bounds/prices.hpp"
#include "solve/support/thread_pool.hpp"
#include "solve/sweep/order.hpp"

namespace midrib::sweep {

struct Pass {
    const Cover& cover;
    std::span<const Price> prices;
    const Order& order;
    /// Only veins with fewer cells are sought. It is asked before each layer, and may fall.
    std::function<int()> cutoff;
    std::size_t beam = SIZE_MAX; ///< the most states that a layer keeps
    /// Empty, or PassResult::floors of the reverse order, at a cutoff that was no lower.
    std::span<const Price> floorsAhead;
    /// Whether the beam keeps the states that raise the floors, and not those most likely to lead to a small vein.
    bool forFloors = false;
    std::uint64_t seed = 0; ///< breaks ties
    std::size_t memoryLimit = SIZE_MAX;
    ShouldStop shouldStop;
};

struct PassResult {
    std::vector<Cell> vein; ///< the smallest one found, or empty
    /// Proven: no vein is smaller than this, or than the cutoff if that is less. 0 after a stop.
    Price bound = 0;
    /// One for each count of decided cells. In any vein below the cutoff, the part among those cells can be replaced,
    /// with no more cells, by one whose waste is at least the floor. The vein's own waste may be less, since its state
    /// may have been dominated. The floors never fall, because waste never falls along a path.
    std::vector<Price> floors;
    Work work = 0;
    bool beamWasFull = false; ///< whether a wider beam would have kept more
    bool outOfMemory = false; ///< the memory limit, and not the beam, made it drop states
};

PassResult run(const Pass& pass, ThreadPool& pool);

} // namespace midrib::sweep
