#include "solve/support/machine.hpp"

#include <algorithm>
#include <sched.h>
#include <thread>
#include <unistd.h>

namespace midrib {

int usableCores() {
#ifdef __linux__
    if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0)
        return CPU_COUNT(&cores);
#endif
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

std::size_t defaultMemoryLimitMb() {
    return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<std::size_t>(sysconf(_SC_PAGESIZE)) / 2 >>
           20;
}

} // namespace midrib
