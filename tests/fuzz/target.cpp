#include "checks.hpp"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    midrib::test::checkParser(MIDRIB_PARSER, std::string(data, data + size));
    return 0;
}
