// The places where the drawing tools can put cells.
#pragma once

#include "model/lattice.hpp"

#include <optional>

namespace midrib {

/// The leaf's own lattice or, for a free leaf, hexagons as wide as its cells.
struct SiteGrid {
    Lattice lattice = Lattice::HexColumns;
    double spacing = 1;

    std::size_t mostSites = 250'000; ///< that one outline or fill may add

    [[nodiscard]] Point centre(Site site) const;
    [[nodiscard]] Site at(Point point) const;
    [[nodiscard]] Polygon shape(Point centre) const;
    /// The steps to the sites that share a wall.
    [[nodiscard]] std::span<const Site> wallSteps() const;

    /// The sites under a round brush, `size` cells in radius.
    [[nodiscard]] std::vector<Site> under(Point point, int size) const;
    /// The sites under a brush that moves along a line. They hang together by their walls.
    [[nodiscard]] std::vector<Site> along(Point from, Point to, int size) const;
    /// The sites in and on a closed line, or none if they could be more than mostSites.
    [[nodiscard]] std::optional<std::vector<Site>> within(const Polygon& outline) const;
    /// The sites that are reached from `start` through sites that are `open`, or none if they are not enclosed by
    /// the box between two corners, or are more than mostSites.
    [[nodiscard]] std::optional<std::vector<Site>> flooded(Site start, const std::function<bool(Site)>& open, Point low,
                                                           Point high) const;
};

} // namespace midrib
