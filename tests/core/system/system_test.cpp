// What holds on every system. The file of a system's name has what holds there alone.
#include "system/system.hpp"

#include "../io/helpers.hpp"
#include "io/atomic_file.hpp"
#include "io/text/source.hpp"

namespace midrib::test {
namespace {

using namespace std::string_literals;

TEST(System, KeepsEveryByteUnderANameInAnyScript) {
    const Scratch scratch;
    const std::string name = "chêne rouvre 叶脉 🍃.leaf";
    const std::string bytes = "a\r\nb\n\x1A\0c"s;
    writeFileAtomically(scratch / name, "old");
    writeFileAtomically(scratch / name, bytes);
    const std::filesystem::path found = *std::filesystem::directory_iterator(scratch / "");
    EXPECT_EQ(found.filename().string(), name);
    EXPECT_EQ(loadBytes(found), bytes);
}

TEST(System, ConvertsTextUpToItsFirstFault) {
    const auto converted = [](const std::string& bytes, const char* encoding) {
        const os::Converted result = os::toUtf8(bytes, encoding).value();
        return result.text + (result.whole ? "" : "|");
    };
    EXPECT_EQ(converted("\xA3\xF3"
                        "d\xBC",
                        "iso-8859-2"),
              "Łódź");
    EXPECT_EQ(converted("\xD2\xB6", "gbk"), "叶");
    EXPECT_EQ(converted("\0a\xD8\x3C\xDF\x43"s, "UTF-16BE"), "a🍃");
    EXPECT_EQ(converted("\x43\xF3\x01\0"s, "UTF-32LE"), "🍃");
    EXPECT_EQ(converted("a\0\0\xDC"
                        "b\0"s,
                        "UTF-16LE"),
              "a|");
    EXPECT_FALSE(os::toUtf8("a", "runes"));
}

TEST(System, TellsOfTheMachine) {
    EXPECT_GE(os::allowedCores(), 1);
    EXPECT_TRUE(os::peakMemory() > 1 << 20 && os::peakMemory() < os::physicalMemory());
    EXPECT_EQ(os::programPath().stem(), "io_tests");
}

} // namespace
} // namespace midrib::test
