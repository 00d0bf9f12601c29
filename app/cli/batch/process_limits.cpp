#include "cli/batch/process_limits.hpp"

#include "system/system.hpp"

#include <condition_variable>

namespace midrib::cli {

ProcessLimits::ProcessLimits(const Options& options) {
    using Clock = std::chrono::steady_clock;
    if (options.timeLimit)
        alarm_ = std::jthread(
            [end = Clock::now() + std::chrono::duration<double>(*options.timeLimit)](const std::stop_token& stop) {
                std::mutex mutex;
                std::unique_lock lock(mutex);
                std::condition_variable_any().wait_until(lock, stop, end, [] { return false; });
                if (Clock::now() >= end)
                    std::_Exit(outOfTime);
            });
    if (options.memoryLimitMb)
        os::limitMemory(*options.memoryLimitMb << 20);
}

ProcessLimits::~ProcessLimits() {
    os::limitMemory(std::nullopt);
}

} // namespace midrib::cli
