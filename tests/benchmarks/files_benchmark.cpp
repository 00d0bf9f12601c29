// files_benchmark [CELLS...]: writes and reads a hexagonal leaf in every format. By default 100000 and 1000000 cells.
// Each step runs in a process of its own, so that its peak memory is its alone.
#include "io/formats.hpp"
#include "model/lattice.hpp"

#include <cmath>
#include <cstdio>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

using namespace midrib;

struct Cost {
    double seconds = 0;
    long megabytes = 0;
};

LeafFile hexagonalLeaf(int cells) {
    const int width = static_cast<int>(std::sqrt(cells));
    std::vector<Site> sites;
    for (int cell = 0; cell < cells; ++cell)
        sites.push_back({cell % width, cell / width});
    return {.problem = {.leaf = leafOnSites(Lattice::HexColumns, sites), .root = 0}};
}

double secondsOf(timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

Cost measure(const std::function<bool()>& step) {
    if (::fork() == 0)
        ::_exit(step() ? 0 : 1);
    int status = 0;
    rusage usage{};
    if (::wait3(&status, 0, &usage) < 0 || status != 0)
        throw std::runtime_error("a step failed");
    return {secondsOf(usage.ru_utime) + secondsOf(usage.ru_stime), usage.ru_maxrss / 1024};
}

void report(const Format& format, int cells) {
    const auto path = std::filesystem::temp_directory_path() /
                      ("midrib-benchmark-" + std::to_string(::getpid()) + std::string(format.extensions.front()));
    const Cost writing = measure([&] { return writeLeaf(path, hexagonalLeaf(cells)), true; });
    const Cost reading = measure([&] { return readLeaf(path).problem.leaf.size() == cells; });
    std::printf("| %s | %d | %.0f | %.2f | %.2f | %ld |\n", std::string(format.name).c_str(), cells,
                static_cast<double>(std::filesystem::file_size(path)) / 1e6, writing.seconds, reading.seconds,
                reading.megabytes);
    std::fflush(stdout);
    std::filesystem::remove(path);
}

} // namespace

int main(int count, char** arguments) {
    std::vector<int> sizes;
    for (int at = 1; at < count; ++at)
        sizes.push_back(std::max(1, std::atoi(arguments[at])));
    if (sizes.empty())
        sizes = {100'000, 1'000'000};
    std::puts("| format | cells | file, MB | make and write, CPU s | read, CPU s | read, peak MB |");
    std::puts("| --- | --- | --- | --- | --- | --- |");
    for (const Format& format : formats())
        for (const int cells : sizes)
            if (format.canWrite())
                report(format, cells);
}
