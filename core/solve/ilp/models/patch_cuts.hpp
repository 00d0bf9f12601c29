// The cuts of small areoles: the tree has an arc into each connected set of more cells than an areole may have.
#pragma once

#include "solve/ilp/models/arborescence.hpp"

namespace midrib::ilp {

/// The `target` of such a cut, which no flow cut has.
constexpr int ofPatch = -1;

/// A Separation that grows sets where little flow enters. A whole point with too large a patch gets a cut.
std::vector<Cut> patchCuts(const Instance& instance, const Arborescence& tree, const Budget& budget,
                           const CutRequest& request);

} // namespace midrib::ilp
