// Further veins that are as good as a result's.
#pragma once

#include "midrib/solve.hpp"

namespace midrib {

struct KnownVeins {
    Result best;                          ///< it has a vein
    std::vector<std::vector<Cell>> veins; ///< that one first, and then the others; may start empty
    std::optional<Result> last;           ///< of the last search for another, as findAnother() gives it
    int gains = 0;                        ///< how often such a search has beaten the best
};

/// An unproven result can be beaten. The better vein then takes its place, and larger ones are forgotten.
void findOneMore(const Problem& problem, KnownVeins& known, const Options& options, const std::stop_token& stop = {});

/// Until so many are known, or none is left. The time limit covers the best result's own search too.
void findMoreVeins(const Problem& problem, KnownVeins& known, std::size_t wanted, Options options,
                   const std::stop_token& stop = {});

} // namespace midrib
