// The area that a network supplies, and the part of a network that lies on it.
#pragma once

#include "network/network.hpp"

namespace midrib {

class Blade {
public:
    /// The edge, and then its holes.
    explicit Blade(std::span<const Polygon> edges);
    /// The sides may come in any order, and must close up.
    Blade(std::vector<LineSide> sides, double area) : margin_(std::move(sides)), area_(area) {}

    [[nodiscard]] double area() const { return area_; }
    /// The yardstick of all that depends on the size of the leaf.
    [[nodiscard]] double size() const { return std::sqrt(area_); }
    [[nodiscard]] const SideIndex& margin() const { return margin_; }
    [[nodiscard]] bool contains(Point place) const { return margin_.contains(place); }

private:
    SideIndex margin_;
    double area_ = 0;
};

/// Drops what lies outside the blade, but for a vein that only grazes its margin. A root out there moves along the
/// veins to where they enter.
void clip(Network& network, const Blade& blade);

} // namespace midrib
