#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace midrib {

/// Threads that share out numbered jobs. The caller is one of them, and the others start at the first need.
class ThreadPool {
public:
    using Job = std::function<void(int job, int member)>;

    explicit ThreadPool(int size) : size_(size) {}
    ~ThreadPool();

    [[nodiscard]] int size() const { return size_; }
    /// Runs jobs 0 to count − 1 and waits for them. Rethrows the first exception that a job threw.
    void run(int count, const Job& job);
    /// The thread that the calling one works for: itself, unless it runs a job for another.
    static std::thread::id employer();

private:
    void serve(int member);
    void takeJobs(int member);

    const int size_;
    std::mutex mutex_;
    std::condition_variable changed_;
    const Job* job_ = nullptr;
    std::thread::id employer_; // of the jobs
    int count_ = 0;
    std::atomic<int> next_ = 0;
    std::atomic<int> busy_ = 0;
    std::atomic<unsigned> round_ = 0;
    bool quitting_ = false;
    std::exception_ptr failure_;
    std::vector<std::thread> threads_;
};

} // namespace midrib
