// Cbc's own branch and cut, for a model that is complete from the start.
#pragma once

#include "solve/ilp/tree/branch_and_cut.hpp"

namespace midrib::ilp {

/// As BranchAndCut, with no lazy rows. One Cbc runs at a time, so this may wait for another solve. Throws Halt.
void searchWithCbc(const Instance& instance, const LinearModel& model, const Search& search, Board& board,
                   Budget& budget);

} // namespace midrib::ilp
