// What is measured of a leaf: its blade, less the parts that count for neither area nor length, such as a tear.
#pragma once

#include "study/import_options.hpp"

namespace midrib {

/// Adds what the edge encloses to the blade, or cuts it out. Of several pieces, the largest stays. A field keeps its
/// frame, and has the part left out.
void reshapeBlade(Specimen& specimen, const Polygon& edge, bool cut);
/// Adds what the edge encloses to the specimen's parts that are left out or, with `restore`, takes it from them.
void leaveOut(Specimen& specimen, const Polygon& edge, bool restore = false);
/// The same for the shapes of a file, or for what is not background in a mask. Throws FileError.
void leaveOut(LeafFile& file, const Material& parts, const Codec& codec);

} // namespace midrib
