// What a picture file says besides its pixels.
#pragma once

#include "study/import_options.hpp"

namespace midrib {

/// Tells which page was read, and gives the leaf the file's scale.
void tellOfImage(LeafFile& file, const Image& image, const ImportOptions& import);

} // namespace midrib
