// A specimen's traced veins as centre lines, and the ways to change them. All places are in its pixels.
#pragma once

#include "network/network.hpp"

namespace midrib {

/// Its lines, and the centre lines of its areas.
std::vector<CentreLine> tracedLinesOf(const Specimen& specimen);
/// The network that they mean, with no root.
Network tracedNetwork(const Specimen& specimen);
/// Replaces all of its traced veins. With none left, it has no base and no draft either.
void setTracedLines(Specimen& specimen, std::span<const CentreLine> lines);
/// A first line starts at the base.
void addTracedLine(Specimen& specimen, CentreLine line);

/// A tracing parted in two, at the vein under the pointer.
struct Pruning {
    std::vector<CentreLine> branch; ///< that segment, and all that reaches the root through it alone
    std::vector<CentreLine> rest;
};

class Pruner {
public:
    /// Without a root, the base stands in. A field has neither, so the shorter side of a cut is its branch.
    explicit Pruner(const Specimen& specimen, std::optional<Pixel> root = {});

    /// Nothing if no traced vein lies `within` so many pixels of the place.
    [[nodiscard]] std::optional<Pruning> at(Pixel place, double within) const;
    /// Only what lies within the `radius` of the path, which grows to a gap that is too wide to be joined again.
    [[nodiscard]] std::optional<Pruning> along(std::span<const Point> path, double radius) const;

private:
    double size_;
    Network network_;
    SideIndex index_;
};

} // namespace midrib
