// A leaf's veins as a measured network: the real ones, or a vein of cells. The same code measures both.
#pragma once

#include "network/measures.hpp"
#include "traits/traits.hpp"

namespace midrib {

struct Venation {
    Network network;          ///< within the blade, in the specimen's pixels, outwards from the root
    NetworkMeasures measures; ///< in `unit`, but for the areoles' centres, which are pixels
    std::string unit;         ///< the leaf's, or else "pixels" or "cell widths"
    double pixel = 1;         ///< the width of a pixel, in `unit`
    double pixelHeight = 1;   ///< over its width
    bool draft = false;       ///< the veins were found, and nobody has accepted them yet
    bool field = false;

    [[nodiscard]] std::optional<Point> root() const;
    [[nodiscard]] std::optional<double> lengthPerArea() const;
    [[nodiscard]] std::optional<double> evenness() const;
    /// The measures of the whole, always with the same keys. The first `firstRows` have places of their own in tables.
    [[nodiscard]] std::vector<Trait> rows() const;
    static constexpr std::size_t firstRows = 13;
    /// For people: those that have a value, with the `mostReported` first.
    [[nodiscard]] std::vector<Trait> summary() const;
    static constexpr std::size_t mostReported = 6;
    static constexpr std::array<std::string_view, mostReported> firstKeys{
        "length_per_area",    "minor_length_per_area", "free_endings_per_area",
        "median_areole_area", "interveinal_distance",  "mean_width"};
};

/// The specimen's lamina or else the leaf's cells, in pixels. It has no area if the leaf is no tissue.
Blade bladeOf(const Leaf& leaf, bool lessLeftOut = true);

/// Returns the share of the length that lay neither on the blade nor on its stalk.
double clipToBlade(Network& network, const Blade& blade, std::span<const Point> stalk);

/// Nothing if the leaf has no traced veins. On a specimen with a blade, it does not depend on the cells.
/// If `quick`, it has no distances, ways or shapes of areoles.
std::optional<Venation> tracedVenation(const Problem& problem, bool quick = false);
/// Where the thickest vein enters a field, if any does.
std::optional<Pixel> thickestEntry(const Network& network, const Blade& blade);

/// A vein of cells, as lines from centre to centre. Nothing if it is empty, or the leaf is no tissue with positions.
std::optional<Venation> solvedVenation(const Problem& problem, std::span<const Cell> vein);

/// From the points of one network to the nearest line of another on the same leaf, in their unit.
std::optional<double> meanDistance(const Venation& from, const Venation& to);

} // namespace midrib
