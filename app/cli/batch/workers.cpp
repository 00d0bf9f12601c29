#include "cli/batch/workers.hpp"

#include <utility>

namespace midrib::cli {

Workers::~Workers() {
    for (auto& [job, worker] : workers_)
        worker.child.kill();
}

void Workers::start(std::size_t job, const std::vector<std::string>& words) {
    std::vector<std::string> arguments{call_.front()};
    for (const std::string& word : words)
        arguments.push_back(std::string(jobOption) + "=:" + word); // so that none is empty, or looks like a list
    arguments.insert(arguments.end(), call_.begin() + 1, call_.end());
    Worker& worker = workers_.emplace(job, Worker{os::Child(arguments)}).first->second;
    worker.reader = std::jthread([this, job, &child = worker.child] {
        Ended ended{child.wait(), job};
        const std::lock_guard lock(mutex_);
        ended_.push_back(std::move(ended));
        oneEnded_.notify_one();
    });
}

std::vector<Workers::Ended> Workers::wait(std::chrono::milliseconds timeout) {
    std::unique_lock lock(mutex_);
    oneEnded_.wait_for(lock, timeout, [&] { return !ended_.empty(); });
    std::vector<Ended> ended = std::exchange(ended_, {});
    lock.unlock();
    for (const Ended& one : ended)
        workers_.erase(one.job);
    return ended;
}

} // namespace midrib::cli
