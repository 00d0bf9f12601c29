// What a solve takes of the machine unless it is told otherwise.
#pragma once

#include <cstddef>

namespace midrib {

/// The cores that this process may use, which under a batch scheduler are fewer than the machine has.
int usableCores();

/// Half of the machine's memory.
std::size_t defaultMemoryLimitMb();

} // namespace midrib
