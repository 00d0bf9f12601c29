#pragma once

#include <atomic>
#include <thread>

namespace midrib {

/// For threads that meet every few microseconds, which is too often to sleep in between.
class Barrier {
public:
    explicit Barrier(int threads) : threads_(threads) {}

    /// Returns when all threads have called it.
    void wait() {
        if (threads_ == 1)
            return;
        const unsigned all = (arrivals_++ / threads_ + 1) * threads_;
        for (int spins = 0; arrivals_.load(std::memory_order_acquire) < all; ++spins)
            if (spins > spinsBeforeYielding) // the other thread may be waiting for this core
                std::this_thread::yield();
    }

private:
    static constexpr int spinsBeforeYielding = 30'000;

    const unsigned threads_;
    alignas(64) std::atomic<unsigned> arrivals_ = 0;
};

} // namespace midrib
