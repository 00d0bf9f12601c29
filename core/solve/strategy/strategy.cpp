#include "solve/strategy/strategy.hpp"

#include "solve/bitset/engine.hpp"
#include "solve/direct/engine.hpp"
#include "solve/ground/reductions.hpp"
#include "solve/heuristic/improver.hpp"
#include "solve/heuristic/support_search.hpp"
#include "solve/ilp/engine.hpp"
#include "solve/start/greedy.hpp"
#include "solve/strategy/in_parts.hpp"
#include "solve/strategy/turns.hpp"
#include "solve/strategy/without_goal.hpp"
#include "solve/sweep/engine.hpp"
#include "solve/transport/branching.hpp"
#include "solve/transport/engine.hpp"

#include <algorithm>

namespace midrib {
namespace {

// A vein of so few cells is settled by a round of the bitset search sooner than any other engine is set up.
constexpr int fewCells = 8;

// With so many links for each cell and no longer path, supply is the hard part and connection the easy one.
constexpr int tangledDegree = 5;
constexpr int tangledLongestPath = 5;

// On a lattice of more cells, the LP needs minutes and most of the memory to pass the price bound. So it joins only
// after so many times its set-up. Less gives a long run its bound sooner, and a short one nothing.
constexpr int vastLattice = 30'000;
constexpr Work lpDelayOnVastLattice = 30;

// Beside the search for least transport, the fewest cells get about 20 ms of the sweep, and a larger leaf only prices.
constexpr Work boundWorkBesideTransport = 20'000'000;
constexpr int mostCellsSweptBesideTransport = 400;
// On a larger leaf the sweep adds next to nothing to the price bound, and its set-up holds up the search for areoles.
constexpr int mostCellsSweptBesideAreoles = 2000;

Instance reduced(Instance instance, Board& board) {
    const Ledger::Turn turn(board.ledger(), "reductions");
    if (!board.done())
        reduce(instance, board.shouldStop());
    return instance;
}

std::unique_ptr<Rounds> withoutGoal(const Instance& instance, Board& board, std::uint64_t seed) {
    const Ledger::Turn turn(board.ledger(), "fewest cells");
    return std::make_unique<WithoutGoal>(instance, board, seed);
}

class Strategy {
public:
    Strategy(const Instance& instance, const Options& options, Board& board)
        : instance_(reduced(instance, board)), options_(options), board_(board), ground_(instance_, board),
          improver_(ground_, board, options.seed), support_(instance_, ground_.regular(), board, options.seed),
          pool_(options.threads) {}

    void sweep() {
        Turns turns(board_, pool_, board_.memoryLimit());
        if (!addSweeps(turns))
            return board_.giveUp(StopReason::TooWide);
        prove(turns);
    }

    void bitset() {
        if (!fitsBitset())
            return board_.giveUp(StopReason::TooWide);
        Turns turns(board_, pool_, board_.memoryLimit());
        turns.add(makeBitset());
        prove(turns);
    }

    void arborescence() {
        if (ground_.cover() == nullptr)
            return;
        improver_.improve(pool_);
        Turns turns(board_, pool_, board_.memoryLimit());
        turns.add(std::make_unique<ilp::Engine>(instance_, board_, options_.seed));
        addSupport(turns);
        prove(turns);
        if (!fitsBitset() || board_.done())
            return;
        board_.handOver(Method::Bitset, "The bitset search took over from the arborescence model, which gains too "
                                        "little on this graph or lacks the memory.");
        bitset();
    }

    void heuristics() { improver_.run(pool_, false); }

    void automatic() {
        if (!board_.done() && ground_.cover() != nullptr)
            proveByTurns();
        improver_.run(pool_, options_.timeLimit.has_value());
        board_.giveUp(StopReason::TooWide);
    }

private:
    void prove(Turns& turns) {
        turns.add(improver_);
        turns.prove();
    }

    void proveByTurns() {
        // Only the sweep and the arborescence model need much memory.
        Turns turns(board_, pool_, board_.memoryLimit() / 2);
        const bool tangled = fitsBitset() && this->tangled();
        if (fitsBitset()) {
            std::unique_ptr<Rounds> engine = makeBitset();
            if (board_.cutoff() <= fewCells)
                takeRound(*engine, board_, pool_, 0);
            turns.add(std::move(engine), 0, !tangled);
        }
        improver_.improve(pool_);
        if (!tangled)
            addSweeps(turns);
        turns.add(std::make_unique<ilp::Engine>(instance_, board_, options_.seed, 2), lpDelay(), tangled);
        addSupport(turns);
        prove(turns);
    }

    // With a thread of its own, the LP's set-up keeps nobody waiting.
    [[nodiscard]] Work lpDelay() const {
        const Work setUp = ilp::setUpWork(*ground_.cover());
        if (ground_.regular() && instance_.size() > vastLattice)
            return lpDelayOnVastLattice * setUp;
        return pool_.size() > 1 ? 0 : setUp;
    }

