// The first lines of a link list that has no known header: a title, a header of other words, or the counts "n m".
#pragma once

#include "io/table.hpp"

namespace midrib {

constexpr int maxTitleRows = 20;

/// Cells that are numbered, as a line of counts declares them.
struct NumberedCells {
    std::int64_t first = 1;
    std::int64_t count = 0;
};

/// Moves the table's body to its first link, and notes each reading that was a choice. Refuses text that is no list of
/// links.
std::optional<NumberedCells> skipToLinks(Source& source, Table& table);

} // namespace midrib
