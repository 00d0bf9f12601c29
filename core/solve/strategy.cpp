#include "solve/strategy.hpp"

#include "solve/bitset/engine.hpp"
#include "solve/heuristic/improver.hpp"
#include "solve/ilp/engine.hpp"
#include "solve/sweep/engine.hpp"

#include <algorithm>

namespace midrib {
namespace {

// A vein of so few cells is settled by this many steps of the bitset search sooner than any other engine is set up.
constexpr int fewCells = 8;
constexpr std::int64_t briefBitsetSteps = 200;
// A bitset proof that takes more steps may be out of reach, and then the incumbent is all that the user gets. So the
// heuristics first run up to this level.
constexpr std::int64_t patientBitsetSteps = 20'000;
constexpr int levelBeforeLongProof = 2;

// With so many links for each cell and no longer path, supply is the hard part and connection the easy one.
constexpr int tangledDegree = 5;
constexpr int tangledLongestPath = 5;

// On a larger lattice the arborescence model's bound is hardly above the prices, and takes long to reach.
constexpr int mostLatticeCellsForIlp = 1500;

// The heuristics' work for each unit of the sweep's: little while the sweep can end in a proof, and else the most.
constexpr int provableWidth = 22;
constexpr double improvingShareNearProof = 0.25;
constexpr double improvingShareOtherwise = 2;
// On one thread, the arborescence model's work for each unit of the others'. Off a lattice it nearly always wins.
constexpr int ilpShareOnLattice = 1;
constexpr int ilpShareOffLattice = 2;

class Strategy {
public:
    Strategy(const Instance& instance, const Options& options, Board& board)
        : instance_(instance), options_(options), board_(board), ground_(instance, board),
          improver_(ground_, board, options.seed), pool_(options.threads) {}

    void sweep() {
        if (sweeper() == nullptr)
            return board_.giveUp(StopReason::TooWide);
        // Windows are sweeps too, and find small veins sooner than a beam across the whole leaf.
        while (sweeper()->round(pool_, board_.memoryLimit()))
            while (ground_.flat() && improving_ && lagsBehindSweep(improvingShareNearProof))
                improving_ = improver_.round(pool_);
    }

    void bitset() {
        if (!fitsBitset())
            return board_.giveUp(StopReason::TooWide);
        tryBitsetBriefly();
        improveUpTo(0);
        bitset::run(*ground_.cover(), board_, {.threads = options_.threads, .steps = patientBitsetSteps});
        improveUpTo(levelBeforeLongProof);
        bitset::run(*ground_.cover(), board_, {.threads = options_.threads});
    }

    void arborescence() {
        improveUpTo(0);
        runIlp(options_);
    }

    void heuristics() { improveUpTo(INT32_MAX); }

    void automatic() {
        if (board_.done())
            return;
        if (fitsBitset() && tangled())
            return bitset();
        tryBitsetBriefly();
        improving_ = improver_.round(pool_);
        sweeping_ = sweeper() != nullptr && sweeper()->round(pool_, board_.memoryLimit());
        const bool ilpAtOnce = !ground_.regular() || instance_.size() <= mostLatticeCellsForIlp;
        if (ilpAtOnce && !board_.done())
            options_.threads == 1 ? takeTurns() : runSideBySide();
        while (ownTurn(pool_)) {
        }
        if (!ilpAtOnce && options_.timeLimit)
            runIlp(options_);
        board_.giveUp(StopReason::TooWide);
    }

private:
    [[nodiscard]] bool fitsBitset() const { return ground_.cover() != nullptr && instance_.size() <= bitset::maxCells; }

    [[nodiscard]] bool tangled() {
        return instance_.graph.arcCount() >= tangledDegree * instance_.size() &&
               std::ranges::max(distancesFrom(instance_.graph, {{0}})) <= tangledLongestPath && !ground_.flat();
    }

    void tryBitsetBriefly() {
        if (fitsBitset() && board_.cutoff() <= fewCells)
            bitset::run(*ground_.cover(), board_, {.steps = briefBitsetSteps});
    }

    void improveUpTo(int level) {
        while (improver_.level() <= level && improver_.round(pool_)) {
        }
    }

    void runIlp(const Options& options, const Sharing& sharing = {}) {
        if (ground_.cover() != nullptr)
            ilp::run(*ground_.cover(), options, board_, sharing);
    }

    // Made at its first use. Null if the leaf is too wide.
    sweep::Engine* sweeper() {
        if (!std::exchange(sweepSought_, true) && ground_.cover() != nullptr && !board_.done())
            sweep_ = sweep::makeEngine(ground_, board_, options_.seed);
        return sweep_.get();
    }

    [[nodiscard]] Work sweepingWork() const { return sweep_ ? sweep_->work() : 0; }
    [[nodiscard]] bool lagsBehindSweep(double share) const {
        return static_cast<double>(improver_.work()) < share * static_cast<double>(sweepingWork());
    }

    // One round of the sweep or of the heuristics, whichever has had less than its share. Returns false if both are
    // spent.
    bool ownTurn(ThreadPool& pool) {
        const bool provable = sweep_ && sweep_->width() <= provableWidth;
        if (improving_ && (!sweeping_ || lagsBehindSweep(provable ? improvingShareNearProof : improvingShareOtherwise)))
            improving_ = improver_.round(pool);
        else if (sweeping_)
            sweeping_ = sweep_->round(pool, board_.memoryLimit() / 2);
        return (improving_ || sweeping_) && !board_.done();
    }

    // No feature that we measured tells whether the sweep or the arborescence model proves a leaf first, so both run.
    void runSideBySide() {
        ThreadPool others(options_.threads - 1);
        Options ilpOptions = options_;
        ilpOptions.threads = 1;
        std::atomic<bool> ilpRuns = true;
        pool_.run(2, [&](int job, int) {
            try {
                if (job == 0)
                    while (ilpRuns && ownTurn(others)) {
                    }
                else
                    runIlp(ilpOptions, {.engines = 2});
            } catch (...) {
                board_.abandon();
                throw;
            }
            ilpRuns = false;
        });
    }

    void takeTurns() {
        const int ilpShare = ground_.regular() ? ilpShareOnLattice : ilpShareOffLattice;
        Work ilpWork = 0;
        bool more = true;
        const auto catchUp = [&](Work work) {
            ilpWork += work;
            while (more && (improver_.work() + sweepingWork()) * ilpShare < ilpWork)
                more = ownTurn(pool_);
        };
        runIlp(options_, {.engines = 2, .onWork = catchUp});
    }

    const Instance& instance_;
    const Options& options_;
    Board& board_;
    Groundwork ground_;
    Improver improver_;
    std::unique_ptr<sweep::Engine> sweep_;
    ThreadPool pool_;
    bool sweepSought_ = false;
    bool improving_ = true;
    bool sweeping_ = true;
};

} // namespace

void runAutomatic(const Instance& instance, const Options& options, Board& board) {
    Strategy(instance, options, board).automatic();
}

void runSweep(const Instance& instance, const Options& options, Board& board) {
    Strategy(instance, options, board).sweep();
}

void runArborescence(const Instance& instance, const Options& options, Board& board) {
    Strategy(instance, options, board).arborescence();
}

void runBitset(const Instance& instance, const Options& options, Board& board) {
    Strategy(instance, options, board).bitset();
}

void runHeuristics(const Instance& instance, const Options& options, Board& board) {
    Strategy(instance, options, board).heuristics();
}

} // namespace midrib
