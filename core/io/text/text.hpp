// Words and numbers in UTF-8 text. Nothing here depends on the system's locale.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace midrib {

constexpr bool isOneOf(char letter, std::string_view letters) {
    for (const char other : letters)
        if (letter == other)
            return true;
    return false;
}
constexpr bool isBlank(char letter) {
    return letter == ' ' || (letter >= '\t' && letter <= '\r');
}
constexpr bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}
constexpr bool isLower(char letter) {
    return letter >= 'a' && letter <= 'z';
}
constexpr bool isUpper(char letter) {
    return letter >= 'A' && letter <= 'Z';
}
constexpr bool isWordLetter(char letter) {
    return isLower(letter) || isUpper(letter) || isDigit(letter) || letter == '_';
}

/// Without the blanks and no-break spaces at its ends.
std::string_view trimmed(std::string_view text);
/// Lowers A to Z only.
std::string lowered(std::string_view text);
/// Whether the text is one of the lower-case `words`, in any letter case.
bool isAnyOf(std::string_view text, std::initializer_list<std::string_view> words);
/// A column's or attribute's name as it is compared: "Center_X (µm)" gives "centerx".
std::string plainName(std::string_view name);
/// Takes the first word off the text. Empty when only blanks are left.
std::string_view takeWord(std::string_view& text);
/// Takes the first line off the text, and returns it without its line end.
std::string_view takeLine(std::string_view& text);

std::optional<std::int64_t> parseInteger(std::string_view text);
/// A finite number with a decimal point.
std::optional<double> parseNumber(std::string_view text);
/// Also takes a decimal comma, grouped thousands and a typographic minus, as spreadsheets write them.
std::optional<double> parseLocalNumber(std::string_view text);
/// The shortest text that parseNumber() turns back into the same number.
/// To so many significant digits. The value must be above 0.
double roundedTo(int digits, double value);
std::string formatNumber(double number);

/// "1 cell", "20,000 cells".
std::string counted(std::int64_t count, std::string_view noun);
/// A piece of a file for a message: in quotes, on one line and cut short.
std::string inQuotes(std::string_view text);
/// "a", "a and b", "a, b and c".
std::string listed(const std::vector<std::string>& items);

void appendUtf8(std::string& text, char32_t letter);
/// Takes one letter off a text that is not empty. Gives nothing, and takes one byte, where the text is not UTF-8.
std::optional<char32_t> takeUtf8(std::string_view& text);
bool isUtf8(std::string_view text);
/// As UTF-8, with `\xE9` for each byte that is none. A file's name may have any.
std::string withBytesSpelled(std::string_view text);

} // namespace midrib
