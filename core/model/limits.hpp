// The largest leaf that is read or generated. docs/formats.md states the same figures.
#pragma once

#include <cstdint>

namespace midrib {

constexpr std::int64_t maxCells = 1'000'000;
constexpr std::int64_t maxLinks = 20'000'000; ///< as a file lists them, repeats included
constexpr double maxCoordinate = 1e15;        ///< keeps areas and sums of squares finite

} // namespace midrib
