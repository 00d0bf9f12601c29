#include "system/system.hpp"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <dlfcn.h>
#include <fcntl.h>
#include <fstream>
#include <iconv.h>
#include <malloc.h>
#include <sched.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <system_error>
#include <thread>
#include <unistd.h>

namespace midrib::os {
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

} // namespace

File openFile(const fs::path& path, const std::string& mode) {
    return File(std::fopen(path.c_str(), (mode + 'e').c_str()));
}

void saveFile(const fs::path& path, std::string_view bytes) {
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

bool mayWrite(const fs::path& path) {
    std::error_code ignored;
    return ::access(path.c_str(), is_directory(path, ignored) ? W_OK | X_OK : W_OK) == 0;
}

bool syncFile(std::FILE* file) {
    return ::fdatasync(fileno(file)) == 0;
}

void lockFile(std::FILE* file, bool locked) {
    while (::flock(fileno(file), locked ? LOCK_EX : LOCK_UN) != 0 && errno == EINTR) {
    }
}

std::optional<Converted> toUtf8(std::string_view bytes, const std::string& encoding) {
    const iconv_t converter = ::iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    Converted converted;
    std::array<char, 1 << 14> block{};
    char* in = const_cast<char*>(bytes.data()); // iconv() only reads it
    for (std::size_t left = bytes.size(); left > 0 && converted.whole;) {
        char* out = block.data();
        std::size_t room = block.size();
        converted.whole = ::iconv(converter, &in, &left, &out, &room) != std::size_t(-1) || errno == E2BIG;
        converted.text.append(block.data(), out);
    }
    ::iconv_close(converter);
    return converted;
}

int allowedCores() {
    if (cpu_set_t cores; ::sched_getaffinity(0, sizeof cores, &cores) == 0)
        return CPU_COUNT(&cores);
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

std::size_t physicalMemory() {
    return static_cast<std::size_t>(::sysconf(_SC_PHYS_PAGES)) * static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
}

// getrusage() would count the memory of the program that started this one.
std::size_t peakMemory() {
    std::ifstream status("/proc/self/status");
    std::size_t kilobytes = 0;
    for (std::string word; status >> word;)
        if (word == "VmHWM:" && status >> kilobytes)
            break;
    return kilobytes << 10;
}

void limitMemory(std::optional<std::size_t> bytes) {
    static const rlimit first = [] {
        rlimit limit{};
        ::getrlimit(RLIMIT_DATA, &limit);
        return limit;
    }();
    const rlimit limit{std::min<rlim_t>(bytes.value_or(RLIM_INFINITY), first.rlim_cur), first.rlim_max};
    ::setrlimit(RLIMIT_DATA, &limit);
}

void returnFreeMemory() {
    ::malloc_trim(0);
}

std::vector<std::string> startConsole(int count, char** arguments) {
    // A write past the limit on file sizes then fails with a message, like any other.
    std::signal(SIGXFSZ, SIG_IGN);
    ::prctl(PR_SET_NAME, program_invocation_short_name); // a Child would be listed as "exe"
    return {arguments + 1, arguments + count};
}

std::optional<int> terminalColumns() {
    const char* kind = std::getenv("TERM");
    if (::isatty(STDERR_FILENO) == 0 || (kind != nullptr && std::string_view(kind) == "dumb"))
        return std::nullopt;
    winsize terminal{};
    return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &terminal) == 0 ? terminal.ws_col : 0;
}

fs::path programPath() {
    return fs::read_symlink("/proc/self/exe");
}

void* loadFunction(const fs::path& library, const char* name) {
    void* loaded = ::dlopen(library.c_str(), RTLD_LAZY);
    void* function = loaded != nullptr ? ::dlsym(loaded, name) : nullptr;
    if (function == nullptr)
        throw std::runtime_error(::dlerror());
    return function;
}

const bool needsDisplay = true;

struct Child::Process {
    explicit Process(int pipe) : output(pipe) {}
    ~Process() {
        ::close(output);
        if (id > 0)
            ::waitpid(id, nullptr, 0);
    }

    int output;
    pid_t id = 0; // it is reaped last, so that kill() never hits another process
};

Child::Child(const std::vector<std::string>& arguments) {
    std::vector<char*> words{program_invocation_name};
    for (const std::string& word : arguments)
        words.push_back(const_cast<char*>(word.c_str())); // execv() only reads them
    words.push_back(nullptr);
    std::array<int, 2> ends{};
    checked(::pipe2(ends.data(), O_CLOEXEC));
    const Descriptor input(ends[1]);
    process_ = std::make_shared<Process>(ends[0]);
    const pid_t parent = ::getpid();
    if ((process_->id = checked(::fork())) != 0)
        return;
    // These reach a whole process group. The parent alone decides what they mean.
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT})
        std::signal(signal, SIG_IGN);
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (::getppid() == parent && ::dup2(input.number(), STDOUT_FILENO) >= 0)
        ::execv("/proc/self/exe", words.data());
    ::_exit(EXIT_FAILURE);
}

Child::Ending Child::wait() {
    Ending ending;
    std::array<char, 4096> block{};
    while (const ssize_t size = ::read(process_->output, block.data(), block.size()))
        if (size > 0)
            ending.output.append(block.data(), size);
        else if (errno != EINTR)
            break;
    siginfo_t end{};
    while (::waitid(P_PID, process_->id, &end, WEXITED | WNOWAIT) < 0 && errno == EINTR) {
    }
    if (end.si_code == CLD_EXITED)
        ending.code = end.si_status;
    else if (end.si_status == SIGKILL)
        ending.killed = true;
    else
        ending.crash = ::strsignal(end.si_status);
    return ending;
}

void Child::kill() {
    ::kill(process_->id, SIGKILL);
}

} // namespace midrib::os
