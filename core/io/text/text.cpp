#include "io/text/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace midrib {
namespace {

constexpr std::string_view noBreakSpace = "\u00A0";
constexpr std::string_view typographicMinus = "\u2212";

char lowerLetter(char letter) {
    return isUpper(letter) ? static_cast<char>(letter - 'A' + 'a') : letter;
}

template <typename Number>
std::optional<Number> parseWhole(std::string_view text) {
    if (text.size() > 1 && text[0] == '+' && text[1] != '-')
        text.remove_prefix(1);
    Number number{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size())
        return std::nullopt;
    return number;
}

// "1.234.567" gives "1234567". Nothing unless every group after the first has three digits.
std::optional<std::string> ungrouped(std::string_view whole) {
    std::string digits;
    std::optional<int> inGroup;
    while (!whole.empty()) {
        const char32_t letter = takeUtf8(whole).value_or(U'?');
        if (std::u32string_view(U".,' \u00A0\u202F\u2019").find(letter) != std::u32string_view::npos) {
            if (inGroup.value_or(3) != 3 || digits.empty())
                return std::nullopt;
            inGroup = 0;
        } else {
            appendUtf8(digits, letter);
            if (inGroup)
                ++*inGroup;
        }
    }
    return inGroup.value_or(3) == 3 ? std::optional(digits) : std::nullopt;
}

} // namespace

std::string_view trimmed(std::string_view text) {
    while (!text.empty() && (isBlank(text.front()) || text.starts_with(noBreakSpace)))
        text.remove_prefix(isBlank(text.front()) ? 1 : noBreakSpace.size());
    while (!text.empty() && (isBlank(text.back()) || text.ends_with(noBreakSpace)))
        text.remove_suffix(isBlank(text.back()) ? 1 : noBreakSpace.size());
    return text;
}

std::string lowered(std::string_view text) {
    std::string lower(text);
    std::transform(lower.begin(), lower.end(), lower.begin(), lowerLetter);
    return lower;
}

bool isAnyOf(std::string_view text, std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
        return std::equal(text.begin(), text.end(), word.begin(), word.end(),
                          [](char letter, char lower) { return lowerLetter(letter) == lower; });
    });
}

std::string plainName(std::string_view name) {
    std::string plain;
    for (const char letter : name.substr(0, name.find_first_of("([")))
        if (isWordLetter(letter) && letter != '_')
            plain += lowerLetter(letter);
    return plain;
}

std::string_view takeWord(std::string_view& text) {
    text.remove_prefix(std::find_if_not(text.begin(), text.end(), isBlank) - text.begin());
    const std::string_view word = text.substr(0, std::find_if(text.begin(), text.end(), isBlank) - text.begin());
    text.remove_prefix(word.size());
    return word;
}

std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

std::optional<std::int64_t> parseInteger(std::string_view text) {
    return parseWhole<std::int64_t>(text);
}

std::optional<double> parseNumber(std::string_view text) {
    const auto number = parseWhole<double>(text);
    return number && std::isfinite(*number) ? number : std::nullopt;
}

std::optional<double> parseLocalNumber(std::string_view text) {
    text = trimmed(text);
    if (const auto number = parseNumber(text))
        return number;
    const bool negative = text.starts_with(typographicMinus);
    text.remove_prefix(negative ? typographicMinus.size() : 0);

    // The last point or comma starts the fraction, unless it is one of several that group thousands.
    std::size_t mark = text.find_last_of(".,");
    if (mark != std::string_view::npos && text.find(text[mark]) != mark)
        mark = std::string_view::npos;
    auto digits = ungrouped(text.substr(0, mark));
    if (!digits)
        return std::nullopt;
    if (mark != std::string_view::npos)
        digits->append(".").append(text.substr(mark + 1));
    return parseNumber((negative ? "-" : "") + *digits);
}

double roundedTo(int digits, double value) {
    const double steps = std::pow(10, digits - 1 - std::floor(std::log10(value)));
    return std::round(value * steps) / steps;
}

std::string formatNumber(double number) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

std::string counted(std::int64_t count, std::string_view noun) {
    std::string text = std::to_string(count);
    for (auto at = std::ssize(text) - 3; at > (count < 0 ? 1 : 0); at -= 3)
        text.insert(at, ",");
    return text.append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string inQuotes(std::string_view text) {
    constexpr int longest = 40;
    std::string shown = "\"";
    for (int letters = 0; letters < longest && !text.empty(); ++letters) {
        const char32_t letter = takeUtf8(text).value_or(U'?');
        appendUtf8(shown, letter < U' ' || (letter >= 0x7F && letter < 0xA0) ? U' ' : letter);
    }
    return shown + (text.empty() ? "\"" : "...\"");
}

std::string listed(const std::vector<std::string>& items) {
    std::string list;
    for (std::size_t at = 0; at < items.size(); ++at)
        list += (at == 0 ? "" : at + 1 == items.size() ? " and " : ", ") + items[at];
    return list;
}

void appendUtf8(std::string& text, char32_t letter) {
    const int following = (letter >= 0x80) + (letter >= 0x800) + (letter >= 0x10000);
    constexpr std::array<char32_t, 4> leads{0x00, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(leads[following] | letter >> (6 * following));
    for (int left = following - 1; left >= 0; --left)
        text += static_cast<char>(0x80 | (letter >> (6 * left) & 0x3F));
}

std::optional<char32_t> takeUtf8(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    if (lead < 0x80)
        return lead;
    const std::size_t following = 1 + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC0 || lead > 0xF4 || text.size() < following)
        return std::nullopt;
    char32_t letter = lead & (0x3F >> following);
    for (const char byte : text.substr(0, following)) {
        if ((byte & 0xC0) != 0x80)
            return std::nullopt;
        letter = letter << 6 | (byte & 0x3F);
    }
    constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
    if (letter < least[following] || letter > 0x10FFFF || (letter >= 0xD800 && letter < 0xE000))
        return std::nullopt;
    text.remove_prefix(following);
    return letter;
}

std::string withBytesSpelled(std::string_view text) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string spelled;
    while (!text.empty()) {
        const auto byte = static_cast<unsigned char>(text.front());
        if (const std::optional<char32_t> letter = takeUtf8(text))
            appendUtf8(spelled, *letter);
        else
            spelled += {'\\', 'x', digits[byte / 16], digits[byte % 16]};
    }
    return spelled;
}

bool isUtf8(std::string_view text) {
    while (!text.empty())
        if ((text.front() & 0x80) == 0)
            text.remove_prefix(1);
        else if (!takeUtf8(text))
            return false;
    return true;
}

} // namespace midrib
