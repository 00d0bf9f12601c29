#include "cli/batch/workers.hpp"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>

namespace midrib::cli {
namespace {

[[noreturn]] void serve(pid_t parent, int pipe, const std::function<std::string()>& work) noexcept {
    // These reach a whole process group. The parent alone decides what they mean.
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT})
        std::signal(signal, SIG_IGN);
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (::getppid() == parent) {
        const std::string answer = work();
        if (std::FILE* toParent = ::fdopen(pipe, "w")) {
            std::fwrite(answer.data(), 1, answer.size(), toParent);
            std::fflush(toParent);
        }
    }
    ::_exit(0);
}

} // namespace

Workers::~Workers() {
    for (Worker& worker : workers_) {
        ::kill(worker.process, SIGKILL);
        reap(worker);
    }
}

void Workers::start(std::size_t job, const std::function<std::string()>& work) {
    const pid_t parent = ::getpid();
    std::array<int, 2> ends{};
    const pid_t child = ::pipe(ends.data()) == 0 ? ::fork() : -1;
    if (child < 0)
        throw std::system_error(errno, std::generic_category(), "A run can't be started");
    if (child == 0)
        serve(parent, ends[1], work);
    ::close(ends[1]);
    workers_.push_back({child, ends[0], {job}});
}

std::vector<Workers::Ended> Workers::wait(std::chrono::milliseconds timeout) {
    std::vector<pollfd> pipes;
    for (const Worker& worker : workers_)
        pipes.push_back({worker.pipe, POLLIN, 0});
    ::poll(pipes.data(), pipes.size(), static_cast<int>(timeout.count()));

    std::vector<Ended> ended;
    for (std::size_t index = pipes.size(); index-- > 0;) {
        if (pipes[index].revents == 0)
            continue;
        Worker& worker = workers_[index];
        std::array<char, 4096> block{};
        if (const ssize_t size = ::read(worker.pipe, block.data(), block.size()); size > 0) {
            worker.ending.answer.append(block.data(), size);
        } else if (size == 0 || errno != EINTR) {
            reap(worker);
            ended.insert(ended.begin(), std::move(worker.ending));
            workers_.erase(workers_.begin() + static_cast<std::ptrdiff_t>(index));
        }
    }
    return ended;
}

void Workers::reap(Worker& worker) {
    ::close(worker.pipe);
    int status = 0;
    while (::waitpid(worker.process, &status, 0) < 0 && errno == EINTR) {
    }
    worker.ending.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

} // namespace midrib::cli
