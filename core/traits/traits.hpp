// The measurements of a vein, as one table behind the panel, the JSON and the CSV.
#pragma once

#include "midrib/problem.hpp"

#include <string_view>

namespace midrib {

struct Trait {
    std::string key;             ///< the JSON field and CSV column; a released key never changes
    std::string label;           ///< for people, in English
    std::optional<double> value; ///< none where the leaf or the vein does not define it
    std::string unit;            ///< such as "µm²"; empty for counts and shares
    bool whole = false;          ///< the value is a count
    bool share = false;          ///< the value runs from 0 to 1
};

struct Traits {
    std::vector<Trait> rows;    ///< always the same keys in the same order, also for an empty problem
    std::vector<int> histogram; ///< the number of cells at each distance from the vein, from 0

    /// Throws std::out_of_range for an unknown key.
    [[nodiscard]] const Trait& at(std::string_view key) const;
};

/// The same rows, for a table that has nothing to put in them.
std::vector<Trait> withoutValues(std::vector<Trait> rows);

/// The traits that both cells and centre lines have. Lengths are in the traits' unit.
struct VeinShape {
    double length = 0;
    std::optional<double> leafArea;
    int freeEndings = 0;
    int branchPoints = 0;
    int loops = 0;
    int highestOrder = 0;
    std::optional<double> meanPath; ///< along the vein to the root
    std::optional<double> longestPath;
};

/// The vein need not be valid. Lengths are in the leaf's unit or, while it has none, in cell widths. Its shape is that
/// of its cells, unless one is given.
Traits measureTraits(const Problem& problem, std::span<const Cell> vein, const std::optional<VeinShape>& given = {});

/// The width of a cell in units of the leaf's positions, so that its real size is cellWidth(leaf) * leaf.scale.
double cellWidth(const Leaf& leaf);

} // namespace midrib
