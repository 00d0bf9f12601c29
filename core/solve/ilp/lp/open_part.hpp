// The part of an LP that its fixed columns leave open, in the order that suits the first-order method.
#pragma once

#include "solve/ilp/lp/sign_matrix.hpp"
#include "solve/ilp/models/linear_model.hpp"

namespace midrib::ilp {

/// The open rows, or the open columns. They come by regions of the leaf, so that a thread's numbers stay in its cache,
/// and within a region by length.
struct OpenLines {
    std::vector<int> indices;        ///< in the whole LP
    std::vector<LineLength> lengths; ///< of a column, with its signs turned
};

struct OpenPart {
    OpenPart(std::span<const Row* const> allRows, std::span<const Column> allColumns, Cell cells);

    OpenLines rows;
    OpenLines columns;
    std::vector<int> placeOf; ///< of each column among the open ones, or −1
    std::vector<float> least; ///< for each row of the whole LP, what the fixed columns leave of it
    std::vector<char> exact;  ///< for each row of the whole LP
    double fixedCost = 0;
    Work entries = 0;
};

} // namespace midrib::ilp
