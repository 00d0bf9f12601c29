// From a point of the LP to a vein.
#pragma once

#include "model/random.hpp"
#include "solve/instance.hpp"

namespace midrib::ilp {

/// A vein that keeps to the cells with high `values`. It differs from call to call.
std::vector<Cell> roundToVein(const Instance& instance, std::span<const double> values, Random& random);

} // namespace midrib::ilp
