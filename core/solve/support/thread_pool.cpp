#include "solve/support/thread_pool.hpp"

#include <chrono>
#include <utility>

namespace midrib {
namespace {

thread_local std::thread::id ownEmployer = std::this_thread::get_id();

// Rounds follow each other within microseconds, which is less than it takes to wake a sleeping thread.
template <typename Condition>
void spinBriefly(const Condition& holds) {
    const auto end = std::chrono::steady_clock::now() + std::chrono::microseconds(200);
    while (!holds() && std::chrono::steady_clock::now() < end)
        std::this_thread::yield();
}

} // namespace

ThreadPool::~ThreadPool() {
    {
        const std::lock_guard lock(mutex_);
        quitting_ = true;
        ++round_;
    }
    changed_.notify_all();
    for (std::thread& thread : threads_)
        thread.join();
}

void ThreadPool::run(int count, const Job& job) {
    if (size_ == 1 || count <= 1) {
        for (int index = 0; index < count; ++index)
            job(index, 0);
        return;
    }
    for (int member = static_cast<int>(threads_.size()) + 1; member < size_; ++member)
        threads_.emplace_back([this, member] { serve(member); });
    {
        const std::lock_guard lock(mutex_);
        job_ = &job;
        employer_ = ownEmployer;
        count_ = count;
        next_ = 0;
        ++round_;
    }
    changed_.notify_all();
    takeJobs(0);

    const auto idle = [&] { return busy_ == 0; };
    spinBriefly(idle);
    std::unique_lock lock(mutex_);
    changed_.wait(lock, idle);
    job_ = nullptr;
    if (failure_)
        std::rethrow_exception(std::exchange(failure_, nullptr));
}

std::thread::id ThreadPool::employer() {
    return ownEmployer;
}

void ThreadPool::serve(int member) {
    for (unsigned seen = 0;;) {
        const auto called = [&] { return round_ != seen; };
        spinBriefly(called);
        std::unique_lock lock(mutex_);
        changed_.wait(lock, called);
        seen = round_;
        if (quitting_)
            return;
        if (job_ == nullptr)
            continue;
        ++busy_;
        ownEmployer = employer_;
        lock.unlock();
        takeJobs(member);
        lock.lock();
        --busy_;
        changed_.notify_all();
    }
}

void ThreadPool::takeJobs(int member) {
    try {
        for (int index = next_++; index < count_; index = next_++)
            (*job_)(index, member);
    } catch (...) {
        const std::lock_guard lock(mutex_);
        if (!failure_)
            failure_ = std::current_exception();
    }
}

} // namespace midrib
