// The geometry that a leaf is drawn with: each cell's corners and walls, and the links that the walls don't show.
#pragma once

#include "geometry/polygon.hpp"
#include "model/lattice.hpp"
#include "shapes/tissue.hpp"

#include <array>
#include <optional>

namespace midrib {

struct Segment {
    Point from;
    Point to;
};

/// Who draws a wall. An inner wall is drawn by only one of its two cells.
enum class WallKind : std::uint8_t { Rim, Inner, Neighbours };

class CellShapes {
public:
    /// On a lattice this is one light pass over the cells and links, with no search structure to rebuild.
    /// A leaf with no positions is laid out, standing on `root`.
    void update(const Leaf& leaf, std::optional<Cell> root = {});

    [[nodiscard]] Cell size() const { return static_cast<Cell>(centres_.size()); }
    [[nodiscard]] const std::vector<Point>& centres() const { return centres_; }
    [[nodiscard]] const std::vector<Link>& links() const { return links_; }
    [[nodiscard]] const std::vector<Link>& cutLinks() const { return tissue_.cut; }
    [[nodiscard]] const std::vector<Link>& addedLinks() const { return tissue_.added; }
    [[nodiscard]] const std::vector<Segment>& cutWalls() const { return cutWalls_; }
    [[nodiscard]] bool isTissue() const { return lattice_ != Lattice::None || !tissue_.outlines.empty(); }
    [[nodiscard]] Box bounds() const { return bounds_; }
    [[nodiscard]] double spacing() const { return spacing_; }
    /// The room that a node has, which in a tangled graph is less than the length of its links.
    [[nodiscard]] double nodeSpacing() const { return nodeSpacing_; }
    /// No corner is further than this from its cell's centre, along x or y.
    [[nodiscard]] double cellReach() const { return cellReach_; }

    /// A tissue cell's corners are these points plus the offset.
    [[nodiscard]] std::pair<std::span<const Point>, Point> corners(Cell cell) const {
        if (lattice_ == Lattice::None)
            return {tissue_.outlines[cell], {}};
        return {latticeCorners_, centres_[cell]};
    }
    /// Of the wall from a corner to the next.
    [[nodiscard]] WallKind wallKind(Cell cell, std::size_t corner) const {
        if (lattice_ == Lattice::None) {
            const Cell other = tissue_.across[firstWall_[cell] + corner];
            return other == outside ? WallKind::Rim : other > cell ? WallKind::Inner : WallKind::Neighbours;
        }
        if ((neighbours_[cell] & wallBits_[corner]) == 0)
            return WallKind::Rim;
        return 2 * corner < latticeCorners_.size() ? WallKind::Inner : WallKind::Neighbours;
    }
    /// False for a cell that is known to have no wall on the rim.
    [[nodiscard]] bool mayBeOnRim(Cell cell) const {
        return lattice_ == Lattice::None || neighbours_[cell] != allBits_;
    }

private:
    void updateSites(const Leaf& leaf);
    void readLatticeLinks();
    void findLatticeCuts();
    void updateFree(const Leaf& leaf);
    [[nodiscard]] std::uint8_t bitOf(Site step) const;

    Lattice lattice_ = Lattice::None;
    std::vector<Point> centres_;
    std::vector<Link> links_;
    Tissue tissue_; ///< on a lattice, only its cut and added links
    std::vector<std::size_t> firstWall_;
    std::vector<Segment> cutWalls_;
    Box bounds_{{-5, -5}, {5, 5}};
    double spacing_ = 1;
    double nodeSpacing_ = 1;
    double cellReach_ = 1;

    std::vector<Site> sites_;
    std::vector<std::uint8_t> neighbours_; ///< for each cell, a bit for each of the lattice's steps that finds a cell
    std::span<const Point> latticeCorners_;
    std::array<std::uint8_t, 9> stepBits_{};
    std::array<std::uint8_t, 6> wallBits_{};
    std::uint8_t allBits_ = 0;
};

} // namespace midrib
