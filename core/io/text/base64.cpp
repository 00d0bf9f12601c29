#include "io/text/base64.hpp"

namespace midrib {
namespace {

constexpr std::string_view base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

} // namespace

std::string toBase64(std::string_view bytes) {
    std::string text;
    unsigned held = 0;
    int bits = 0;
    for (const char byte : bytes)
        for (held = held << 8 | static_cast<unsigned char>(byte), bits += 8; bits >= 6; bits -= 6)
            text += base64Digits[held >> (bits - 6) & 63];
    if (bits > 0)
        text += base64Digits[held << (6 - bits) & 63];
    return text.append((4 - text.size() % 4) % 4, '=');
}

std::optional<std::string> fromBase64(std::string_view text) {
    std::string bytes;
    unsigned held = 0;
    int bits = 0;
    for (const char digit : text.substr(0, text.find_last_not_of('=') + 1)) {
        const std::size_t value = base64Digits.find(digit);
        if (value == std::string_view::npos)
            return std::nullopt;
        held = held << 6 | static_cast<unsigned>(value);
        if (bits += 6; bits >= 8)
            bytes += static_cast<char>(held >> (bits -= 8));
    }
    return bytes;
}

} // namespace midrib
