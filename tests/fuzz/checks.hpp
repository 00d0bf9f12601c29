#pragma once

#include <string>

namespace midrib::test {

/// Gives the bytes to the parser of a format, or to "centres". Aborts unless they are either refused with a clear
/// message, or give a sound leaf that comes back the same from another format.
void checkParser(const std::string& parser, const std::string& bytes);

} // namespace midrib::test
