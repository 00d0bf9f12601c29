// A solve as a row of a CSV table, the same from the window and from the command line.
#pragma once

#include "traits/traits.hpp"

#include <map>

namespace midrib {

/// Texts by the name of their column.
using RunFields = std::map<std::string, std::string>;
using Columns = std::vector<std::string>;

/// The question, the result and the traits of its vein.
RunFields runFields(const Problem& problem, const Result& result);
RunFields traitFields(const Traits& traits);

/// The columns of the traits, between others.
Columns withTraitColumns(Columns before = {}, const Columns& after = {});

/// One line. A column that has no field is blank.
std::string tableRow(const Columns& columns, const RunFields& fields);

} // namespace midrib
