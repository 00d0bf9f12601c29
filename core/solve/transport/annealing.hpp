// Simulated annealing on the cost of transport, one region at a time. A region is heated and cooled, and its new vein
// stays only if it is valid, and cheaper or dearer by under `tolerance` free endings. So the luck of many regions adds
// up, which it does not in one long cooling.
//
// While it is warm, the vein may leave cells unsupplied, at a rising penalty. That lets a branch move sideways, which
// no run of valid veins does cheaply.
#pragma once

#include "model/random.hpp"
#include "solve/support/index_set.hpp"
#include "solve/support/work.hpp"
#include "solve/transport/flow.hpp"

namespace midrib::transport {

/// Between calls its vein is valid.
class Annealer {
public:
    /// The instance must outlive it. After a stop, each call returns soon, with its work undone or half done.
    Annealer(const Instance& instance, std::span<const Cell> vein, std::uint64_t seed, ShouldStop shouldStop);

    /// Anneals the vein within the region, with so many moves for each of its vein cells. Keeps the outcome if it is
    /// valid and about as cheap.
    void anneal(std::span<const Cell> region, double movesPerCell, double tolerance);
    /// Where another vein differs in separate places, such as on either side of a common trunk, adopts those that gain.
    void crossWith(std::span<const Cell> other);
    /// Takes on another vein, whatever it costs, unless it is not valid.
    void jumpTo(std::vector<Cell> other);

    [[nodiscard]] std::vector<Cell> vein() const;
    [[nodiscard]] double cost() const { return flow_.cost(); }
    /// The moves that were tried so far.
    [[nodiscard]] std::int64_t moves() const { return moves_; }

private:
    struct Change {
        std::vector<Cell> added;
        std::vector<Cell> removed;
    };

    void apply(Change change, double costToBeat, bool mayStop);
    void cool(std::int64_t moves);
    void tryMove(double temperature, double penalty);
    bool propose();
    bool graft(Cell cell);
    bool slide(Cell cell);
    bool add(Cell cell);
    bool remove(Cell cell);
    Cell beside(Cell cell);

    const Instance& instance_;
    const ShouldStop shouldStop_;
    Random random_;
    Flow flow_;
    const double unit_; // about the cost of a free ending
    std::vector<char> inRegion_;
    IndexSet movable_; // the region's vein cells
    std::vector<Cell> flipped_;
    std::vector<Cell> walk_;
    std::int64_t moves_ = 0;
};

} // namespace midrib::transport
