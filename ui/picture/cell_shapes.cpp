#include "picture/cell_shapes.hpp"

#include "shapes/layout.hpp"

#include <unordered_map>

namespace midrib {
namespace {

std::size_t placeOf(Site step) {
    return static_cast<std::size_t>(step.q + 1) * 3 + static_cast<std::size_t>(step.r + 1);
}

} // namespace

void CellShapes::update(const Leaf& leaf, std::optional<Cell> root) {
    if (leaf.positions.empty() && leaf.size() > 0) {
        update({.ids = leaf.ids, .links = leaf.links, .positions = standingOn(layOut(Graph(leaf)), root)});
        return;
    }
    links_ = leaf.links;
    tissue_ = {};
    cutWalls_.clear();
    if (leaf.lattice == Lattice::None) {
        updateFree(leaf);
    } else {
        updateSites(leaf);
        readLatticeLinks();
        findLatticeCuts();
        spacing_ = nodeSpacing_ = 1;
        cellReach_ = 0.6;
        bounds_ = boxAround(centres_).grown(cellReach_);
    }
    if (size() == 0)
        bounds_ = CellShapes().bounds_;
}

void CellShapes::updateSites(const Leaf& leaf) {
    const std::size_t known = leaf.lattice == lattice_ ? centres_.size() : 0;
    lattice_ = leaf.lattice;
    centres_.resize(leaf.positions.size());
    sites_.resize(leaf.positions.size());
    for (std::size_t cell = 0; cell < centres_.size(); ++cell)
        if (cell >= known || centres_[cell] != leaf.positions[cell]) {
            centres_[cell] = leaf.positions[cell];
            sites_[cell] = siteAt(lattice_, centres_[cell]);
        }

    stepBits_ = {};
    allBits_ = 0;
    for (const Site step : neighbourSteps(lattice_)) {
        stepBits_.at(placeOf(step)) = allBits_ + 1;
        allBits_ = 2 * allBits_ + 1;
    }
    latticeCorners_ = cellCorners(lattice_);
    for (std::size_t at = 0; at < latticeCorners_.size(); ++at)
        wallBits_.at(at) = bitOf(siteAt(lattice_, latticeCorners_[at] + cornerAfter(latticeCorners_, at)));
}

std::uint8_t CellShapes::bitOf(Site step) const {
    return std::abs(step.q) <= 1 && std::abs(step.r) <= 1 ? stepBits_[placeOf(step)] : 0;
}

void CellShapes::readLatticeLinks() {
    neighbours_.assign(centres_.size(), 0);
    for (const Link link : links_) {
        const Site step = sites_[link.b] - sites_[link.a];
        const std::uint8_t bit = bitOf(step);
        if (bit == 0) {
            tissue_.added.push_back(link);
            continue;
        }
        neighbours_[link.a] |= bit;
        neighbours_[link.b] |= stepBits_[placeOf(Site{} - step)];
    }
}

// Both cells of a cut link lack a link, so only the few cells that lack one are looked up.
void CellShapes::findLatticeCuts() {
    std::unordered_map<Site, Cell> lacking;
    for (Cell cell = 0; cell < size(); ++cell) {
        if (neighbours_[cell] == allBits_)
            continue;
        for (const Site step : neighbourSteps(lattice_)) {
            const auto other =
                (neighbours_[cell] & bitOf(step)) == 0 ? lacking.find(sites_[cell] + step) : lacking.end();
            if (other == lacking.end())
                continue;
            tissue_.cut.push_back({other->second, cell});
            const Point ahead = centreOf(lattice_, step);
            const double halfWall = length(ahead) > 1.1 ? 0.12 : length(latticeCorners_[0] - latticeCorners_[1]) / 2;
            const Point middle = centres_[cell] + ahead * 0.5;
            cutWalls_.push_back({middle - turnedLeft(ahead) * halfWall, middle + turnedLeft(ahead) * halfWall});
            neighbours_[cell] |= bitOf(step);
            neighbours_[other->second] |= bitOf(Site{} - step);
        }
        lacking.emplace(sites_[cell], cell);
    }
}

void CellShapes::updateFree(const Leaf& leaf) {
    lattice_ = Lattice::None;
    centres_ = leaf.positions;
    tissue_ = tissueOf(leaf);
    spacing_ = typicalSpacing(centres_, links_);
    nodeSpacing_ = isTissue() ? spacing_ : std::min(0.7 * spacing_, 0.45 * typicalSpacing(centres_, {}));
    bounds_ = boxAround(centres_).grown(nodeSpacing_ / 2);
    cellReach_ = spacing_;

    firstWall_.assign(1, 0);
    for (Cell cell = 0; cell < std::ssize(tissue_.outlines); ++cell) {
        firstWall_.push_back(firstWall_.back() + tissue_.outlines[cell].size());
        for (const Point corner : tissue_.outlines[cell]) {
            bounds_.add(corner);
            cellReach_ =
                std::max({cellReach_, std::abs(corner.x - centres_[cell].x), std::abs(corner.y - centres_[cell].y)});
        }
    }
    for (const Link link : tissue_.cut) {
        const Polygon& outline = tissue_.outlines[link.a];
        for (std::size_t at = 0; at < outline.size(); ++at)
            if (tissue_.across[firstWall_[link.a] + at] == link.b)
                cutWalls_.push_back({outline[at], cornerAfter(outline, at)});
    }
}

} // namespace midrib
