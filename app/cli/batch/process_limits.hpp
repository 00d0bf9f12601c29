// Limits for work that does not watch them itself, as reading and measuring don't. They bind the whole process.
#pragma once

#include "midrib/solve.hpp"

#include <thread>

namespace midrib::cli {

/// While it lives, memory past the options' limit is refused, and at their time limit the process ends.
class ProcessLimits {
public:
    /// The exit code then.
    static constexpr int outOfTime = 124;

    explicit ProcessLimits(const Options& options);
    ~ProcessLimits();

private:
    std::jthread alarm_;
};

} // namespace midrib::cli
