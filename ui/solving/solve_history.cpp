#include "solving/solve_history.hpp"

#include "io/reports/convergence_table.hpp"

#include <QByteArray>

#include <algorithm>

namespace midrib {

void SolveHistory::add(const Progress& progress) {
    const bool sameVein = !moments_.empty() && std::ranges::equal(*moments_.back().vein, progress.vein);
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
    moments_.push_back({progress.seconds, progress.lowerBound, std::move(vein)});
}

std::string SolveHistory::toCsv() const {
    std::vector<Milestone> history;
    for (const Moment& moment : moments_)
        history.push_back({moment.seconds, static_cast<int>(moment.vein->size()), moment.lowerBound});
    return convergenceTable(history);
}

} // namespace midrib
