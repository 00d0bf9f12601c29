// Lays real veins on a leaf. root.hpp then roots it where they start.
#pragma once

#include "network/network.hpp"
#include "raster/mask.hpp"
#include "study/import_options.hpp"

namespace midrib {

/// Veins in the pixels of a leaf's specimen.
struct Tracing {
    std::vector<CentreLine> lines;
    bool draft = false;
    std::optional<double> detail; ///< of that draft, if it is known
    bool ofMask = false;          ///< so they are in the picture's pixels, even if the blade is a small part of it
    std::vector<std::string> warnings;
};

Tracing tracingOf(Mask mask, bool field, const Phase& phase = {});
/// Throws InvalidProblem unless the mask has the size of the specimen's picture, or that has none.
void requireSizeOf(const Specimen& specimen, const Image& mask);

/// In place of the specimen's veins, unless they `add` to them.
void setVeins(Specimen& specimen, const Tracing& tracing, bool add = false);
/// The same, with warnings of what is in doubt. Throws InvalidProblem, and then leaves the file as it was.
void layVeins(LeafFile& file, const Tracing& tracing, bool add = false);
/// The same for outlines, lines and masks. Throws FileError, or ReadCancelled.
void addTracedVeins(LeafFile& file, std::span<const Material> tracings, bool add, const Codec& codec,
                    const Phase& phase = {});

/// The nearest point of the traced veins with its rank, if there is one `within` so many pixels.
std::optional<RankMark> rankNear(const Problem& problem, Pixel place, double within);

/// Makes the cells required, and no longer forbidden.
void keepCellsAsVein(Problem& problem, std::span<const Cell> sorted);

} // namespace midrib
