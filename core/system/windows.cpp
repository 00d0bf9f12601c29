#include "system/system.hpp"

#include <windows.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <charconv>
#include <fcntl.h>
#include <io.h>
#include <malloc.h>
#include <map>
#include <psapi.h>
#include <shellapi.h>
#include <system_error>

namespace midrib::os {
namespace {

namespace fs = std::filesystem;

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

/// What Task Manager and kill() end a process with.
constexpr DWORD killedCode = 1;
constexpr DWORD firstCrashCode = 0x80000000;
constexpr wchar_t replacement = 0xFFFD;

// The system's own messages come in the user's code page and language, and the C library's in plain English.
[[noreturn]] void failWith(DWORD error) {
    const std::error_code code(static_cast<int>(error), std::system_category());
    throw std::system_error(code.default_error_condition().value(), std::generic_category());
}

void checked(BOOL succeeded) {
    if (succeeded == FALSE)
        failWith(GetLastError());
}

std::string narrowed(std::wstring_view wide) {
    const auto units = static_cast<int>(wide.size());
    std::string text(WideCharToMultiByte(CP_UTF8, 0, wide.data(), units, nullptr, 0, nullptr, nullptr), '\0');
    WideCharToMultiByte(CP_UTF8, 0, wide.data(), units, text.data(), static_cast<int>(text.size()), nullptr, nullptr);
    return text;
}

/// What is not valid becomes the replacement character.
std::wstring widened(std::string_view bytes, UINT page) {
    const auto count = static_cast<int>(bytes.size());
    std::wstring wide(MultiByteToWideChar(page, 0, bytes.data(), count, nullptr, 0), L'\0');
    MultiByteToWideChar(page, 0, bytes.data(), count, wide.data(), static_cast<int>(wide.size()));
    return wide;
}

// Windows has no converter for UTF-16 or UTF-32 in either byte order.
Converted fromUnits(std::string_view bytes, std::size_t width, bool bigEndian) {
    std::wstring wide;
    for (; bytes.size() >= width; bytes.remove_prefix(width)) {
        char32_t code = 0;
        for (std::size_t at = 0; at < width; ++at)
            code = code << 8 | static_cast<unsigned char>(bytes[bigEndian ? at : width - 1 - at]);
        const bool awaitsLow = !wide.empty() && IS_HIGH_SURROGATE(wide.back());
        if (code > 0x10FFFF || IS_LOW_SURROGATE(code) != awaitsLow)
            break;
        if (code > 0xFFFF)
            wide += static_cast<wchar_t>(0xD7C0 + (code >> 10));
        wide += static_cast<wchar_t>(code > 0xFFFF ? 0xDC00 | (code & 0x3FF) : code);
    }
    return {narrowed(wide), bytes.empty() && (wide.empty() || !IS_HIGH_SURROGATE(wide.back()))};
}

/// 0 if it is unknown.
UINT codePageOf(std::string name) {
    static const std::map<std::string, UINT> named{{"shift_jis", 932}, {"gb2312", 936},   {"gbk", 936},
                                                   {"euc-kr", 949},    {"big5", 950},     {"macintosh", 10000},
                                                   {"koi8-r", 20866},  {"euc-jp", 20932}, {"gb18030", 54936}};
    CharLowerA(name.data());
    UINT page = 0;
    std::from_chars(name.data() + name.find_last_not_of("0123456789") + 1, name.data() + name.size(), page);
    page = named.contains(name)                                     ? named.at(name)
           : name.starts_with("iso-8859-")                          ? 28590 + page
           : name.starts_with("windows-") || name.starts_with("cp") ? page
                                                                    : 0;
    return IsValidCodePage(page) != FALSE ? page : 0;
}

void writeAll(const fs::path& path, DWORD creation, std::string_view bytes) {
    const Handle file(CreateFileW(path.c_str(), GENERIC_WRITE, FILE_SHARE_READ, nullptr, creation, 0, nullptr),
                      CloseHandle);
    checked(file.get() != INVALID_HANDLE_VALUE);
    for (DWORD written = 0; !bytes.empty(); bytes.remove_prefix(written))
        checked(WriteFile(file.get(), bytes.data(), std::min<std::size_t>(bytes.size(), 1 << 24), &written, nullptr));
    if (creation != OPEN_EXISTING)
        checked(FlushFileBuffers(file.get()));
}

HANDLE handleOf(std::FILE* file) {
    return std::bit_cast<HANDLE>(_get_osfhandle(_fileno(file)));
}

void setLimits(HANDLE job, DWORD flags, std::size_t bytes = 0) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = flags;
    limits.ProcessMemoryLimit = bytes;
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
}

/// As CommandLineToArgvW() reads it back: only the backslashes before a quote count double.
std::string quotedWord(std::string_view word) {
    std::string text = "\"";
    for (const char letter : std::string(word) + '"') {
        if (letter == '"')
            text.append(text.size() - text.find_last_not_of('\\'), '\\');
        text += letter;
    }
    return text.erase(text.size() - 2, 1);
}

} // namespace

