#include "study/more_veins.hpp"

#include "model/goal.hpp"
#include "traits/results.hpp"

#include <chrono>

namespace midrib {

void findOneMore(const Problem& problem, KnownVeins& known, const Options& options, const std::stop_token& stop) {
    if (known.veins.empty())
        known.veins = {known.best.vein};
    const Result& found = known.last.emplace(findAnother(problem, known.veins, options, stop));
    if (found.vein.empty())
        return;
    const bool countsCells = goalOf(problem).info().provable;
    const bool better =
        countsCells ? found.vein.size() < known.best.vein.size() : found.transportCost < known.best.transportCost;
    if (better) {
        known.best = withVein(problem, known.best, found.vein);
        ++known.gains;
    }
    if (better && countsCells)
        known.veins.clear();
    known.veins.insert(better ? known.veins.begin() : known.veins.end(), found.vein);
}

void findMoreVeins(const Problem& problem, KnownVeins& known, std::size_t wanted, Options options,
                   const std::stop_token& stop) {
    const auto start = std::chrono::steady_clock::now();
    const std::optional<double> limit = options.timeLimit;
    if (known.veins.empty())
        known.veins = {known.best.vein};
    while (known.veins.size() < wanted && !(known.last && known.last->vein.empty())) {
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
        if (limit)
            options.timeLimit = *limit - known.best.seconds - spent.count();
        if (stop.stop_requested() || (limit && *options.timeLimit <= 0))
            known.last = Result{.status = Status::Unknown};
        else
            findOneMore(problem, known, options, stop);
    }
}

} // namespace midrib
