#include "solve/transport/engine.hpp"

#include "model/hierarchy.hpp"
#include "solve/ground/mirror.hpp"
#include "solve/transport/annealing.hpp"
#include "solve/transport/branching.hpp"
#include "solve/transport/tuning.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

namespace midrib::transport {
namespace {

/// One thread's search. The threads meet on the board: each crosses its results with the incumbent.
class Search {
public:
    Search(const Instance& instance, Board& board, std::uint64_t seed)
        : instance_(instance), board_(board), random_(seed), balls_(instance.graph), leaf_(instance.size()),
          twins_(mirrorTwins(instance)) {
        std::iota(leaf_.begin(), leaf_.end(), 0);
    }

    /// Goes on until all its work adds up to so many moves. Returns those of this call.
    std::int64_t runUpTo(std::int64_t moves) {
        const std::int64_t first = moves_;
        const std::int64_t roundLength = moves - first;
        while (moves_ < moves && !board_.done()) {
            const std::vector<Cell> best = board_.incumbent();
            const double pace = static_cast<double>(roundLength) / static_cast<double>(best.size());
            const std::int64_t before = moves_;
            if (static_cast<double>(regrowingMoves_) <= tuning::regrowingShare * static_cast<double>(moves_)) {
                regrow(best, pace);
                regrowingMoves_ += moves_ - before;
            } else {
                refine(best, pace);
            }
        }
        return moves_ - first;
    }

private:
    // Cuts the branches of a region back, or all of them, and polishes the cheapest of some that grow in their place.
    void regrow(const std::vector<Cell>& vein, double pace) {
        const bool whole = moves_ == 0 || (instance_.size() <= tuning::mostCellsRegrownWhole &&
                                           random_.fraction() < tuning::wholeRegrowthShare);
        const double least = std::min(tuning::smallestRegrowth / instance_.size(), 0.5);
        const double share = whole ? 1 : least * std::pow(0.5 / least, random_.fraction());
        const auto nearest =
            balls_.nearest(random_.below(instance_.size()), 1 + std::llround(share * instance_.size()));
        const std::vector<Cell> region(nearest.begin(), nearest.end());
        const std::vector<Cell> stumps = cutBack(vein, region);
        const double length = std::min(pace, tuning::longestRegrowth);

        std::vector<Cell> start;
        double cheapest = HUGE_VAL;
        const double starts = 2 * std::pow(random_.fraction(), 2) * tuning::startingShare * length * share *
                              std::ssize(vein) / (tuning::movesPerCellOfAStart * instance_.size());
        for (int tried = 0; tried == 0 || (tried < starts && !board_.done()); ++tried) {
            std::vector<Cell> grown =
                branchingVein(instance_, random_, stumps, tuning::unorderedShare, board_.shouldStop());
            moves_ += tuning::movesPerCellOfAStart * instance_.size();
            if (const double cost = Flow(instance_, grown).cost(); cost < cheapest) {
                cheapest = cost;
                start = std::move(grown);
            }
        }
        Annealer annealer(instance_, start, random_.bits(), board_.shouldStop());
        polish(annealer, region, tuning::trialShare * length);
        if (promising((annealer.cost() - *board_.cost()) / std::sqrt(share)))
            polish(annealer, region, length);
        publish(annealer);
    }

    // Whether a regrowth that lags so far behind the incumbent after its trial is among the better ones so far.
    bool promising(double lag) {
        const auto place = lags_.insert(std::ranges::lower_bound(lags_, lag), lag);
        return static_cast<double>(place - lags_.begin()) < tuning::promisingShare * static_cast<double>(lags_.size());
    }

    // Ties between suppliers go by the order of the cells, so the mirror image of a vein may be the better start.
    void refine(const std::vector<Cell>& vein, double pace) {
        Annealer annealer(instance_, vein, random_.bits(), board_.shouldStop());
        if (!twins_.empty() && random_.fraction() < tuning::mirroringShare)
            annealer.jumpTo(mirrored(vein));
        polish(annealer, leaf_, std::min(pace, tuning::longestPolish));
        publish(annealer);
    }

    [[nodiscard]] std::vector<Cell> mirrored(std::vector<Cell> vein) const {
        for (Cell& cell : vein)
            cell = twins_[cell];
        return vein;
    }

