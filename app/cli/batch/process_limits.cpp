#include "cli/batch/process_limits.hpp"

#include <algorithm>
#include <sys/time.h>

namespace midrib::cli {
namespace {

/// 0 takes the alarm back.
void setAlarm(std::int64_t microseconds) {
    constexpr std::int64_t perSecond = 1'000'000;
    const itimerval timer{.it_value = {microseconds / perSecond, microseconds % perSecond}};
    ::setitimer(ITIMER_REAL, &timer, nullptr);
}

} // namespace

ProcessLimits::ProcessLimits(const Options& options) {
    ::getrlimit(RLIMIT_DATA, &memory_);
    if (options.memoryLimitMb) {
        const rlimit lower{std::min<rlim_t>(*options.memoryLimitMb << 20, memory_.rlim_cur), memory_.rlim_max};
        ::setrlimit(RLIMIT_DATA, &lower);
    }
    if (options.timeLimit)
        setAlarm(1 + static_cast<std::int64_t>(*options.timeLimit * 1e6));
}

ProcessLimits::~ProcessLimits() {
    setAlarm(0);
    ::setrlimit(RLIMIT_DATA, &memory_);
}

} // namespace midrib::cli
