// A blade from a file of shapes.
#pragma once

#include "io/formats/shapes/shape_files.hpp"

namespace midrib {

struct OutlineFile {
    std::vector<Polygon> blade; ///< its edge and then its holes
    std::vector<std::string> notes;
    std::vector<std::string> warnings;
};

/// The largest outline, which may be drawn in parts. Where it crosses itself, the lobes overlap. Throws InvalidProblem.
OutlineFile outlineAmong(Shapes shapes);
/// Throws FileError.
OutlineFile readOutlineFile(const std::filesystem::path& path, const ReadOptions& options = {});

} // namespace midrib
