#include "model/lattice.hpp"

#include <array>
#include <cmath>
#include <numbers>
#include <unordered_map>

namespace midrib {
namespace {

constexpr double pitch = std::numbers::sqrt3 / 2;  // between two lines of hexagons
constexpr double radius = std::numbers::inv_sqrt3; // from a hexagon's centre to a corner

constexpr std::array<Site, 6> hexSteps{{{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}}};
constexpr std::array<Site, 8> squareSteps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};

constexpr std::array<Point, 6> flatTopCorners{
    {{radius, 0}, {radius / 2, 0.5}, {-radius / 2, 0.5}, {-radius, 0}, {-radius / 2, -0.5}, {radius / 2, -0.5}}};
constexpr std::array<Point, 6> pointedTopCorners{
    {{0.5, radius / 2}, {0, radius}, {-0.5, radius / 2}, {-0.5, -radius / 2}, {0, -radius}, {0.5, -radius / 2}}};
constexpr std::array<Point, 4> squareCorners{{{0.5, 0.5}, {-0.5, 0.5}, {-0.5, -0.5}, {0.5, -0.5}}};

int nearest(double value) {
    return static_cast<int>(std::lround(value));
}

// The three cube coordinates sum to zero, so the one that rounds worst is taken from the other two.
Site nearestHexagon(double q, double r) {
    const double s = -q - r;
    const double offQ = std::abs(q - nearest(q));
    const double offR = std::abs(r - nearest(r));
    const double offS = std::abs(s - nearest(s));
    if (offQ > offR && offQ > offS)
        return {-nearest(r) - nearest(s), nearest(r)};
    if (offR > offS)
        return {nearest(q), -nearest(q) - nearest(s)};
    return {nearest(q), nearest(r)};
}

} // namespace

Point centreOf(Lattice lattice, Site site) {
    if (lattice == Lattice::HexColumns)
        return {site.q * pitch, site.r + site.q / 2.0};
    if (lattice == Lattice::HexRows)
        return {site.q + site.r / 2.0, site.r * pitch};
    return {static_cast<double>(site.q), static_cast<double>(site.r)};
}

Site siteAt(Lattice lattice, Point point) {
    if (lattice == Lattice::HexColumns)
        return nearestHexagon(point.x / pitch, point.y - point.x / pitch / 2);
    if (lattice == Lattice::HexRows)
        return nearestHexagon(point.x - point.y / pitch / 2, point.y / pitch);
    return {nearest(point.x), nearest(point.y)};
}

std::span<const Site> neighbourSteps(Lattice lattice) {
    if (lattice == Lattice::HexColumns || lattice == Lattice::HexRows)
        return hexSteps;
    return std::span(squareSteps).first(lattice == Lattice::Square8 ? 8 : 4);
}

std::span<const Point> cellCorners(Lattice lattice) {
    if (lattice == Lattice::HexColumns)
        return flatTopCorners;
    if (lattice == Lattice::HexRows)
        return pointedTopCorners;
    return squareCorners;
}

Leaf leafOnSites(Lattice lattice, std::span<const Site> sites) {
    Leaf leaf;
    leaf.lattice = lattice;
    std::unordered_map<Site, Cell> cellAt(sites.size());
    for (const Site site : sites) {
        const Cell cell = leaf.size();
        for (const Site step : neighbourSteps(lattice))
            if (const auto found = cellAt.find(site + step); found != cellAt.end())
                leaf.links.push_back({found->second, cell});
        cellAt.emplace(site, cell);
        leaf.ids.push_back(std::to_string(cell));
        leaf.positions.push_back(centreOf(lattice, site));
    }
    return leaf;
}

} // namespace midrib
