// The fewest cells of a leaf, worked out beside another goal. Every vein of that goal is a vein here too, so each bound
// carries over. So does each vein, once it is repaired: under a long detour it often needs no repair.
#pragma once

#include "solve/ground/rounds.hpp"
#include "solve/heuristic/improver.hpp"

#include <memory>

namespace midrib {

class WithoutGoal : public Rounds {
public:
    /// The arguments must outlive it.
    WithoutGoal(const Instance& instance, Board& board, std::uint64_t seed);

    bool round(ThreadPool& pool, std::size_t memoryLimit) override;
    [[nodiscard]] std::string_view name() const override { return "fewest cells"; }
    [[nodiscard]] Work work() const override { return improver_.work() + (sweep_ ? sweep_->work() : 0); }
    [[nodiscard]] Standing standing() const override { return sweep_ ? sweep_->standing() : Standing{}; }

private:
    const Instance instance_;
    Board own_;
    Groundwork ground_;
    Improver improver_;
    std::unique_ptr<Rounds> sweep_;
    const std::uint64_t seed_;
    bool started_ = false;
};

} // namespace midrib