    std::unique_ptr<Rounds> makeBitset() {
        const Ledger::Turn turn(board_.ledger(), "bitset");
        return bitset::makeEngine(*ground_.cover(), board_);
    }

    [[nodiscard]] bool fitsBitset() const { return ground_.cover() != nullptr && bitset::fits(instance_); }

    [[nodiscard]] bool tangled() {
        return instance_.graph.arcCount() >= tangledDegree * instance_.size() &&
               std::ranges::max(distancesFrom(instance_.graph, {{0}})) <= tangledLongestPath && !ground_.flat();
    }

    // On any other graph, swaps find the best vein long before the LP has settled. Under a detour above 0, a fresh
    // start stays far behind the windows on the whole leaf.
    void addSupport(Turns& turns) {
        if (!instance_.goal.areole() && ground_.flat() && instance_.goal.detour().value_or(0) == 0)
            turns.add(support_, support_.usualRound());
    }

    // Returns false if the leaf is too wide for any sweep.
    bool addSweeps(Turns& turns) {
        if (ground_.cover() == nullptr || board_.done())
            return false;
        if (instance_.goal.areole()) {
            if (instance_.size() <= mostCellsSweptBesideAreoles)
                turns.add(withoutGoal(instance_, board_, options_.seed));
            return true;
        }
        if (instance_.goal.detour()) {
            const Ledger::Turn turn(board_.ledger(), "cascade");
            turns.add(std::make_unique<direct::Engine>(*ground_.cover(), ground_.prices(), board_, options_.seed));
            if (instance_.goal.detour() > 0)
                turns.add(withoutGoal(instance_, board_, options_.seed));
            return true;
        }
        const Ledger::Turn turn(board_.ledger(), "sweep");
        std::unique_ptr<Rounds> engine = sweep::makeEngine(ground_, board_, options_.seed);
        if (!engine)
            return false;
        turns.add(std::move(engine));
        return true;
    }

    const Instance instance_;
    const Options& options_;
    Board& board_;
    Groundwork ground_;
    Improver improver_;
    SupportSearch support_;
    ThreadPool pool_;
};

using Plan = void (Strategy::*)();

// The bound on cells proves nothing of the cost. It tells the user what the vein spends, and so gets little time.
void runTransport(const Instance& instance, const Options& options, Board& board, Plan /*plan*/) {
    ThreadPool pool(options.threads);
    const std::unique_ptr<Rounds> fewest = withoutGoal(instance, board, options.seed);
    if (instance.size() <= mostCellsSweptBesideTransport)
        while (fewest->work() < boundWorkBesideTransport && takeRound(*fewest, board, pool, board.memoryLimit())) {
        }
    transport::run(instance, board, pool, options.seed);
}

std::vector<Cell> grownGreedily(const Instance& instance, std::uint64_t /*seed*/, const ShouldStop& shouldStop) {
    return greedyVein(instance, {}, shouldStop);
}

std::vector<Cell> grownInBranches(const Instance& instance, std::uint64_t seed, const ShouldStop& shouldStop) {
    Random random(seed);
    return transport::branchingVein(instance, random, {}, 0, shouldStop);
}

void runEngines(const Instance& instance, const Options& options, Board& board, Plan plan) {
    (Strategy(instance, options, board).*plan)();
}

/// The solver's half of a row of goalTable.
struct GoalSolver {
    std::vector<Cell> (*firstVein)(const Instance&, std::uint64_t seed, const ShouldStop&);
    void (*run)(const Instance&, const Options&, Board&, Plan); ///< for the automatic and the heuristic method
};

const GoalSolver& solverOf(const Instance& instance) {
    static constexpr auto solvers = std::to_array<GoalSolver>({
        {grownGreedily, runEngines},     // the fewest cells
        {grownGreedily, runEngines},     // direct paths
        {grownInBranches, runTransport}, // least transport
        {grownGreedily, runEngines},     // small areoles
    });
    static_assert(solvers.size() == goalTable.size());
    return solvers.at(static_cast<std::size_t>(instance.goal.kind));
}

void runUnsplit(const Instance& instance, const Options& options, Board& board) {
    solverOf(instance).run(instance, options, board, &Strategy::automatic);
}

} // namespace

std::vector<Cell> firstVein(const Instance& instance, std::uint64_t seed, const ShouldStop& shouldStop) {
    return solverOf(instance).firstVein(instance, seed, shouldStop);
}

void runAutomatic(const Instance& instance, const Options& options, Board& board) {
    if (!solveInParts(instance, options, board, runUnsplit))
        runUnsplit(instance, options, board);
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
    solverOf(instance).run(instance, options, board, &Strategy::heuristics);
}

} // namespace midrib
