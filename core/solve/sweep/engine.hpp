// The sweep as an engine: rounds of passes with an ever wider beam.
//
// Each round looks for a smaller vein from several directions, and then tries to rule out a vein of the lower bound's
// size. For that it sweeps one course to and fro. Each pass learns how much waste the cells behind it must hold, and
// the next pass, which has those cells ahead, prunes with it. So no pass has to carry all the slack through the leaf.
#pragma once

#include "solve/board.hpp"
#include "solve/sweep/pass.hpp"

namespace midrib::sweep {

class Engine {
public:
    /// The cover, the prices and the board must outlive the engine. There is at least one course.
    Engine(const Cover& cover, std::span<const Price> prices, std::vector<Course> courses, Board& board,
           std::uint64_t seed);

    /// Returns false when there is no use in another round: the board is done, or the memory limit is reached.
    bool round(Team& team, std::size_t memoryLimit);

    [[nodiscard]] Work work() const { return work_; }

private:
    struct Contender {
        Course course;
        std::array<std::vector<Price>, 2> floors;
        int goal = 0; // the cutoff at which the floors hold

        [[nodiscard]] double meanFloor() const;
    };

    void seek(std::size_t turn, Team& team);
    void refute(Contender& contender, Team& team);
    PassResult sweep(const Order& order, int goal, std::span<const Price> floorsAhead, bool forFloors, Team& team);

    const Cover& cover_;
    const std::span<const Price> prices_;
    Board& board_;
    std::atomic<std::uint64_t> seed_;
    std::vector<Contender> contenders_; // the most promising first
    std::size_t proving_;               // how many of them still try proofs
    std::size_t beam_ = 64;
    std::size_t turn_ = 0;
    std::size_t memoryLimit_ = 0;
    std::atomic<bool> outOfMemory_ = false;
    std::atomic<Work> work_ = 0;
};

} // namespace midrib::sweep
