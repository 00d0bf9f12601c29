// All that differs between operating systems. Each has one source in this folder. Text is UTF-8 throughout.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace midrib::os {

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

/// As bytes, with the mode "r" or "a+". Null on failure, with `errno` set.
File openFile(const std::filesystem::path& path, const std::string& mode);
/// Replaces the file whole or not at all, or writes to a device. Throws std::system_error.
void saveFile(const std::filesystem::path& path, std::string_view bytes);
/// Whether this user may change the file, or add one to the folder. If not, `errno` says why.
bool mayWrite(const std::filesystem::path& path);
/// Waits until the file is on the disk. Returns false with `errno` set.
bool syncFile(std::FILE* file);
/// Waits for the lock that keeps other Midribs from the file, or gives it up. Without locks, it does nothing.
void lockFile(std::FILE* file, bool locked);

struct Converted {
    std::string text; ///< up to the first fault
    bool whole = true;
};
/// Nothing if the encoding, such as "UTF-16LE" or "iso-8859-2", is unknown.
std::optional<Converted> toUtf8(std::string_view bytes, const std::string& encoding);

/// The cores that the scheduler gives this process.
int allowedCores();
std::size_t physicalMemory();
/// The most bytes that this process has held.
std::size_t peakMemory();
/// The process is refused memory past so many bytes. With nothing, it has its first limit again.
void limitMemory(std::optional<std::size_t> bytes);
/// Hands back what the allocator keeps for later, where it can.
void returnFreeMemory();

/// Makes the standard streams pass bytes as they are. Returns the arguments after the program's name.
std::vector<std::string> startConsole(int count, char** arguments);
/// Of the terminal on standard error, if there is one that can write over a line. 0 if it does not tell.
std::optional<int> terminalColumns();
std::filesystem::path programPath();
/// A function of a shared library, which stays loaded. Throws std::runtime_error.
void* loadFunction(const std::filesystem::path& library, const char* name);
/// Whether windows need a display server, which the environment names.
extern const bool needsDisplay;

/// This program, started again. It ignores Ctrl-C, and ends when this process does.
class Child {
public:
    struct Ending {
        std::string output; ///< all of standard output
        int code = 0;
        bool killed = false; ///< from outside
        std::string crash;   ///< what the system says of it, or empty
    };

    /// For the main thread. Throws std::system_error.
    explicit Child(const std::vector<std::string>& arguments);
    /// Once, on any thread.
    Ending wait();
    /// Any thread may call it, also during wait().
    void kill();

private:
    struct Process;
    std::shared_ptr<Process> process_;
};

} // namespace midrib::os