File openFile(const fs::path& path, const std::string& mode) {
    File file(_wfopen(path.c_str(), widened(mode + "bN", CP_UTF8).c_str()));
    if (std::error_code ignored; !file && errno == EACCES && is_directory(path, ignored))
        errno = EISDIR;
    return file;
}

void saveFile(const fs::path& path, std::string_view bytes) {
    const fs::path whole = absolute(path);
    if (whole.native().starts_with(LR"(\\.\)")) // NUL, a pipe or another device
        return writeAll(whole, OPEN_EXISTING, bytes);
    static std::atomic<int> drafts = 0;
    const fs::path draft = whole.parent_path() / (".midrib-" + std::to_string(GetCurrentProcessId()) + '-' +
                                                  std::to_string(drafts++) + ".tmp");
    try {
        writeAll(draft, CREATE_ALWAYS, bytes);
        checked(MoveFileExW(draft.c_str(), whole.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH));
    } catch (const std::system_error&) {
        DeleteFileW(draft.c_str());
        throw;
    }
}

bool mayWrite(const fs::path& path) {
    return _waccess(path.c_str(), W_OK) == 0;
}

bool syncFile(std::FILE* file) {
    return _commit(_fileno(file)) == 0;
}

// A lock here keeps readers out too, so it lies on a byte that no file has.
void lockFile(std::FILE* file, bool locked) {
    OVERLAPPED place{};
    place.OffsetHigh = MAXLONG;
    locked ? LockFileEx(handleOf(file), LOCKFILE_EXCLUSIVE_LOCK, 0, 1, 0, &place)
           : UnlockFileEx(handleOf(file), 0, 1, 0, &place);
}

std::optional<Converted> toUtf8(std::string_view bytes, const std::string& encoding) {
    if (encoding.starts_with("UTF-"))
        return fromUnits(bytes, encoding.starts_with("UTF-16") ? 2 : 4, encoding.ends_with("BE"));
    const UINT page = codePageOf(encoding);
    if (page == 0)
        return std::nullopt;
    const std::wstring wide = widened(bytes, page);
    return Converted{narrowed(wide.substr(0, wide.find(replacement))),
                     bytes.empty() || MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(),
                                                          static_cast<int>(bytes.size()), nullptr, 0) != 0};
}

int allowedCores() {
    DWORD_PTR allowed = 0;
    DWORD_PTR all = 0;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
    return std::max(1, std::popcount(allowed));
}

std::size_t physicalMemory() {
    MEMORYSTATUSEX status{.dwLength = sizeof status};
    GlobalMemoryStatusEx(&status);
    return status.ullTotalPhys;
}

std::size_t peakMemory() {
    PROCESS_MEMORY_COUNTERS counters{};
    GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    return counters.PeakWorkingSetSize;
}

void limitMemory(std::optional<std::size_t> bytes) {
    static const Handle job(CreateJobObjectW(nullptr, nullptr), CloseHandle);
    setLimits(job.get(), bytes ? JOB_OBJECT_LIMIT_PROCESS_MEMORY : 0, bytes.value_or(0));
    AssignProcessToJobObject(job.get(), GetCurrentProcess());
}

void returnFreeMemory() {
    _heapmin();
}

