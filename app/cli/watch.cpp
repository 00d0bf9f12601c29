#include "cli/watch.hpp"

#include "io/text.hpp"

#include <condition_variable>
#include <csignal>

namespace midrib::cli {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

sigset_t stopSignals() {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    return signals;
}

void watchSignals(const std::stop_token& finished, std::stop_source source) {
    const sigset_t signals = stopSignals();
    Clock::time_point first;
    for (int signal = 0; sigwait(&signals, &signal) == 0 && !finished.stop_requested();) {
        if (source.request_stop())
            first = Clock::now();
        else if (Clock::now() - first >= 1s) // timeout(1) sends its one signal twice
            std::_Exit(static_cast<int>(Exit::Interrupted));
    }
}

} // namespace

Interruption::Interruption() {
    const sigset_t signals = stopSignals();
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    watcher_ = std::jthread(watchSignals, source_);
}

Interruption::~Interruption() {
    watcher_.request_stop();
    pthread_kill(watcher_.native_handle(), SIGINT);
}

std::string describeMilestone(const Milestone& milestone) {
    if (milestone.size == 0)
        return "no vein yet";
    return counted(milestone.size, "vein cell") + ", at least " + std::to_string(milestone.lowerBound) + " needed";
}

LiveProgress::LiveProgress(bool wanted) {
    if (wanted && hasLiveLine())
        ticker_ = std::jthread([this](const std::stop_token& stop) { tick(stop); });
}

void LiveProgress::update(const Milestone& milestone) {
    const std::lock_guard lock(mutex_);
    latest_ = milestone;
}

void LiveProgress::tick(const std::stop_token& stop) {
    const auto start = Clock::now();
    std::condition_variable_any alarm;
    for (bool stopped = false; !stopped;) {
        std::unique_lock lock(mutex_);
        stopped = alarm.wait_for(lock, stop, 100ms, [&stop] { return stop.stop_requested(); });
        const Milestone latest = latest_;
        lock.unlock();
        const auto tenths = (Clock::now() - start) / 100ms;
        showLive(std::to_string(tenths / 10) + '.' + std::to_string(tenths % 10) + " s  " + describeMilestone(latest) +
                 "  (Ctrl-C keeps the best so far)");
    }
    showLive("");
}

} // namespace midrib::cli
