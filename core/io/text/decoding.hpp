// The one place where bytes become text.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace midrib {

struct Decoded {
    std::string text;     ///< UTF-8 with \n for line ends; after a fault, the part before it
    std::string fault;    ///< why the rest could not be decoded, or empty
    bool guessed = false; ///< nothing named the encoding, and Windows-1252 was taken
};

/// Goes by a byte-order mark, the zero bytes of UTF-16, valid UTF-8 or an XML declaration, in this order.
Decoded decodeText(std::string bytes);

/// What a well-known kind of file that is no text is, and what to do with it.
std::optional<std::string> binaryKind(std::string_view bytes);

} // namespace midrib
