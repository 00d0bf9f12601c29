// The veins that a leaf's picture shows, as its traced veins.
#pragma once

#include "image/veins/vein_finder.hpp"
#include "study/traced_veins.hpp"

namespace midrib {

/// Looks at the leaf's picture, which may be at hand as `picture`. The veins start at `start`, or else at the leaf's
/// foot of veins. Throws InvalidProblem if the leaf has no picture, or ReadCancelled.
VeinFinder veinFinderOf(const Problem& problem, const Phase& phase = {}, const Image* picture = nullptr,
                        std::optional<Pixel> start = {});

/// Puts a draft in place of the specimen's veins. Returns false, and changes nothing, if it has no vein.
bool setDraft(Specimen& specimen, const VeinFinder& finder, double detail);
/// Whether the specimen's draft has been changed since this finder made it.
bool isCorrectedDraft(const Specimen& specimen, const VeinFinder& finder);

/// What is to be said of a draft of this finder's.
void tellOfDraft(LeafFile& file, const VeinFinder& finder, const ImportOptions& import);

/// Lays the draft and the followed veins that `import` asks for on the leaf, with a note on them. If there are none it
/// warns, and the leaf stays as it is. Throws as veinFinderOf() and layVeins() do.
void addFoundVeins(LeafFile& file, const ImportOptions& import, bool add, const Phase& phase = {});

} // namespace midrib
