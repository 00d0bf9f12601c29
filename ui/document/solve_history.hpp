#pragma once

#include "midrib/files.hpp"
#include "midrib/solve.hpp"

#include <memory>

namespace midrib {

/// The incumbents and bounds of one solve, in the order of time. However many come, it keeps to a fixed budget of
/// memory by thinning out; the first and the latest always stay. Copies share their veins.
class SolveHistory {
public:
    struct Moment : Milestone {
        std::shared_ptr<const std::vector<Cell>> vein; ///< null if it was not kept
    };
    static constexpr std::size_t mostMoments = 1000;

    SolveHistory() = default;
    /// A history from a file has no veins to replay.
    explicit SolveHistory(std::span<const Milestone> milestones);

    void add(const Progress& progress);
    /// Lets go of the veins if they take much memory, as the undo stack keeps any number of histories.
    void shrink();
    [[nodiscard]] const std::vector<Moment>& moments() const { return moments_; }
    [[nodiscard]] std::vector<Milestone> milestones() const { return {moments_.begin(), moments_.end()}; }

private:
    std::vector<Moment> moments_;
};

} // namespace midrib
