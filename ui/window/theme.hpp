#pragma once

namespace midrib {

/// Gives the whole application its light or its dark look.
void applyTheme(bool dark);

} // namespace midrib
