#include "solve/strategy.hpp"

#include "solve/bitset/engine.hpp"
#include "solve/heuristic/greedy.hpp"
#include "solve/ilp/engines.hpp"
#include "solve/toolkit.hpp"

#include <algorithm>

namespace midrib {
namespace {

class Strategy {
public:
    Strategy(const Instance& instance, const Options& options, Board& board)
        : instance_(instance), options_(options), board_(board), tools_(instance, options, board),
          team_(options.threads) {}

    void sweep() {
        if (!tools_.width())
            return board_.giveUp(StopReason::TooWide);
        // Windows are sweeps too, and find small veins sooner than a beam across the whole leaf.
        while (tools_.sweep(team_, board_.memoryLimit()))
            while (tools_.flat() && improving_ && 4 * tools_.improvingWork() < tools_.sweepingWork())
                improving_ = tools_.improve(team_);
    }

    void bitset() {
        if (!fitsBitset())
            return board_.giveUp(StopReason::TooWide);
        tryBitsetBriefly();
        improveUpTo(0);
        bitset::run(*tools_.cover(), board_, {.threads = options_.threads, .steps = 20'000});
        // The proof may be out of reach, and then the incumbent is all that the user gets.
        improveUpTo(2);
        bitset::run(*tools_.cover(), board_, {.threads = options_.threads});
    }

    void arborescence() {
        improveUpTo(0);
        runArborescence(instance_, options_, board_);
    }

    void heuristic() { improveUpTo(INT32_MAX); }

    void automatic() {
        if (board_.done())
            return;
        if (fitsBitset() && tangled())
            return bitset();
        tryBitsetBriefly();
        improving_ = tools_.improve(team_);
        sweeping_ = tools_.sweep(team_, board_.memoryLimit());
        // On a large lattice the arborescence model's bound is hardly above the prices, and takes long to reach.
        constexpr int mostLatticeCells = 1500;
        const bool ilpAtOnce = !tools_.regular() || instance_.size() <= mostLatticeCells;
        if (ilpAtOnce && !board_.done())
            options_.threads == 1 ? takeTurns() : runSideBySide();
        while (ownTurn(team_)) {
        }
        if (!ilpAtOnce && options_.timeLimit && !board_.done())
            runArborescence(instance_, options_, board_);
        board_.giveUp(StopReason::TooWide);
    }

private:
    [[nodiscard]] bool fitsBitset() const { return tools_.cover() != nullptr && instance_.size() <= bitset::maxCells; }

    // Dense and random graphs have many links and no long paths, so supply is the hard part and connection the easy
    // one.
    [[nodiscard]] bool tangled() {
        const Cell first = 0;
        const std::vector<int> distance = distancesFrom(instance_.graph, {&first, 1});
        constexpr int longestPath = 5;
        return instance_.graph.arcCount() >= 5 * instance_.size() &&
               *std::max_element(distance.begin(), distance.end()) <= longestPath && !tools_.flat();
    }

    // A vein of a few cells is settled sooner than any other engine is set up.
    void tryBitsetBriefly() {
        constexpr int fewCells = 8;
        if (fitsBitset() && board_.cutoff() <= fewCells && !board_.done())
            bitset::run(*tools_.cover(), board_, {.steps = 200});
    }

    void improveUpTo(int level) {
        while (tools_.level() <= level && tools_.improve(team_)) {
        }
    }

    // One round of the sweep or of the heuristics, whichever has had less than its share. Returns false if both are
    // spent.
    bool ownTurn(Team& team) {
        constexpr int provableWidth = 22;
        const bool provable = tools_.width().value_or(INT32_MAX) <= provableWidth;
        const bool improversTurn =
            tools_.improvingWork() * (provable ? 4 : 1) < tools_.sweepingWork() * (provable ? 1 : 2);
        if (improving_ && (improversTurn || !sweeping_))
            improving_ = tools_.improve(team);
        else if (sweeping_)
            sweeping_ = tools_.sweep(team, board_.memoryLimit() / 2);
        return (improving_ || sweeping_) && !board_.done();
    }

    // No feature that we measured tells whether the sweep or the arborescence model proves a leaf first, so both run.
    void runSideBySide() {
        Team others(options_.threads - 1);
        Options ilpOptions = options_;
        ilpOptions.threads = 1;
        std::atomic<bool> ilpRuns = true;
        team_.run(2, [&](int job, int) {
            try {
                if (job == 0)
                    while (ilpRuns && ownTurn(others)) {
                    }
                else
                    runArborescence(instance_, ilpOptions, board_, {.engines = 2});
            } catch (...) {
                board_.abandon();
                throw;
            }
            ilpRuns = false;
        });
    }

    void takeTurns() {
        Work ilpWork = 0;
        bool more = true;
        const auto catchUp = [&](Work work) {
            ilpWork += work;
            // Off a lattice the arborescence model nearly always wins.
            while (more && (tools_.improvingWork() + tools_.sweepingWork()) * (tools_.regular() ? 1 : 2) < ilpWork)
                more = ownTurn(team_);
        };
        runArborescence(instance_, options_, board_, {.engines = 2, .onWork = catchUp});
    }

    const Instance& instance_;
    const Options& options_;
    Board& board_;
    Toolkit tools_;
    Team team_;
    bool improving_ = true;
    bool sweeping_ = true;
};

} // namespace

void runMethod(const Instance& instance, const Options& options, Board& board) {
    if (!options.start.empty())
        board.offer(greedyVein(instance, options.start));
    board.offer(greedyVein(instance));
    switch (options.method) {
    case Method::Separator:
        return runSeparator(instance, options, board);
    case Method::Mtz:
        return runMtz(instance, options, board);
    case Method::Sweep:
        return Strategy(instance, options, board).sweep();
    case Method::Arborescence:
        return Strategy(instance, options, board).arborescence();
    case Method::Bitset:
        return Strategy(instance, options, board).bitset();
    case Method::Heuristic:
        return Strategy(instance, options, board).heuristic();
    case Method::Auto:
        return Strategy(instance, options, board).automatic();
    }
}

} // namespace midrib
