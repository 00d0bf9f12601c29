#pragma once

#include "midrib/solve.hpp"

#include <memory>

namespace midrib {

/// The incumbents and bounds of one solve, in the order of time. However many come, it keeps to a fixed budget of
/// memory by thinning out; the first and the latest always stay. Copies share their veins.
class SolveHistory {
public:
    struct Moment {
        double seconds = 0;
        int lowerBound = 0;
        std::shared_ptr<const std::vector<Cell>> vein;
    };
    static constexpr std::size_t mostMoments = 1000;

    void add(const Progress& progress);
    [[nodiscard]] const std::vector<Moment>& moments() const { return moments_; }
    /// A row of seconds, size and lower bound for each moment.
    [[nodiscard]] std::string toCsv() const;

private:
    std::vector<Moment> moments_;
};

} // namespace midrib
