#include "../io/helpers.hpp"
#include "io/atomic_file.hpp"
#include "io/text/source.hpp"

#include <fstream>

namespace midrib::test {
namespace {

namespace fs = std::filesystem;

TEST(AtomicFile, AFailedSaveSaysWhyAndLeavesTheOldFile) {
    const Scratch scratch;
    writeFileAtomically(scratch / "a", "old");
    const std::ifstream inUse(scratch / "a");
    EXPECT_THROW(writeFileAtomically(scratch / "a", "new"), FileError);
    EXPECT_EQ(loadBytes(scratch / "a"), "old");
    EXPECT_EQ(std::distance(fs::directory_iterator(scratch / ""), fs::directory_iterator()), 1);
    EXPECT_THROW(writeFileAtomically(scratch / "no/folder", ""), FileError);
}

} // namespace
} // namespace midrib::test
