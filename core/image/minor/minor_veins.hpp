// Finds all veins of a field or a leaf as a mask, with no root. docs/minor-veins.md describes the method.
#pragma once

#include "image/minor/look.hpp"
#include "network/network.hpp"

#include <memory>

namespace midrib {

/// All places are in the specimen's pixels.
class MinorVeins {
public:
    /// The look must have a level.
    MinorVeins(std::shared_ptr<const TissuePicture> tissue, const ChosenLook& look, const Phase& phase);

    /// From the clearest veins at a `detail` of 0 to the faintest at 1.
    [[nodiscard]] std::vector<CentreLine> draft(double detail) const;
    /// The likeliest vein from a point to another or, without one, to the nearest of the lines `onto`. Empty if there
    /// is none within reach.
    [[nodiscard]] std::vector<Point> way(Point from, std::optional<Point> to,
                                         std::span<const std::vector<Point>> onto) const;

private:
    /// Sets the strengths, and returns the mask of all that may be vein.
    Mask filter(const Phase& phase);
    [[nodiscard]] Point toWork(Point pixel) const;
    [[nodiscard]] Point toSpecimen(Point place) const;
    [[nodiscard]] double strengthAt(Point place) const;
    [[nodiscard]] double strengthOf(std::span<const Point> line) const;
    [[nodiscard]] double scaleInPixels() const { return look_.scale * tissue_->zoom(); }

    std::shared_ptr<const TissuePicture> tissue_;
    ChosenLook look_;
    Grid<std::uint8_t> strengths_; // of the working copy, as roots
    double unit_ = 1;              // of those, that stands for a strength of 1
    Network network_;
};

} // namespace midrib
