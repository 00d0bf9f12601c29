#include "../io/helpers.hpp"
#include "io/atomic_file.hpp"
#include "io/text/source.hpp"

#include <csignal>
#include <sys/resource.h>

namespace midrib::test {
namespace {

namespace fs = std::filesystem;

TEST(AtomicFile, KeepsPermissionsAndSymlinks) {
    const Scratch scratch;
    fs::create_symlink("real", scratch / "link");
    writeFileAtomically(scratch / "link", "one");
    const auto mode = fs::perms::owner_all | fs::perms::group_read;
    fs::permissions(scratch / "real", mode);
    writeFileAtomically(scratch / "link", "two");
    EXPECT_TRUE(fs::is_symlink(scratch / "link"));
    EXPECT_EQ(loadBytes(scratch / "real"), "two");
    EXPECT_EQ(fs::status(scratch / "real").permissions(), mode);
}

TEST(AtomicFile, AFailedSaveSaysWhyAndLeavesTheOldFile) {
    const Scratch scratch;
    writeFileAtomically(scratch / "a", "old");
    rlimit before{};
    ::getrlimit(RLIMIT_FSIZE, &before);
    const rlimit tight{4, before.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    ::setrlimit(RLIMIT_FSIZE, &tight);
    std::string message;
    try {
        writeFileAtomically(scratch / "a", "longer than the disk allows");
    } catch (const FileError& error) {
        message = error.what();
    }
    ::setrlimit(RLIMIT_FSIZE, &before);
    std::signal(SIGXFSZ, handler);

    EXPECT_TRUE(mentions(message, "/a: can't be saved: File too large"));
    EXPECT_EQ(loadBytes(scratch / "a"), "old");
    EXPECT_EQ(std::distance(fs::directory_iterator(scratch / ""), fs::directory_iterator()), 1);
    EXPECT_THROW(writeFileAtomically(scratch / "no/folder", ""), FileError);
    EXPECT_THROW(writeFileAtomically(scratch / "", ""), FileError);
}

TEST(AtomicFile, WritesToStandardOutput) {
    testing::internal::CaptureStdout();
    writeFileAtomically("/dev/stdout", "one ");
    writeFileAtomically("/dev/stdout", "two");
    EXPECT_EQ(testing::internal::GetCapturedStdout(), "one two");
}

} // namespace
} // namespace midrib::test
