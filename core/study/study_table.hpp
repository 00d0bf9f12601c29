// The table of a study that measures: a row for each leaf, the same from the window and from the command line.
#pragma once

#include "io/reports/run_table.hpp"
#include "midrib/files.hpp"

namespace midrib {

constexpr std::string_view usualUnit = "mm";

const Columns& measuredColumns();

/// What any row says of its file: the notes, the warnings, the scale and the detail.
RunFields fieldsOfFile(const LeafFile& file);
/// Those, and the measures of the leaf's traced veins, if it has any.
RunFields measuredFields(const std::filesystem::path& path, const LeafFile& file, const std::optional<Venation>& veins);

/// A row with the status "mean" for each name that the user has given to several measured leaves of one unit.
std::vector<RunFields> meanRows(std::span<const RunFields> rows);
/// With its header.
std::string measuredTable(std::span<const RunFields> rows, char separator = ',');

} // namespace midrib
