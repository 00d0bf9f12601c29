// Finds and follows the veins that a picture shows. docs/finding-veins.md describes the method.
#pragma once

#include "image/image.hpp"
#include "network/network.hpp"

#include <memory>

namespace midrib {

using VeinLine = std::vector<Point>;

/// The detail of a draft, where nobody chose one.
constexpr double usualDetail = 0.5;

/// Making one takes some tenths of a second. After that it answers at once, from any thread, and is cheap to copy.
/// All places are in the specimen's pixels, with y downwards.
class VeinFinder {
public:
    /// `picture` covers the specimen's `size`, at any resolution. Veins are sought within its blade, or all over the
    /// picture if it has none. In a field, and if the specimen asks for `minorVeins`, they are all veins, and else
    /// those that lead to the `root`. Throws ReadCancelled after a stop.
    VeinFinder(const Image& picture, const Specimen& specimen, Pixel root, const Phase& phase = {});

    /// Whether any veins stand out from the blade's grain. If not, every draft is empty, and paths are mere guesses.
    [[nodiscard]] bool seesVeins() const;
    /// Sentences on what it took the picture for, and on what is in doubt about its drafts.
    [[nodiscard]] const std::vector<std::string>& notes() const;
    [[nodiscard]] const std::vector<std::string>& doubts() const;
    /// Whether minor veins show that its drafts leave out.
    [[nodiscard]] bool missesMinorVeins() const;
    [[nodiscard]] Pixel root() const;
    /// Whether the point is on the blade, or close enough to it to be followed.
    [[nodiscard]] bool reaches(Pixel point) const;

    /// The veins with their widths, from the main ones at a `detail` of 0 to the finest at 1.
    [[nodiscard]] std::vector<CentreLine> draft(double detail = usualDetail) const;
    [[nodiscard]] CentreLine withWidth(VeinLine line) const;
    /// The vein at or beside `point`, from where it leaves the lines `onto`, or else from the root, out to the point.
    /// Empty if the point is off the blade, or on one of those lines already.
    [[nodiscard]] VeinLine follow(Pixel point, std::span<const VeinLine> onto = {}) const;
    /// The likeliest untraced vein from one point to another. An end that is beside one of the lines `onto` is put
    /// exactly on it, and any other end stays where it is. Empty if either is off the blade.
    [[nodiscard]] VeinLine between(Pixel from, Pixel to, std::span<const VeinLine> onto = {}) const;

private:
    [[nodiscard]] std::vector<VeinLine> majorDraft(double detail) const;

    struct Findings;
    std::shared_ptr<const Findings> found_;
};

} // namespace midrib
