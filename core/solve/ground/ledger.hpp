// Books the time, work, veins and bounds of a solve to the part whose turn it is.
#pragma once

#include "midrib/solve.hpp"
#include "solve/support/thread_pool.hpp"
#include "solve/support/work.hpp"

#include <chrono>
#include <mutex>
#include <string_view>

namespace midrib {

/// One thread begins and ends the turns of each lane. Any thread may note a vein or a bound.
class Ledger {
public:
    /// While both lanes have a part, each is booked half of the time.
    enum class Lane { Main, Aside };

    /// A part's turn lasts as long as this does. One within another pauses the outer one.
    class Turn {
    public:
        Turn(Ledger& ledger, std::string_view part, Lane lane = Lane::Main);
        Turn(const Turn&) = delete;
        Turn& operator=(const Turn&) = delete;
        ~Turn() { ledger_.switchTo(outer_, lane_); }

        void spend(Work work) const;

    private:
        Ledger& ledger_;
        const Lane lane_;
        const int own_;
        const int outer_;
    };

    /// Does the work as a turn of the part, and returns what it returns.
    auto book(std::string_view part, const auto& work) {
        const Turn turn(*this, part);
        return work();
    }
    void noteVein(int size);
    void noteBound(int bound);
    [[nodiscard]] std::vector<PartStatistics> parts() const;
    [[nodiscard]] Work work() const { return work_; }

private:
    static constexpr int nobody = -1;

    int placeOf(std::string_view part);
    /// Returns whose turn it was.
    int switchTo(int place, Lane lane);
    PartStatistics* callersPart();

    mutable std::mutex mutex_;
    std::vector<PartStatistics> parts_;
    std::atomic<Work> work_ = 0;
    int current_ = nobody;
    int aside_ = nobody;
    std::thread::id asideThread_;
    std::chrono::steady_clock::time_point since_;
};

} // namespace midrib
