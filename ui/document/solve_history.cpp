#include "document/solve_history.hpp"

#include <algorithm>

namespace midrib {

SolveHistory::SolveHistory(std::span<const Milestone> milestones) {
    for (const Milestone& milestone : milestones)
        moments_.push_back({milestone, nullptr});
}

void SolveHistory::add(const Progress& progress) {
    const bool sameVein =
        !moments_.empty() && moments_.back().vein && std::ranges::equal(*moments_.back().vein, progress.vein);
    if (sameVein && moments_.back().lowerBound == progress.lowerBound)
        return;
    auto vein = sameVein ? moments_.back().vein
                         : std::make_shared<const std::vector<Cell>>(progress.vein.begin(), progress.vein.end());

    constexpr std::size_t mostCells = 16'000'000;
    if (moments_.size() >= std::clamp<std::size_t>(mostCells / (vein->size() + 1), 4, mostMoments)) {
        const std::size_t kept = (moments_.size() + 1) / 2;
        for (std::size_t at = 1; at < kept; ++at)
            moments_[at] = std::move(moments_[2 * at]);
        moments_.resize(kept);
    }
    const auto size = static_cast<int>(vein->size());
    moments_.push_back({{progress.seconds, size, progress.lowerBound, progress.transportCost}, std::move(vein)});
}

void SolveHistory::shrink() {
    constexpr std::size_t fewCells = 100'000;
    if (!moments_.empty() && moments_.size() * moments_.front().size > fewCells)
        for (Moment& moment : moments_)
            moment.vein.reset();
}

} // namespace midrib
