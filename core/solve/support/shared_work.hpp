// The subtrees of a depth-first search that wait for a thread. A busy thread gives one away when another is idle.
#pragma once

#include "solve/support/thread_pool.hpp"

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <vector>

namespace midrib {

template <typename Task>
class SharedWork {
public:
    explicit SharedWork(std::vector<Task> tasks) : tasks_(std::move(tasks)) {}

    [[nodiscard]] bool wanted() const { return hunger_.load(std::memory_order_relaxed) > 0; }
    /// Whether a thread has thrown, so that the others should return.
    [[nodiscard]] bool failed() const { return failed_.load(std::memory_order_relaxed); }

    void give(Task task) {
        const std::lock_guard lock(mutex_);
        tasks_.push_back(std::move(task));
        --hunger_;
        changed_.notify_one();
    }

    /// Calls work(thread, task) for every task, the newest first, and throws what the first to fail threw.
    template <typename Work>
    void run(ThreadPool& pool, const Work& work) {
        hunger_ = pool.size() - static_cast<int>(tasks_.size());
        pool.run(pool.size(), [&](int job, int) { serve(job, work); });
        if (failure_)
            std::rethrow_exception(failure_);
    }

private:
    template <typename Work>
    void serve(int thread, const Work& work) {
        std::unique_lock lock(mutex_);
        while (true) {
            changed_.wait(lock, [&] { return !tasks_.empty() || busy_ == 0; });
            if (tasks_.empty() || failed_)
                break;
            const Task task = std::move(tasks_.back());
            tasks_.pop_back();
            ++busy_;
            lock.unlock();
            std::exception_ptr failure;
            try {
                work(thread, task);
            } catch (...) {
                failure = std::current_exception();
            }
            lock.lock();
            if (failure && !failed_.exchange(true))
                failure_ = failure;
            --busy_;
            ++hunger_;
        }
        changed_.notify_all();
    }

    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<Task> tasks_;
    int busy_ = 0;
    std::atomic<int> hunger_ = 0; // idle threads, less waiting tasks
    std::atomic<bool> failed_ = false;
    std::exception_ptr failure_;
};

} // namespace midrib
