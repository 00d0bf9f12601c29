#include "cli/watch.hpp"

#include "io/text/text.hpp"

#include <condition_variable>
#include <csignal>

namespace midrib::cli {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

// A handler may run on any thread, also on one that a library has started, and may do little more than set this.
std::atomic<bool> signalled = false;

void onSignal(int signal) {
    std::signal(signal, onSignal); // some systems call a handler once only
    signalled = true;
}

void watchSignals(const std::stop_token& finished, std::stop_source source) {
    Clock::time_point first;
    std::mutex mutex;
    std::unique_lock lock(mutex);
    for (std::condition_variable_any alarm;
         !alarm.wait_for(lock, finished, 10ms, [&] { return finished.stop_requested(); });) {
        if (!signalled.exchange(false))
            continue;
        if (source.request_stop())
            first = Clock::now();
        else if (Clock::now() - first >= 1s) // timeout(1) sends its one signal twice
            std::_Exit(static_cast<int>(Exit::Interrupted));
    }
}

} // namespace

Interruption::Interruption() : watcher_(watchSignals, source_) {
    for (const int signal : {SIGINT, SIGTERM})
        std::signal(signal, onSignal);
}

std::string describeMilestone(const Milestone& milestone) {
    if (milestone.size == 0)
        return "no vein yet";
    if (milestone.transportCost)
        return counted(milestone.size, "vein cell") + ", cost " + formatCost(*milestone.transportCost);
    return counted(milestone.size, "vein cell") + ", at least " + std::to_string(milestone.lowerBound) + " needed";
}

LiveProgress::LiveProgress(bool wanted, std::string news) : latest_(std::move(news)) {
    if (wanted && hasLiveLine())
        ticker_ = std::jthread([this](const std::stop_token& stop) { tick(stop); });
}

void LiveProgress::update(std::string news) {
    const std::lock_guard lock(mutex_);
    latest_ = std::move(news);
}

void LiveProgress::tick(const std::stop_token& stop) {
    const auto start = Clock::now();
    std::condition_variable_any alarm;
    for (bool stopped = false; !stopped;) {
        std::unique_lock lock(mutex_);
        stopped = alarm.wait_for(lock, stop, 100ms, [&stop] { return stop.stop_requested(); });
        const std::string latest = latest_;
        lock.unlock();
        const auto tenths = (Clock::now() - start) / 100ms;
        showLive(std::to_string(tenths / 10) + '.' + std::to_string(tenths % 10) + " s  " + latest +
                 "  (Ctrl-C keeps the best so far)");
    }
    showLive("");
}

} // namespace midrib::cli
