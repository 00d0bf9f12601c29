// The geometry of the lattices. No function here takes Lattice::None.
#pragma once

#include "midrib/leaf.hpp"

#include <compare>
#include <functional>
#include <span>

namespace midrib {

/// A place on a lattice: axial coordinates on hexagons, column and row on squares.
struct Site {
    int q = 0;
    int r = 0;
    friend auto operator<=>(const Site&, const Site&) = default;
    friend Site operator+(Site a, Site b) { return {a.q + b.q, a.r + b.r}; }
    friend Site operator-(Site a, Site b) { return {a.q - b.q, a.r - b.r}; }
};

/// Site (0, 0) is centred on the origin, and every lattice is its own mirror image about x = 0.
Point centreOf(Lattice lattice, Site site);
/// The site whose cell holds the point.
Site siteAt(Lattice lattice, Point point);
/// What to add to a site to get each of its neighbours.
std::span<const Site> neighbourSteps(Lattice lattice);
/// The corners of a cell around its centre, anticlockwise.
std::span<const Point> cellCorners(Lattice lattice);

/// A leaf with a cell on each of the distinct sites, all the lattice's links, and the ids "0", "1" and so on.
Leaf leafOnSites(Lattice lattice, std::span<const Site> sites);

} // namespace midrib

template <>
struct std::hash<midrib::Site> {
    std::size_t operator()(midrib::Site site) const noexcept {
        return static_cast<std::size_t>(site.q) * 0x9E3779B1U + static_cast<std::size_t>(site.r);
    }
};
