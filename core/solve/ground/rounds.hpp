#pragma once

#include "solve/support/thread_pool.hpp"
#include "solve/support/work.hpp"

#include <algorithm>
#include <optional>
#include <string_view>

namespace midrib {

/// How far an engine has come. It decides the engine's share of the time, and proves nothing.
struct Standing {
    double bound = 0;    ///< in cells and parts of a cell, by the engine's own work
    bool rising = false; ///< the bound still climbs fast, and so says little of where it will end
};

/// How the solve stands, for those who state their own share of the time.
struct Race {
    int cutoff = 0;       ///< the board's
    int bound = 0;        ///< the board's
    double lead = 0;      ///< the highest bound of an engine's own
    bool closing = false; ///< whether a leading engine's last round made headway on the gap
    int searches = 0;     ///< of those that look for veins alone, how many have joined
};

/// An engine or a search that works in ever longer rounds, so that others can take turns with it.
class Rounds {
public:
    virtual ~Rounds() = default;

    /// Returns false when there is no use in another round.
    virtual bool round(ThreadPool& pool, std::size_t memoryLimit) = 0;
    /// In the statistics. Empty if it books its own rounds.
    [[nodiscard]] virtual std::string_view name() const = 0;
    [[nodiscard]] virtual Work work() const = 0;
    [[nodiscard]] virtual Standing standing() const { return {}; }
    /// The claim to time of one that looks for veins alone, against the 1 of the leading engine. An engine that proves
    /// states none, and gets its share by its standing.
    [[nodiscard]] virtual std::optional<double> share(const Race& /*race*/) const { return std::nullopt; }
    /// It takes no turn until it is.
    [[nodiscard]] virtual bool ready() const { return true; }
    /// How many times as long as the last its next round may be, which counts against it. The sweeps triple theirs, and
    /// a round can't be broken off.
    [[nodiscard]] virtual double growth() const { return 2; }
    /// Whether it heeds hurry(), and any thread may ask for its work and its standing during a round.
    [[nodiscard]] virtual bool runsAside() const { return false; }
    /// While this is set, a round ends at the engine's next pause.
    void hurry(bool hurried) { hurried_ = hurried; }
    [[nodiscard]] bool hurried() const { return hurried_; }

    /// All of its rounds, with nobody else taking turns.
    void finish(ThreadPool& pool, std::size_t memoryLimit = SIZE_MAX) {
        while (round(pool, memoryLimit)) {
        }
    }

private:
    std::atomic<bool> hurried_ = false;
};

/// Where a round ends, for an engine that can pause anywhere. Rounds are short, so that others get their turns, but
/// grow so that threads seldom have to wait for each other at the end of one.
constexpr Work endOfRound(Work sofar) {
    constexpr Work shortestRound = 4'000'000;
    constexpr Work longestRound = 1'000'000'000;
    return sofar + std::clamp(sofar / 4, shortestRound, longestRound);
}

} // namespace midrib
