// What a solve takes of the machine unless it is told otherwise.
#pragma once

#include <filesystem>

namespace midrib {

/// The cores that this process may use, which under a batch scheduler or a CPU quota are fewer than the machine has.
int usableCores();

/// The bytes that the process's control groups allow, as under Slurm or Docker, or SIZE_MAX. `top` is the file
/// system's.
std::size_t groupMemoryLimit(const std::filesystem::path& top);

/// The cores that the CPU quotas of those groups amount to, rounded up, or INT32_MAX.
int groupCoreLimit(const std::filesystem::path& top);

/// Half of the machine's memory, or of what the control groups allow.
std::size_t defaultMemoryLimitMb();

} // namespace midrib
