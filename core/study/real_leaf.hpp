// What a leaf keeps of the real one: its picture and its scale. Each function throws
// FileError, and then leaves the problem as it was.
#pragma once

#include "geometry/polygon.hpp"
#include "image/files/image_file.hpp"

namespace midrib {

/// The picture's very pixels, as a file for Specimen::underlay. Of `labels`, it is a small copy in colours.
std::string underlayOf(const Image& image, bool labels);

/// Puts a picture under the leaf: in register if the leaf has pixels of its own that fit, and else centred on it.
/// Returns whether it is in register.
bool addUnderlay(LeafFile& file, const std::filesystem::path& path, const Codec& codec);

struct Length {
    double amount = 1;
    std::string unit;
};

/// What a text such as "0.05mm" or "2 um" can mean, if that is above 0 and has a unit. "1,000 um" has two meanings.
/// The width `ofPixel` may also be given as "300 dpi".
std::vector<Length> lengthsIn(std::string_view text, bool ofPixel = false);
/// Its only meaning as the width of a pixel. Throws InvalidProblem.
Length parseLength(std::string_view text);
/// Gives the leaf a real scale by the width of one of its pixels.
void setPixelSize(Leaf& leaf, const Length& size);
/// The same length in another unit. It stays as it is if either unit is unknown.
Length inUnit(const Length& length, std::string_view unit);
/// Does that to the leaf's scale.
void convertScale(Leaf& leaf, std::string_view unit);

} // namespace midrib
