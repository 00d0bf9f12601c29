#include "solve/ground/ledger.hpp"

#include <algorithm>
#include <utility>

namespace midrib {

Ledger::Turn::Turn(Ledger& ledger, std::string_view part, Lane lane)
    : ledger_(ledger), lane_(lane), own_(ledger.placeOf(part)), outer_(ledger.switchTo(own_, lane)) {}

void Ledger::Turn::spend(Work work) const {
    const std::lock_guard lock(ledger_.mutex_);
    ledger_.parts_[own_].work += work;
    ledger_.work_ += work;
}

int Ledger::placeOf(std::string_view part) {
    const std::lock_guard lock(mutex_);
    const auto place = std::ranges::find(parts_, part, &PartStatistics::part) - parts_.begin();
    if (place == std::ssize(parts_))
        parts_.push_back({std::string(part)});
    return static_cast<int>(place);
}

int Ledger::switchTo(int place, Lane lane) {
    const std::lock_guard lock(mutex_);
    const auto now = std::chrono::steady_clock::now();
    const double seconds = std::chrono::duration<double>(now - std::exchange(since_, now)).count();
    for (const int part : {current_, aside_})
        if (part != nobody)
            parts_[part].seconds += current_ != nobody && aside_ != nobody ? seconds / 2 : seconds;
    if (lane == Lane::Main)
        return std::exchange(current_, place);
    asideThread_ = place != nobody ? std::this_thread::get_id() : std::thread::id();
    return std::exchange(aside_, place);
}

PartStatistics* Ledger::callersPart() {
    const int place = ThreadPool::employer() == asideThread_ ? aside_ : current_;
    return place != nobody ? &parts_[place] : nullptr;
}

void Ledger::noteVein(int size) {
    const std::lock_guard lock(mutex_);
    if (PartStatistics* const part = callersPart()) {
        ++part->veins;
        part->lastSize = size;
    }
}

void Ledger::noteBound(int bound) {
    const std::lock_guard lock(mutex_);
    if (PartStatistics* const part = callersPart()) {
        ++part->bounds;
        part->lastBound = bound;
    }
}

std::vector<PartStatistics> Ledger::parts() const {
    const std::lock_guard lock(mutex_);
    return parts_;
}

} // namespace midrib