std::vector<std::string> startConsole(int count, char** /*arguments*/) {
    for (std::FILE* stream : {stdin, stdout, stderr})
        _setmode(_fileno(stream), _O_BINARY);
    static const UINT usersPage = GetConsoleOutputCP();
    if (usersPage != CP_UTF8 && SetConsoleOutputCP(CP_UTF8) != FALSE)
        std::atexit([] { SetConsoleOutputCP(usersPage); });
    const std::unique_ptr<LPWSTR, decltype(&LocalFree)> wide(CommandLineToArgvW(GetCommandLineW(), &count), LocalFree);
    std::vector<std::string> words;
    for (int at = 1; at < count; ++at)
        words.push_back(narrowed(wide.get()[at]));
    return words;
}

std::optional<int> terminalColumns() {
    DWORD mode = 0;
    CONSOLE_SCREEN_BUFFER_INFO screen{};
    if (GetConsoleMode(handleOf(stderr), &mode) == FALSE ||
        SetConsoleMode(handleOf(stderr), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) == FALSE)
        return std::nullopt;
    return GetConsoleScreenBufferInfo(handleOf(stderr), &screen) != FALSE ? screen.dwSize.X : 0;
}

fs::path programPath() {
    std::wstring name(UNICODE_STRING_MAX_CHARS, L'\0');
    name.resize(GetModuleFileNameW(nullptr, name.data(), UNICODE_STRING_MAX_CHARS));
    return name;
}

void* loadFunction(const fs::path& library, const char* name) {
    HMODULE loaded = LoadLibraryW(library.lexically_normal().c_str());
    const FARPROC function = loaded != nullptr ? GetProcAddress(loaded, name) : nullptr;
    if (function == nullptr)
        throw std::runtime_error(library.string() + ", or a DLL that it needs, is missing or damaged");
    return reinterpret_cast<void*>(function);
}

const bool needsDisplay = false;

struct Child::Process {
    Handle job{CreateJobObjectW(nullptr, nullptr), CloseHandle}; // its last handle closes when this process ends
    Handle output{nullptr, CloseHandle};
    Handle process{nullptr, CloseHandle};
};

Child::Child(const std::vector<std::string>& arguments) : process_(std::make_shared<Process>()) {
    std::string line = "midrib-cli";
    for (const std::string& word : arguments)
        line += ' ' + quotedWord(word);
    STARTUPINFOW start{.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES};
    HANDLE output = nullptr;
    checked(CreatePipe(&output, &start.hStdOutput, nullptr, 0));
    process_->output.reset(output);
    const Handle input(start.hStdOutput, CloseHandle);
    SetHandleInformation(input.get(), HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    start.hStdError = GetStdHandle(STD_ERROR_HANDLE);
    PROCESS_INFORMATION made{};
    checked(CreateProcessW(programPath().c_str(), widened(line, CP_UTF8).data(), nullptr, nullptr, TRUE,
                           CREATE_NEW_PROCESS_GROUP | CREATE_SUSPENDED, nullptr, nullptr, &start, &made));
    process_->process.reset(made.hProcess);
    const Handle thread(made.hThread, CloseHandle);
    setLimits(process_->job.get(), JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION);
    AssignProcessToJobObject(process_->job.get(), made.hProcess);
    ResumeThread(thread.get());
}

Child::Ending Child::wait() {
    Ending ending;
    std::array<char, 4096> block{};
    for (DWORD size = 0; ReadFile(process_->output.get(), block.data(), block.size(), &size, nullptr) != FALSE;)
        ending.output.append(block.data(), size);
    WaitForSingleObject(process_->process.get(), INFINITE);
    DWORD code = 0;
    GetExitCodeProcess(process_->process.get(), &code);
    if (code >= firstCrashCode)
        ending.crash =
            "exception 0x" + std::string(block.data(), std::to_chars(block.data(), block.data() + 8, code, 16).ptr);
    else if (code == killedCode)
        ending.killed = true;
    else
        ending.code = static_cast<int>(code);
    return ending;
}

void Child::kill() {
    TerminateProcess(process_->process.get(), killedCode);
}

} // namespace midrib::os
