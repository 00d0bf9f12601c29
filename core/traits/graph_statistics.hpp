#pragma once

#include "model/graph.hpp"

namespace midrib {

/// The columns of the thesis's Table 1, and the number of pieces.
struct GraphStatistics {
    int cells = 0;
    int links = 0;
    int components = 0;
    double density = 0; ///< links over pairs of cells
    int maxDegree = 0;
    double meanDegree = 0;
    double medianDegree = 0;
    int minDegree = 0;
};

GraphStatistics graphStatistics(const Graph& graph);

} // namespace midrib
