#include "io/atomic_file.hpp"

#include "midrib/files.hpp"

#include <cerrno>
#include <fcntl.h>
#include <sys/stat.h>
#include <system_error>
#include <unistd.h>

namespace midrib {
namespace {

namespace fs = std::filesystem;

constexpr mode_t newFileMode = 0666;
constexpr mode_t permissionBits = 07777;
constexpr int maxSymlinks = 40;

int checked(int returned) {
    if (returned < 0)
        throw std::system_error(errno, std::generic_category());
    return returned;
}

class Descriptor {
public:
    explicit Descriptor(int number) : number_(checked(number)) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { ::close(number_); }
    [[nodiscard]] int number() const { return number_; }

private:
    int number_;
};

void writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written >= 0)
            bytes.remove_prefix(written);
        else if (errno != EINTR)
            checked(-1);
    }
}

// Renaming over a file that the shell opened as our output would cut the output off from it.
std::optional<int> standardStreamOn(const struct stat& file) {
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
        struct stat open {};
        if (::fstat(stream, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino)
            return stream;
    }
    return std::nullopt;
}

// Unlike fs::canonical(), this also follows a link to a file that is not there yet.
fs::path behindSymlinks(fs::path path) {
    for (int hops = 0; hops < maxSymlinks && fs::is_symlink(path); ++hops)
        path = path.parent_path() / fs::read_symlink(path);
    return path;
}

// mkstemp() would ignore the umask, which can't be read safely while other threads run.
int createDraft(const fs::path& folder, mode_t mode, fs::path& draft) {
    for (int attempt = 0;; ++attempt) {
        draft = folder / (".midrib-" + std::to_string(::getpid()) + "-" + std::to_string(attempt) + ".tmp");
        const int descriptor = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
}

void replace(const fs::path& target, const struct stat* old, std::string_view bytes) {
    fs::path draft;
    const Descriptor file(createDraft(target.parent_path(), old ? S_IRUSR | S_IWUSR : newFileMode, draft));
    try {
        writeAll(file.number(), bytes);
        if (old) {
            // Only root may give a file away, and some file systems have no owners or modes at all.
            if (::fchown(file.number(), old->st_uid, old->st_gid) != 0)
                std::ignore = ::fchown(file.number(), static_cast<uid_t>(-1), old->st_gid);
            std::ignore = ::fchmod(file.number(), old->st_mode & permissionBits);
        }
        checked(::fsync(file.number()));
        checked(::rename(draft.c_str(), target.c_str()));
    } catch (const std::system_error&) {
        ::unlink(draft.c_str());
        throw;
    }
    // Until its folder is synced, a power cut can undo the rename. Some folders can't be read or synced, and the file
    // is saved all the same.
    const fs::path folder = target.has_parent_path() ? target.parent_path() : ".";
    if (const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC); descriptor >= 0)
        ::fsync(Descriptor(descriptor).number());
}

void save(const fs::path& path, std::string_view bytes) {
    struct stat old {};
    if (::stat(path.c_str(), &old) != 0) {
        if (errno != ENOENT)
            checked(-1);
        replace(behindSymlinks(path), nullptr, bytes);
    } else if (const auto stream = standardStreamOn(old)) {
        writeAll(*stream, bytes);
    } else if (S_ISREG(old.st_mode)) {
        checked(::access(path.c_str(), W_OK));
        replace(behindSymlinks(path), &old, bytes);
    } else {
        writeAll(Descriptor(::open(path.c_str(), O_WRONLY | O_CLOEXEC)).number(), bytes);
    }
}

} // namespace

void writeFileAtomically(const fs::path& path, std::string_view bytes) {
    try {
        save(path, bytes);
    } catch (const std::system_error& error) {
        throw FileError(path.string() + ": can't be saved: " + error.code().message() + ".");
    }
}

} // namespace midrib
