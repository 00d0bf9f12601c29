// A vein's traits as the columns of a CSV table, the same from the window and from the command line.
#pragma once

#include "traits/traits.hpp"

namespace midrib {

std::vector<std::string> traitColumns();
/// One text for each of traitColumns(). All are blank for traits that were not measured.
std::vector<std::string> traitFields(const Traits& traits);

} // namespace midrib
