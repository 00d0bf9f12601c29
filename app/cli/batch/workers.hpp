// Jobs in processes of their own. Cbc runs one model at a time in a process, a run's peak memory is that of its
// process, and a run that crashes takes no other with it.
#pragma once

#include "system/system.hpp"

#include <chrono>
#include <condition_variable>
#include <map>
#include <thread>

namespace midrib::cli {

/// The option, hidden from the help, that gives a worker each word of its job.
constexpr std::string_view jobOption = "--job";

/// A worker is this program, started again with the same call and the words of its job. It prints its answer.
class Workers {
public:
    struct Ended : os::Child::Ending {
        std::size_t job = 0;
    };

    /// `call` is the command, and its arguments.
    explicit Workers(std::vector<std::string> call) : call_(std::move(call)) {}
    /// Kills the jobs that still run. They also end if this process is killed.
    ~Workers();

    /// Throws std::system_error.
    void start(std::size_t job, const std::vector<std::string>& words);
    /// Returns after the timeout at the latest, and then perhaps with no job.
    std::vector<Ended> wait(std::chrono::milliseconds timeout);
    [[nodiscard]] std::size_t running() const { return workers_.size(); }

private:
    struct Worker {
        os::Child child;
        std::jthread reader;
    };

    const std::vector<std::string> call_;
    std::mutex mutex_;
    std::condition_variable oneEnded_;
    std::vector<Ended> ended_;
    std::map<std::size_t, Worker> workers_;
};

} // namespace midrib::cli
