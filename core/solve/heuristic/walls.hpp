// The search for small areoles. It anneals one region of the leaf after another, where dry cells and patches that are
// too large only cost, and keeps what is valid and no larger. So walls can wander, and patches merge.
#pragma once

#include "model/random.hpp"
#include "solve/ground/board.hpp"
#include "solve/ground/mesophyll.hpp"
#include "solve/support/index_set.hpp"
#include "solve/support/thread_pool.hpp"

namespace midrib {

class WallSearch {
public:
    /// The instance and the board must outlive it.
    WallSearch(const Instance& instance, Board& board, std::uint64_t seed)
        : instance_(instance), board_(board), balls_(smallBallsOf(instance)), seeds_(seed) {}

    /// One round on all threads, which grows slower and more thorough with the work so far. Returns its work. It does
    /// nothing where the balls are too large to list.
    Work run(ThreadPool& pool);

private:
    /// One thread's copy of the vein.
    class Annealer {
    public:
        Annealer(const WallSearch& search, std::span<const Cell> vein, std::uint64_t seed);

        /// Random regions, until it has made about so many moves. `pace` is the moves for each of their vein cells.
        void anneal(std::int64_t moves, double pace);
        /// Takes over what the other has changed in its last round, where that still fits.
        void copyEdits(const Annealer& other);
        void jumpTo(std::span<const Cell> vein);

        Mesophyll leaf;
        std::int64_t moves = 0;

    private:
        void anneal(std::span<const Cell> region, double pace);
        void move(double kind, double heat, double strictness);
        void flip(Cell cell);
        void keep();
        void revert();

        const WallSearch* search_;
        Random random_;
        BallFinder regions_;
        IndexSet movable_; // the vein cells of the region
        IndexSet unkept_;  // the cells that differ from the last vein that was kept
        std::vector<std::vector<Cell>> edits_;
    };

    const Instance& instance_;
    Board& board_;
    const std::optional<Lists> balls_;
    Random seeds_;
    std::vector<Annealer> annealers_;
    std::int64_t moves_ = 0;
};

} // namespace midrib
