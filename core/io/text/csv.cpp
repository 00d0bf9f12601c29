#include "io/text/csv.hpp"

#include "io/text/text.hpp"

namespace midrib {
namespace {

// Apostrophes are skipped too, so that a text which already looks guarded comes back unchanged.
bool needsGuard(std::string_view text) {
    const std::size_t first = text.find_first_not_of("' \t\r\n");
    return first != std::string_view::npos && isOneOf(text[first], "=+-@") && !parseNumber(text);
}

bool needsQuotes(std::string_view text, char separator) {
    if (text.empty())
        return false;
    const bool looksLikeComment = isOneOf(text.front(), "#%") || text.starts_with("//");
    return looksLikeComment || trimmed(text) != text || text.find(separator) != std::string_view::npos ||
           text.find_first_of("\",;\t\r\n([{") != std::string_view::npos;
}

} // namespace

std::string csvField(std::string_view text, char separator) {
    if (!isUtf8(text))
        return csvField(withBytesSpelled(text), separator);
    std::string field = needsGuard(text) ? "'" : "";
    if (!needsQuotes(text, separator))
        return field.append(text);
    for (const char letter : text)
        field.append(letter == '"' ? 2 : 1, letter);
    return '"' + field + '"';
}

std::string csvRow(std::span<const std::string> texts, char separator) {
    std::string row;
    for (const std::string& text : texts) {
        if (&text != texts.data())
            row += separator;
        row += csvField(text, separator);
    }
    return row + '\n';
}

std::string_view withoutFormulaGuard(std::string_view field) {
    return field.starts_with('\'') && needsGuard(field.substr(1)) ? field.substr(1) : field;
}

} // namespace midrib
