#include "solve/strategy.hpp"

#include "solve/bitset/engine.hpp"
#include "solve/direct/engine.hpp"
#include "solve/heuristic/improver.hpp"
#include "solve/ilp/engine.hpp"
#include "solve/sweep/engine.hpp"
#include "solve/transport/engine.hpp"
#include "solve/without_goal.hpp"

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
constexpr double improvingShareNearProof = 0.25;
constexpr double improvingShareOtherwise = 2;
// On one thread, the arborescence model's work for each unit of the others'. Off a lattice it nearly always wins.
constexpr int ilpShareOnLattice = 1;
constexpr int ilpShareOffLattice = 2;

// Beside the search for least transport, the fewest cells get about 20 ms of the sweep, and a larger leaf only prices.
constexpr Work boundWorkBesideTransport = 20'000'000;
constexpr int mostCellsSweptBesideTransport = 400;

class Strategy {
public:
    Strategy(const Instance& instance, const Options& options, Board& board)
        : instance_(instance), options_(options), board_(board), ground_(instance, board),
          improver_(ground_, board, options.seed), pool_(options.threads) {}

    void sweep() {
        if (!startSweeps())
            return board_.giveUp(StopReason::TooWide);
        // Windows are sweeps too, and find small veins sooner than a beam across the whole leaf.
        while (sweepOnce(pool_, board_.memoryLimit()))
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
        startSweeps();
        sweepOnce(pool_, board_.memoryLimit());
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
    [[nodiscard]] bool fitsBitset() const { return ground_.cover() != nullptr && bitset::fits(instance_); }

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

    // Returns false if the leaf is too wide for any sweep.
    bool startSweeps() {
        if (ground_.cover() == nullptr || board_.done())
            return false;
        if (instance_.goal.detour)
            sweeps_.push_back(
                std::make_unique<direct::Engine>(*ground_.cover(), ground_.prices(), board_, options_.seed));
        else if (auto engine = sweep::makeEngine(ground_, board_, options_.seed))
            sweeps_.push_back(std::move(engine));
        if (instance_.goal.detour > 0)
            sweeps_.push_back(std::make_unique<WithoutGoal>(instance_, board_, options_.seed));
        return !sweeps_.empty();
    }

    // One round of the sweep that has done the least. Returns false if all are spent.
    bool sweepOnce(ThreadPool& pool, std::size_t memoryLimit) {
        if (sweeps_.empty())
            return false;
        const auto next = std::ranges::min_element(sweeps_, {}, &Rounds::work);
        const Work before = (*next)->work();
        const bool more = (*next)->round(pool, memoryLimit);
        sweepingWork_ += (*next)->work() - before;
        if (!more)
            sweeps_.erase(next);
        return !sweeps_.empty();
    }

    [[nodiscard]] bool lagsBehindSweep(double share) const {
        return static_cast<double>(improver_.work()) < share * static_cast<double>(sweepingWork_);
    }

    // One round of a sweep or of the heuristics, whichever has had less than its share. Returns false if both are
    // spent.
    bool ownTurn(ThreadPool& pool) {
        const bool provable = std::ranges::any_of(sweeps_, &Rounds::mayProve);
        if (improving_ &&
            (sweeps_.empty() || lagsBehindSweep(provable ? improvingShareNearProof : improvingShareOtherwise)))
            improving_ = improver_.round(pool);
        else
            sweepOnce(pool, board_.memoryLimit() / 2);
        return (improving_ || !sweeps_.empty()) && !board_.done();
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
            while (more && (improver_.work() + sweepingWork_) * ilpShare < ilpWork)
                more = ownTurn(pool_);
        };
        runIlp(options_, {.engines = 2, .onWork = catchUp});
    }

    const Instance& instance_;
    const Options& options_;
    Board& board_;
    Groundwork ground_;
    Improver improver_;
    std::vector<std::unique_ptr<Rounds>> sweeps_; // those that are not yet spent
    Work sweepingWork_ = 0;
    ThreadPool pool_;
    bool improving_ = true;
};

// The bound on cells proves nothing of the cost. It tells the user what the vein spends, and so gets little time.
void runTransport(const Instance& instance, const Options& options, Board& board) {
    ThreadPool pool(options.threads);
    WithoutGoal fewest(instance, board, options.seed);
    if (instance.size() <= mostCellsSweptBesideTransport)
        while (fewest.work() < boundWorkBesideTransport && fewest.round(pool, board.memoryLimit())) {
        }
    transport::run(instance, board, pool, options.seed);
}

} // namespace

void runAutomatic(const Instance& instance, const Options& options, Board& board) {
    instance.goal.transport ? runTransport(instance, options, board) : Strategy(instance, options, board).automatic();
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
    instance.goal.transport ? runTransport(instance, options, board) : Strategy(instance, options, board).heuristics();
}

} // namespace midrib
