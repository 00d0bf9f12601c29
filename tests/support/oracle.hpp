// Seeded random problems, and the brute force that the engines are held to.
#pragma once

#include "midrib/problem.hpp"

#include <functional>

namespace midrib::test {

/// The full rectangle of sites, with cell 0 in a corner.
Leaf gridLeaf(Lattice lattice, int columns, int rows);

/// A connected leaf: by turns a random graph, or a lattice with holes, lobes and cut links, with or without positions.
Leaf randomLeaf(std::uint64_t seed, int cells);

/// A problem on randomLeaf() with a random root and a reach of 1 to 3. Half have required or forbidden cells, which
/// may leave no vein.
Problem randomProblem(std::uint64_t seed, int cells, Variant variant = Variant::Rooted);

/// Visits every vein of at most `mostCells`, which may fall on the way. For up to about 20 cells.
void forEachVein(const Problem& problem, const std::function<void(const std::vector<Cell>&)>& visit,
                 const int& mostCells = INT32_MAX);

/// Every smallest vein, sorted; none if there is no vein. For up to about 20 cells.
std::vector<std::vector<Cell>> bruteForceOptima(const Problem& problem);

/// Fails the running test unless the result is a valid vein that is proven at the brute-force size, or is rightly
/// infeasible.
void expectMatchesBruteForce(const Problem& problem, const Result& result);

} // namespace midrib::test
