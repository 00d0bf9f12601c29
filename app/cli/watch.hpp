// What goes on beside a search: Ctrl-C and the live line.
#pragma once

#include "cli/search.hpp"

#include <chrono>
#include <mutex>
#include <thread>

namespace midrib::cli {

/// Turns SIGINT and SIGTERM into a request to stop. Another one, a second or more later, ends the program.
/// A process has only one.
class Interruption {
public:
    Interruption();

    [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    std::jthread watcher_;
};

/// "26 vein cells, at least 25 needed".
std::string describeMilestone(const Milestone& milestone);

/// Shows the latest news and a running clock on a terminal, however fast or slowly news comes.
class LiveProgress {
public:
    LiveProgress(bool wanted, std::string news);
    void update(std::string news);

private:
    void tick(const std::stop_token& stop);

    std::mutex mutex_;
    std::string latest_;
    std::jthread ticker_;
};

} // namespace midrib::cli
