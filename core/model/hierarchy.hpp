// A vein read as a tree from the root: which cell feeds which, and how much each one carries.
#pragma once

#include "model/graph.hpp"
#include "model/names.hpp"

namespace midrib {

/// Stands for a value that a cell does not have, such as the order of a mesophyll cell.
constexpr int noValue = unreachable;

/// Every list but `outwards` has one entry for each cell of the leaf.
struct Hierarchy {
    std::vector<Cell> outwards; ///< the vein cells, each after its parent
    std::vector<Cell> parent;   ///< the next vein cell towards the root
    std::vector<int> order;     ///< a vein cell's Strahler order: 1 at the free endings
    std::vector<int> load;      ///< the cells supplied through a vein cell, itself included
    std::vector<int> distance;  ///< links to the nearest vein cell
    std::vector<int> path;      ///< links to the root: to the nearest vein cell, then along the vein
};

/// The cell that a vein's tree grows from. Only the rooted variant has one.
inline std::optional<Cell> rootOf(const Problem& problem) {
    return problem.variant == Variant::Rooted ? problem.root : std::nullopt;
}

/// The vein need not be valid. A piece of it that lacks the root is a tree from its cell nearest to the root. For a
/// picture, the tree may run along the `trunks` first, whatever short cuts the rest of the vein has.
Hierarchy findHierarchy(const Graph& graph, std::span<const Cell> vein, std::optional<Cell> root, int reach,
                        std::span<const Cell> trunks = {});

/// The sum of load ^ exponent over the vein cells.
double transportCost(const Hierarchy& hierarchy, double exponent);

/// What cells can be coloured by.
enum class CellValue { Distance, Path, Order, Load, Degree, Frequency };

template <>
inline constexpr auto names<CellValue> = std::to_array<std::string_view>({"distance", "path", "order", "load", "degree",
                                                                          "frequency"});

/// How often each cell is vein in a sample of equally good veins.
struct VeinSample {
    /// A larger sample takes long to find, and changes the picture little.
    static constexpr int usualSize = 12;

    VeinSample(Cell cells, std::span<const std::vector<Cell>> sampled);

    int veins;
    std::vector<int> uses; ///< noValue for a cell that is never vein
};

/// One value for each cell, or noValue. None for CellValue::Frequency, which one vein does not tell.
std::vector<int> cellValues(const Graph& graph, const Hierarchy& hierarchy, CellValue value);

} // namespace midrib
