#include "solve/searches/variety.hpp"

#include "model/random.hpp"
#include "solve/heuristic/improver.hpp"
#include "solve/heuristic/tuning.hpp"
#include "solve/start/greedy.hpp"
#include "solve/transport/branching.hpp"
#include "solve/transport/engine.hpp"
#include "traits/results.hpp"

#include <algorithm>
#include <cmath>

namespace midrib {
namespace {

class Variety {
public:
    Variety(const Problem& problem, const Instance& instance, const Veins& known, const Options& options, Board& clock)
        : problem_(problem), instance_(instance), known_(known), options_(options), clock_(clock),
          pool_(options.threads), uses_(instance.size(), 0) {
        for (const std::vector<Cell>& vein : known)
            for (const Cell cell : vein)
                ++uses_[cell];
    }

    // Fresh starts find other trunks, and a drift away from the known cells makes the most of each.
    std::vector<Cell> ofSize(int size) {
        Board scratch(problem_, limits(), {}, clock_.stopToken());
        Groundwork ground(instance_, scratch);
        if (ground.cover() == nullptr)
            return {};
        // This also settles the layout for all threads. Windows know nothing of patches.
        const bool drifts = (ground.flat() || instance_.goal.detour()) && !instance_.goal.areole();
        pool_.run(tries(), [&](int job, int) {
            Random random(seedOf(job));
            std::vector<Cell> vein =
                job % tuning::triesPerDrift == 0 ? std::vector<Cell>() : fresh(ground, size, random);
            consider(vein, job);
            if (vein.empty())
                vein = known_[random.below(known_.size())];
            if (drifts && std::ssize(vein) <= size) {
                Board board(problem_, limits(), {}, clock_.stopToken());
                WindowSearch windows(*ground.cover(), ground.prices(), ground.windowPositions(), board, random.bits());
                consider(windows.drift(vein, uses_), job);
            }
        });
        return best_;
    }

    std::vector<Cell> ofCost() {
        double least = HUGE_VAL;
        for (const std::vector<Cell>& vein : known_)
            least = std::min(least, *costOf(problem_, vein));
        pool_.run(tries(), [&](int job, int) {
            Random random(seedOf(job));
            Board board(problem_, limits(), {}, clock_.stopToken());
            board.offer(transport::branchingVein(instance_, random, {}, 1, board.shouldStop()));
            ThreadPool alone(1);
            transport::run(instance_, board, alone, random.bits(), tuning::variedTransportRounds);
            if (*board.cost() <= least * (1 + tuning::variedCostShare))
                consider(board.incumbent(), job);
        });
        return best_;
    }

private:
    [[nodiscard]] int tries() const {
        const auto crowding = std::max<std::size_t>(1, known_.size() / tuning::veinsAtFullVariety);
        return static_cast<int>(std::clamp(tuning::varietyCells / instance_.size(), 2, tuning::mostVarietyTries) /
                                crowding);
    }
    [[nodiscard]] std::uint64_t seedOf(int job) const {
        return Random(options_.seed + (known_.size() << 20) + job).bits();
    }

    [[nodiscard]] Options limits() const {
        return {.timeLimit = clock_.secondsLeft(), .memoryLimitMb = options_.memoryLimitMb};
    }

    std::vector<Cell> fresh(Groundwork& ground, int size, Random& random) const {
        Board board(problem_, limits(), {}, clock_.stopToken());
        board.offer(greedyVein(instance_, {{random.below(instance_.size()), random.below(instance_.size())}},
                               board.shouldStop()));
        Improver improver(ground, board, random.bits());
        ThreadPool alone(1);
        for (int round = 0; round < tuning::freshRounds && board.cutoff() > size && improver.improve(alone);)
            ++round;
        return board.cutoff() <= size ? board.incumbent() : std::vector<Cell>();
    }

    void consider(std::vector<Cell> vein, int job) {
        std::ranges::sort(vein);
        std::ptrdiff_t least = std::ssize(vein);
        for (const std::vector<Cell>& other : known_)
            least = std::min(least, std::ranges::count_if(
                                        vein, [&](Cell cell) { return !std::ranges::binary_search(other, cell); }));
        const std::lock_guard lock(mutex_);
        if (least > 0 && std::pair(least, -job) > merit_ && verify(problem_, vein).valid()) {
            merit_ = {least, -job};
            best_ = std::move(vein);
        }
    }

    const Problem& problem_;
    const Instance& instance_;
    const Veins& known_;
    const Options& options_;
    Board& clock_;
    ThreadPool pool_;
    std::vector<int> uses_; // how many known veins hold each cell

    std::mutex mutex_;
    std::vector<Cell> best_;
    std::pair<std::ptrdiff_t, int> merit_; // the earlier job wins a tie, whichever thread is first
};

} // namespace

std::vector<Cell> mostDifferentVein(const Problem& problem, const Instance& instance, const Veins& known, int size,
                                    const Options& options, Board& clock) {
    Variety variety(problem, instance, known, options, clock);
    return goalOf(problem).info().provable ? variety.ofSize(size) : variety.ofCost();
}

} // namespace midrib
