// Jobs in processes of their own. Cbc runs one model at a time in a process, a run's peak memory is that of its
// process, and a run that crashes takes no other with it.
#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

namespace midrib::cli {

/// The process that holds this must have one thread, and must not have started Qt.
class Workers {
public:
    struct Ended {
        std::size_t job = 0;
        std::string answer; ///< what the work returned
        int signal = 0;     ///< the signal that ended the process, or 0
    };

    Workers() = default;
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;
    /// Kills the jobs that still run. They also end if this process is killed.
    ~Workers();

    /// Throws std::system_error.
    void start(std::size_t job, const std::function<std::string()>& work);
    /// Returns after the timeout or a signal at the latest, and then perhaps with no job.
    std::vector<Ended> wait(std::chrono::milliseconds timeout);
    [[nodiscard]] std::size_t running() const { return workers_.size(); }

private:
    struct Worker {
        int process = 0;
        int pipe = 0;
        Ended ending;
    };

    static void reap(Worker& worker);

    std::vector<Worker> workers_;
};

} // namespace midrib::cli
