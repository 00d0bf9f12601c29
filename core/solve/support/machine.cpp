#include "solve/support/machine.hpp"

#include <algorithm>
#include <fstream>
#include <sched.h>
#include <thread>
#include <unistd.h>

namespace midrib {
namespace {

// A file with no number, such as "max", sets no limit.
std::size_t limitIn(const std::filesystem::path& file) {
    std::size_t bytes = 0;
    return std::ifstream(file) >> bytes ? bytes : SIZE_MAX;
}

} // namespace

// Each line of the process's list is "NUMBER:CONTROLLERS:PATH", with no controllers under version 2. A limit anywhere
// on the path holds. In a container the path may not exist, and the top folder has the limit.
std::size_t groupMemoryLimit(const std::filesystem::path& top) {
    std::size_t least = SIZE_MAX;
    std::ifstream groups(top / "proc/self/cgroup");
    for (std::string number, controllers, path;
         std::getline(groups, number, ':') && std::getline(groups, controllers, ':') && std::getline(groups, path);) {
        const bool unified = controllers.empty();
        if (!unified && controllers.find("memory") == std::string::npos)
            continue;
        std::filesystem::path folder = top / "sys/fs/cgroup" / controllers;
        for (const std::filesystem::path& part : std::filesystem::path(path)) {
            folder /= part.relative_path();
            least = std::min(least, limitIn(folder / (unified ? "memory.max" : "memory.limit_in_bytes")));
        }
    }
    return least;
}

int usableCores() {
#ifdef __linux__
    if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0)
        return CPU_COUNT(&cores);
#endif
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

std::size_t defaultMemoryLimitMb() {
    static const std::size_t bytes =
        std::min(static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<std::size_t>(sysconf(_SC_PAGESIZE)),
                 groupMemoryLimit("/"));
    return bytes / 2 >> 20;
}

} // namespace midrib
