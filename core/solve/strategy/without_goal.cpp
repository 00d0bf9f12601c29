#include "solve/strategy/without_goal.hpp"

#include "solve/start/greedy.hpp"
#include "solve/sweep/engine.hpp"

namespace midrib {
namespace {

Instance askingForFewestCells(Instance instance) {
    instance.goal = {};
    return instance;
}

} // namespace

WithoutGoal::WithoutGoal(const Instance& instance, Board& board, std::uint64_t seed)
    : instance_(askingForFewestCells(instance)),
      own_(board,
           [&instance, &board](std::span<const Cell> vein) { return greedyVein(instance, vein, board.shouldStop()); }),
      ground_(instance_, own_), improver_(ground_, own_, seed), seed_(seed) {}

bool WithoutGoal::round(ThreadPool& pool, std::size_t memoryLimit) {
    if (!std::exchange(started_, true)) {
        own_.offer(greedyVein(instance_, {}, own_.shouldStop()));
        improver_.improve(pool);
        if (ground_.cover() != nullptr && !own_.done())
            sweep_ = sweep::makeEngine(ground_, own_, seed_);
    }
    return sweep_ && sweep_->round(pool, memoryLimit);
}

} // namespace midrib
