// The largest input that is read. docs/formats.md states the same figures.
#pragma once

#include "model/limits.hpp"

namespace midrib {

constexpr int maxNesting = 200;
constexpr std::int64_t maxPixels = 200'000'000;
constexpr std::int64_t maxFileBytes = 2'000'000'000;
constexpr double maxCoordinate = 1e15; ///< keeps areas and sums of squares finite

} // namespace midrib
