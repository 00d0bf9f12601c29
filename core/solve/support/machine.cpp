#include "solve/support/machine.hpp"

#include "system/system.hpp"

#include <algorithm>
#include <fstream>
#include <vector>

namespace midrib {
namespace {

struct GroupFolder {
    std::filesystem::path path;
    bool unified; // of version 2
};

// Each line of the process's list is "NUMBER:CONTROLLERS:PATH", with no controllers under version 2. A limit anywhere
// on the path holds. In a container the path may not exist, and the top folder has the limit.
std::vector<GroupFolder> groupFolders(const std::filesystem::path& top, const std::string& controller) {
    std::vector<GroupFolder> folders;
    std::ifstream groups(top / "proc/self/cgroup");
    for (std::string number, controllers, path;
         std::getline(groups, number, ':') && std::getline(groups, controllers, ':') && std::getline(groups, path);) {
        const bool unified = controllers.empty();
        if (!unified && (',' + controllers + ',').find(',' + controller + ',') == std::string::npos)
            continue;
        // Controllers that are mounted together, as in "cpu,cpuacct", mostly have a link under each name too.
        std::filesystem::path folder = top / "sys/fs/cgroup" / controllers;
        if (std::error_code unread; !unified && !exists(folder, unread))
            folder.replace_filename(controller);
        for (const std::filesystem::path& part : std::filesystem::path(path))
            folders.push_back({folder /= part.relative_path(), unified});
    }
    return folders;
}

// Up to the first word that is no number, such as "max".
std::vector<std::int64_t> numbersIn(std::initializer_list<std::filesystem::path> files) {
    std::vector<std::int64_t> numbers;
    for (const std::filesystem::path& path : files) {
        std::ifstream file(path);
        for (std::int64_t number = 0; file >> number;)
            numbers.push_back(number);
    }
    return numbers;
}

} // namespace

std::size_t groupMemoryLimit(const std::filesystem::path& top) {
    std::size_t least = SIZE_MAX;
    for (const auto& [folder, unified] : groupFolders(top, "memory"))
        for (const std::int64_t bytes : numbersIn({folder / (unified ? "memory.max" : "memory.limit_in_bytes")}))
            least = std::min(least, static_cast<std::size_t>(bytes));
    return least;
}

// A quota is so much CPU time in each period. Version 1 writes −1 for none.
int groupCoreLimit(const std::filesystem::path& top) {
    std::int64_t least = INT32_MAX;
    for (const auto& [folder, unified] : groupFolders(top, "cpu")) {
        const std::vector<std::int64_t> times =
            unified ? numbersIn({folder / "cpu.max"})
                    : numbersIn({folder / "cpu.cfs_quota_us", folder / "cpu.cfs_period_us"});
        if (times.size() == 2 && times[0] > 0 && times[1] > 0)
            least = std::min(least, (times[0] - 1) / times[1] + 1);
    }
    return static_cast<int>(least);
}

int usableCores() {
    static const int quota = groupCoreLimit("/");
    return std::min(os::allowedCores(), quota);
}

std::size_t defaultMemoryLimitMb() {
    static const std::size_t bytes = std::min(os::physicalMemory(), groupMemoryLimit("/"));
    return bytes / 2 >> 20;
}

} // namespace midrib
