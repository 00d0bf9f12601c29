// Cutting a problem down to some of its cells.
#pragma once

#include "midrib/problem.hpp"

namespace midrib {

/// The problem on the `kept` cells alone, which are distinct. Cell i of the new leaf is kept[i] of the old one.
Problem keepCells(Problem problem, std::span<const Cell> kept);

/// The cells of the root's piece or, with no root, of the largest piece. Sorted.
std::vector<Cell> rootPiece(const Problem& problem);

/// The problem without its stray islands: keepCells() of rootPiece().
Problem keepRootPiece(Problem problem);

} // namespace midrib
