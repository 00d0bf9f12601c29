// Made-up leaves, and the two families of test graphs of the thesis. A bad request throws InvalidProblem.
#pragma once

#include "model/names.hpp"

#include <stop_token>

namespace midrib {

enum class LeafShape { Ovate, Lanceolate, Cordate, Palmate, Lobed, Peltate, Ginkgo, Rectangle };

template <>
inline constexpr auto names<LeafShape> = std::to_array<std::string_view>({"ovate", "lanceolate", "cordate", "palmate",
                                                                          "lobed", "peltate", "ginkgo", "rectangle"});

struct LeafRecipe {
    LeafShape shape = LeafShape::Ovate;
    int cells = 200;                       ///< met closely, petiole included
    std::optional<double> aspect;          ///< the blade's length over its width; by default naturalAspect(shape)
    bool petiole = true;                   ///< a stalk, whose end is the root
    Lattice lattice = Lattice::HexColumns; ///< Lattice::None gives irregular tissue
    std::uint64_t seed = 1;                ///< for irregular tissue
};

constexpr double leastAspect = 0.1;
constexpr double greatestAspect = 10;
double naturalAspect(LeafShape shape);

/// A connected leaf with its tip up. With no petiole the root is where the petiole would join.
/// After a stop the leaf is empty.
Problem generateLeaf(const LeafRecipe& recipe, const std::stop_token& stop = {});

/// GRID: squares with four neighbours, rooted in a corner.
Problem generateGrid(int columns, int rows);

/// GNM: links drawn uniformly at random, with no positions, rooted at the first cell. Where repeated draws give no
/// connected graph, the links are a random spanning tree and a uniform rest.
Problem generateGnm(int cells, std::int64_t links, std::uint64_t seed = 1);

} // namespace midrib
