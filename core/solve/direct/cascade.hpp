// The sweep for direct paths. Once the cells have an order in which water only runs forwards, connection is a local
// rule: a vein cell needs an earlier vein cell among its parents. So a state needs no pieces. It holds which undecided
// cells are fed by a vein parent, and which partly decided demands are unmet.
//
// A state dies when a demand is downstream of none of its fed cells. So every state that lives can be completed, and a
// narrow beam still ends in a vein.
#pragma once

#include "solve/bounds/prices.hpp"

namespace midrib::direct {

/// Cells are numbered in their order.
struct Cascade {
    Lists parentsOf;          ///< for each cell, the earlier cells that can feed it
    std::vector<char> source; ///< whether a cell is fed from outside
    Lists demands;            ///< sets of cells, of which a vein holds one each; none is empty
    /// For each demand. Those that hold a cell and miss a parent of it cost at most one cell in all, and so do those
    /// that hold a source. So the cells that are still to come are at least the price of the unmet demands.
    std::vector<Price> prices;

    [[nodiscard]] int size() const { return parentsOf.size(); }
};

struct Pass {
    const Cascade& cascade;
    std::function<int()> cutoff; ///< only veins with fewer cells are sought; it is asked before each layer
    std::size_t beam = SIZE_MAX; ///< the most states that a layer keeps
    std::uint64_t seed = 0;      ///< breaks ties
    std::size_t memoryLimit = SIZE_MAX;
    ShouldStop shouldStop;
};

struct PassResult {
    std::optional<std::vector<Cell>> vein; ///< the smallest one found
    /// Proven: no vein is smaller than this, or than the cutoff or `vein` if that is less. 0 after a stop.
    Price bound = 0;
    Work work = 0;
    bool tooWide = false; ///< more than 128 cells could be fed at once, or more than 512 demands be open
    bool outOfMemory = false;
};

PassResult run(const Pass& pass);

} // namespace midrib::direct
