#include "solve/bitset/engine.hpp"

#include "solve/bitset/tree.hpp"
#include "solve/cpu.hpp"

#include <memory>

namespace midrib::bitset {
namespace {

// Hands tasks from busy threads to idle ones.
template <int Words>
class TaskPool {
public:
    explicit TaskPool(const Task<Words>& first) : tasks_{first} {}

    /// Waits for a task. None once the search is over.
    std::optional<Task<Words>> take(bool finishedOne) {
        std::unique_lock lock(mutex_);
        busy_ -= finishedOne ? 1 : 0;
        ++idle_;
        changed_.notify_all();
        changed_.wait(lock, [&] { return cancelled_ || !tasks_.empty() || busy_ == 0; });
        --idle_;
        if (cancelled_ || tasks_.empty())
            return std::nullopt;
        ++busy_;
        const Task<Words> task = tasks_.back();
        tasks_.pop_back();
        return task;
    }

    /// Takes the oldest of the open tasks, which is the largest, if a thread is waiting for one.
    void share(std::vector<Task<Words>>& open) {
        if (idle_ == 0 || open.size() < 2)
            return;
        const std::lock_guard lock(mutex_);
        if (std::ssize(tasks_) >= idle_)
            return;
        tasks_.push_back(open.front());
        open.erase(open.begin());
        changed_.notify_all();
    }

    void cancel() {
        const std::lock_guard lock(mutex_);
        cancelled_ = true;
        changed_.notify_all();
    }
    [[nodiscard]] bool cancelled() const { return cancelled_; }

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<Task<Words>> tasks_;
    int busy_ = 0;
    std::atomic<int> idle_ = 0;
    std::atomic<bool> cancelled_ = false;
};

// Large balls leave little to weigh.
int suitedPicks(const Cover& cover) {
    const bool dense = static_cast<double>(cover.cellsOf.itemCount()) > 0.15 * cover.ballCount() * cover.ballCount();
    return dense ? 9 : 4;
}

template <int Words>
class Search {
public:
    Search(const Cover& cover, Board& board, const Effort& effort)
        : tables_(cover), board_(board), countedPicks_(effort.countedPicks.value_or(suitedPicks(cover))),
          stepsLeft_(effort.steps) {
        const Instance& instance = *cover.instance;
        for (Cell cell = 0; cell < instance.size(); ++cell) {
            if (instance.allowed(cell))
                start_.allowed.set(cell);
            start_.dry.set(cell);
        }
        // A ball that contains another is supplied along with it.
        for (int ball = 0; ball < instance.size(); ++ball)
            for (int other = 0; other < instance.size() && start_.dry.test(ball); ++other)
                if (other != ball && start_.dry.test(other) && tables_.cellsOf[other].within(tables_.cellsOf[ball]))
                    start_.dry.reset(ball);
        for (Cell cell = 0; cell < instance.size(); ++cell)
            if (instance.required(cell))
                start_ = start_.with(cell, tables_);
    }

    /// Whether it is proven that no vein has two to `size` cells.
    bool refute(int size, Team& team) {
        Task<Words> first{start_};
        first.node.picks += size;
        if (first.node.picks < 0)
            return true;
        TaskPool<Words> pool(first);
        team.run(team.size(), [&](int, int) {
            try {
                work(pool);
            } catch (...) {
                pool.cancel();
                throw;
            }
        });
        return !pool.cancelled();
    }

private:
    void work(TaskPool<Words>& pool) {
        constexpr int stepsBetweenPolls = 8;
        const auto tree = std::make_unique<Tree<Words>>(tables_, countedPicks_);
        for (auto task = pool.take(false); task; task = pool.take(true)) {
            for (tree->open.assign(1, *task); !tree->open.empty() && !pool.cancelled();) {
                runVectorised([&] {
                    for (int step = 0; step < stepsBetweenPolls && !tree->open.empty() && !tree->vein; ++step)
                        tree->step();
                });
                if (tree->vein) {
                    std::vector<Cell> vein;
                    tree->vein->forEach([&](int cell) { vein.push_back(cell); });
                    board_.offer(vein);
                }
                if (tree->vein || board_.done() || (stepsLeft_ -= stepsBetweenPolls) < 0)
                    pool.cancel();
                pool.share(tree->open);
            }
        }
    }

    const Tables<Words> tables_;
    Board& board_;
    const int countedPicks_;
    Node<Words> start_;
    std::atomic<std::int64_t> stepsLeft_;
};

template <int Words>
void runWith(const Cover& cover, Board& board, Team& team, const Effort& effort) {
    Search<Words> search(cover, board, effort);
    while (!board.done()) {
        const int size = board.bound();
        if (!search.refute(size, team))
            return;
        board.raiseBound(size + 1, Method::Bitset);
    }
}

} // namespace

void run(const Cover& cover, Board& board, Team& team, const Effort& effort) {
    const int cells = cover.instance->size();
    for (Cell cell = 0; cell < cells; ++cell)
        if (std::ssize(cover.ballsOf[cell]) == cells)
            board.offer({cell});
    board.raiseBound(2, Method::Bitset);
    if (cells <= 256)
        runWith<4>(cover, board, team, effort);
    else if (cells <= 512)
        runWith<8>(cover, board, team, effort);
    else
        runWith<maxCells / 64>(cover, board, team, effort);
}

} // namespace midrib::bitset
