// Cuts from rounding. A tree has an arc in each of an odd number m of flow cuts, and an arc that lies in c of them can
// serve no more than c. So if it counts c / 2, rounded up, the tree's arcs count at least (m + 1) / 2.
#pragma once

#include "solve/ilp/models/flow_cuts.hpp"

namespace midrib::ilp {

/// The cut of an odd number of flow cuts.
Cut halfCut(std::vector<Cut> members);

/// A Separation: the flow cuts that the point violates and, once the LP has settled, half cuts too. Certificates know
/// nothing of these.
std::vector<Cut> flowAndHalfCuts(const FlowCuts& flows, const CutRequest& request);

} // namespace midrib::ilp
