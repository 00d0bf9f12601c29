// Writing the fields of a table so that spreadsheets, and Midrib, read them back as the same text.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace midrib {

/// One field in UTF-8, quoted where needed. Text that a spreadsheet would run as a formula, such as =1+1, gets a
/// leading apostrophe. Plain numbers, negative ones too, stay as they are.
std::string csvField(std::string_view text, char separator = ',');

/// The csvField() of each text, with separators between them and a line end.
std::string csvRow(std::span<const std::string> texts, char separator = ',');

/// Takes off the apostrophe that csvField() put before a formula.
std::string_view withoutFormulaGuard(std::string_view field);

} // namespace midrib
