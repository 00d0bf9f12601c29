// The largest input that is read. docs/formats.md states the same figures.
#pragma once

#include "model/limits.hpp"

namespace midrib {

constexpr int maxNesting = 200;
constexpr std::int64_t maxPixels = 200'000'000;
constexpr std::int64_t maxFileBytes = 2'000'000'000;

} // namespace midrib
