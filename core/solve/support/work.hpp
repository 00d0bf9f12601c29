#pragma once

#include <cstdint>
#include <functional>

namespace midrib {

/// Polled by long computations, which return early once it is true.
using ShouldStop = std::function<bool()>;

/// A count of operations, scaled to about a nanosecond each. Engines take turns by this and not by the clock, so that a
/// run on one thread repeats exactly.
using Work = std::int64_t;

} // namespace midrib
