// Limits for work that does not watch them itself, as reading and measuring don't. They bind the whole process.
#pragma once

#include "midrib/solve.hpp"

#include <sys/resource.h>

namespace midrib::cli {

/// While it lives, memory past the options' limit is refused, and at their time limit SIGALRM ends the process.
class ProcessLimits {
public:
    explicit ProcessLimits(const Options& options);
    ProcessLimits(const ProcessLimits&) = delete;
    ProcessLimits& operator=(const ProcessLimits&) = delete;
    ~ProcessLimits();

private:
    rlimit memory_{};
};

} // namespace midrib::cli
