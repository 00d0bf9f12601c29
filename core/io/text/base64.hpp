// Bytes as text, for a picture inside a JSON file.
#pragma once

#include <optional>
#include <string>

namespace midrib {

std::string toBase64(std::string_view bytes);
/// Nothing if the text is no Base64.
std::optional<std::string> fromBase64(std::string_view text);

} // namespace midrib
