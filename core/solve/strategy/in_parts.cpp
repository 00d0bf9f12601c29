#include "solve/strategy/in_parts.hpp"

#include "solve/ground/parts.hpp"
#include "solve/start/greedy.hpp"
#include "solve/strategy/tuning.hpp"

#include <future>

namespace midrib {
namespace {

class PartSolver {
public:
    using Whole = void (*)(const Instance&, const Options&, Board&);

    PartSolver(const Instance& instance, Parts parts, const Options& options, Board& board, Whole whole)
        : options_(options), board_(board), whole_(whole), settled_(std::move(parts.settled)),
          interval_(sharing::shortestReportInterval + sharing::reportIntervalPerCell * instance.size()) {
        std::vector<Cell> start = board.incumbent();
        if (start.empty())
            start = greedyVein(instance, {}, board.shouldStop());
        std::ranges::sort(start);
        for (Part& part : parts.parts) {
            std::vector<Cell> vein;
            for (Cell cell = 0; cell < part.problem.leaf.size(); ++cell)
                if (cell >= std::ssize(part.cells) || std::ranges::binary_search(start, part.cells[cell]))
                    vein.push_back(cell);
            const auto hubs = static_cast<int>(part.problem.required.size());
            states_.push_back({std::move(part), std::move(vein), hubs});
        }
        std::ranges::stable_sort(states_, {}, [](const State& state) { return state.part.cells.size(); });
    }

    /// The calling thread reports, so that no part waits while the whole vein is verified.
    void run() {
        std::future<void> working = std::async(std::launch::async, [this] { work(); });
        try {
            while (working.wait_for(interval_) != std::future_status::ready)
                report();
        } catch (...) {
            board_.abandon();
            throw;
        }
        report();
        working.get();
    }

    [[nodiscard]] Work spent() const { return spent_; }

private:
    struct State {
        Part part;
        std::vector<Cell> vein; ///< it and the bound count the hubs
        int bound = 0;
        bool spent = false; ///< its engines have ended by themselves
    };

    // An engine can't be put aside, so each pass starts the open parts afresh, with several times the work.
    void work() {
        ThreadPool pool(options_.threads);
        for (Work allowance = sharing::firstWorkPerCellOfPart; !board_.done();
             allowance = std::min<Work>(allowance * sharing::workGrowthOfParts, INT32_MAX)) {
            std::vector<State*> open;
            for (State& state : states_)
                if (state.bound < std::ssize(state.vein) && !state.spent)
                    open.push_back(&state);
            if (open.empty())
                return;
            const int count = static_cast<int>(open.size());
            const int atOnce = std::min(count, pool.size());
            pool.run(count, [&](int job, int) {
                const Work limit = allowance * std::max(open[job]->part.problem.leaf.size(), sharing::cellsOfLeastPart);
                solve(*open[job], pool.size() / atOnce,
                      {count == 1 ? INT64_MAX : limit, board_.memoryLimit() / atOnce});
            });
            ++passes_;
        }
    }

    void solve(State& state, int threads, Board::Allowance allowance) {
        if (board_.done())
            return;
        const Problem& problem = state.part.problem;
        Board own(problem, board_, allowance, [&](const Progress& progress) {
            const std::lock_guard lock(mutex_);
            state.vein.assign(progress.vein.begin(), progress.vein.end());
            state.bound = std::max(state.bound, progress.lowerBound);
        });
        own.offer(state.vein);
        own.raiseBound(state.bound, Method::Heuristic);
        whole_(prepare(problem).instance,
               {.timeLimit = options_.timeLimit, .threads = threads, .seed = options_.seed + passes_}, own);
        spent_ += own.ledger().work();
        const Result result = own.result();
        board_.countRows(result.rowsAdded);
        if (state.spent = !own.done(); state.spent)
            board_.giveUp(result.stoppedBy);
        if (result.method != Method::Heuristic)
            prover_ = result.method;
    }

    void report() {
        std::vector<Cell> vein = settled_;
        auto bound = static_cast<int>(settled_.size());
        {
            const std::lock_guard lock(mutex_);
            for (const State& state : states_) {
                bound += state.bound - static_cast<int>(state.part.problem.required.size());
                for (const Cell cell : state.vein)
                    if (cell < std::ssize(state.part.cells))
                        vein.push_back(state.part.cells[cell]);
            }
        }
        board_.offer(std::move(vein));
        board_.raiseBound(bound, prover_);
    }

    const Options& options_;
    Board& board_;
    const Whole whole_;
    const std::vector<Cell> settled_;
    const std::chrono::microseconds interval_;
    std::vector<State> states_;
    std::mutex mutex_; // for their veins and bounds
    int passes_ = 0;
    std::atomic<Work> spent_ = 0;
    std::atomic<Method> prover_ = Method::Heuristic;
};

} // namespace

bool solveInParts(const Instance& instance, const Options& options, Board& board, PartSolver::Whole whole) {
    if (board.done() || !(instance.goal.fewestCells() || instance.goal.areole()))
        return false;
    const Ledger::Turn turn(board.ledger(), "parts");
    Parts parts = partsOf(instance);
    if (std::ranges::any_of(parts.parts, [&](const Part& part) {
            return std::ssize(part.cells) > sharing::largestShareOfAPart * instance.size();
        }))
        return false;
    PartSolver solver(instance, std::move(parts), options, board, whole);
    solver.run();
    turn.spend(solver.spent());
    return true;
}

} // namespace midrib
