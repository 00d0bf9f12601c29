// The area that a network supplies, and the part of a network that lies on it.
#pragma once

#include "network/network.hpp"

namespace midrib {

class Blade {
public:
    /// The edge, and then its holes. That of a `field` cuts the veins.
    explicit Blade(std::span<const Polygon> edges, bool field = false);
    /// The sides may come in any order, and must close up.
    Blade(std::vector<LineSide> sides, double area) : margin_(std::move(sides)), area_(area) {}

    /// Takes what the rings enclose, by the even-odd rule, from it.
    void leaveOut(std::span<const Polygon> rings);

    [[nodiscard]] bool isField() const { return field_; }
    [[nodiscard]] const SideIndex& leftOut() const { return leftOut_; }
    /// Whether a vein of this width that ends there may go on unseen.
    [[nodiscard]] bool cuts(Point end, double width) const;
    [[nodiscard]] double area() const { return area_; }
    /// The yardstick of all that depends on the size of the leaf.
    [[nodiscard]] double size() const { return std::sqrt(area_); }
    [[nodiscard]] const SideIndex& margin() const { return margin_; }
    [[nodiscard]] bool contains(Point place) const { return margin_.contains(place) && !leftOut_.contains(place); }

private:
    SideIndex margin_;
    double area_ = 0;
    bool field_ = false;
    SideIndex leftOut_;
};

/// Drops what lies outside the blade, but for a vein that only grazes a leaf's margin. A root out there moves along the
/// veins to where they enter.
void clip(Network& network, const Blade& blade);

} // namespace midrib
