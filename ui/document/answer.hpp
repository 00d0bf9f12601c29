#pragma once

#include "document/solve_history.hpp"

namespace midrib {

/// All that the solver has found out about one state of the leaf.
struct Answer {
    std::optional<Result> result;
    SolveHistory history;
    std::vector<std::vector<Cell>> known; ///< the equally good veins so far, if others were sought; never saved
    bool noneLeft = false;                ///< whether the last search for another found none
    bool askedFor = true;                 ///< false if the solve started by itself, after an edit
    std::uint64_t revision = 0;           ///< differs after every change; 0 while there is no result
};

} // namespace midrib
