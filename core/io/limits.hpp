// The largest input that is read. docs/formats.md states the same figures.
#pragma once

#include <cstdint>

namespace midrib {

constexpr std::int64_t maxCells = 1'000'000;
constexpr std::int64_t maxLinks = 20'000'000; ///< as the file lists them, repeats included
constexpr int maxNesting = 200;
constexpr std::int64_t maxPixels = 200'000'000;
constexpr std::int64_t maxFileBytes = 2'000'000'000;
constexpr double maxCoordinate = 1e15; ///< keeps areas and sums of squares finite

} // namespace midrib