    // The vein without its cells that lead to nothing outside the region.
    [[nodiscard]] std::vector<Cell> cutBack(std::vector<Cell> vein, std::span<const Cell> region) const {
        const Hierarchy tree = findHierarchy(instance_.graph, vein, instance_.root, instance_.reach);
        std::vector<char> stays(instance_.size(), 1);
        for (const Cell cell : region)
            stays[cell] = 0;
        for (auto cell = tree.outwards.rbegin(); *cell != instance_.root; ++cell)
            stays[tree.parent[*cell]] |= stays[*cell];
        std::erase_if(vein, [&](Cell cell) { return stays[cell] == 0; });
        return vein;
    }

    // Anneals small regions around the `centres`, with about `length` moves for each vein cell among them. On a small
    // leaf that is done on a copy, whose regions may end a little dearer, so that forks can creep. The vein takes what
    // gains.
    void polish(Annealer& annealer, std::span<const Cell> centres, double length) {
        std::optional<Annealer> copy;
        if (instance_.size() <= tuning::mostCellsRegrownWhole)
            copy.emplace(instance_, annealer.vein(), random_.bits(), board_.shouldStop());
        Annealer& walker = copy ? *copy : annealer;
        const double tolerance = copy ? tuning::tolerance * random_.fraction() : 0;
        const double cellsPerVeinCell = static_cast<double>(instance_.size()) / std::ssize(annealer.vein());
        const std::int64_t first = walker.moves();
        const auto last = first + std::llround(length * static_cast<double>(centres.size()) / cellsPerVeinCell);
        for (std::int64_t publishedAt = first; walker.moves() <= last && !board_.done();) {
            const double veinCells =
                tuning::smallestRegion * std::pow(tuning::regionSpread, std::pow(random_.fraction(), 2));
            const double pace =
                std::max(tuning::quickest, std::min(length / tuning::laps, tuning::pacePerCell * veinCells));
            const auto region =
                balls_.nearest(centres[random_.below(centres.size())], std::llround(veinCells * cellsPerVeinCell));
            const double before = walker.cost();
            walker.anneal(region, pace, tolerance * random_.fraction());
            if (copy && walker.cost() < before - tuning::roundingError)
                annealer.crossWith(walker.vein());
            // Crossing and verifying take time in proportion to the leaf.
            if (walker.moves() - publishedAt > tuning::movesPerCellBetweenOffers * instance_.size() &&
                annealer.cost() < *board_.cost() - tuning::roundingError) {
                publishedAt = walker.moves();
                publish(annealer);
            }
        }
        moves_ += walker.moves() - first;
    }

    void publish(Annealer& annealer) {
        assert(isVeinOf(instance_, annealer.vein()));
        assert(std::abs(annealer.cost() / Flow(instance_, annealer.vein()).cost() - 1) < 1e-6);
        const std::vector<Cell> best = board_.incumbent();
        Annealer incumbent(instance_, best, 0, board_.shouldStop());
        incumbent.crossWith(annealer.vein());
        annealer.crossWith(best);
        if (!twins_.empty())
            for (const Annealer* each : {&annealer, &incumbent})
                incumbent.crossWith(mirrored(each->vein()));
        for (const Annealer* each : {&annealer, &incumbent})
            if (each->cost() < *board_.cost() - tuning::roundingError)
                board_.offer(each->vein());
    }

    const Instance& instance_;
    Board& board_;
    Random random_;
    BallFinder balls_;
    std::vector<Cell> leaf_; // every cell
    std::vector<Cell> twins_;
    std::vector<double> lags_; // sorted
    std::int64_t moves_ = 0;
    std::int64_t regrowingMoves_ = 0;
};

} // namespace

void run(const Instance& instance, Board& board, ThreadPool& pool, std::uint64_t seed, int mostRounds) {
    const Ledger::Turn turn(board.ledger(), "annealing");
    Random seeds(seed);
    std::vector<Search> searches;
    for (int thread = 0; thread < pool.size(); ++thread)
        searches.emplace_back(instance, board, seeds.bits());
    const std::int64_t veinCells = std::ssize(board.incumbent());
    int idle = 0;
    for (std::int64_t moves = tuning::firstMovesPerCell * veinCells; mostRounds-- > 0 && !board.done(); moves *= 2) {
        const double before = *board.cost();
        pool.run(pool.size(), [&](int job, int) { turn.spend(tuning::workPerMove * searches[job].runUpTo(moves)); });
        idle = *board.cost() < before * (1 - tuning::leastGain) ? 0 : idle + 1;
        if (idle >= tuning::idleRounds && moves >= tuning::leastMovesPerCell * veinCells)
            return;
    }
}

} // namespace midrib::transport
