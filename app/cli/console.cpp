#include "cli/console.hpp"

#include "io/text/text.hpp"
#include "system/system.hpp"

#include <cerrno>
#include <cmath>
#include <cstdio>
#include <system_error>

namespace midrib::cli {
namespace {

constexpr std::string_view clearLine = "\r\033[K";

void toStandardError(std::string_view text) {
    const std::string whole = std::string(hasLiveLine() ? clearLine : "").append(text);
    std::fwrite(whole.data(), 1, whole.size(), stderr);
}

// A line that wraps can't be written over.
std::string_view fittedToTerminal(std::string_view text) {
    const int columns = os::terminalColumns().value_or(0);
    if (columns == 0)
        return text;
    std::string_view rest = text;
    for (int column = 1; column < columns && !rest.empty(); ++column)
        takeUtf8(rest);
    return text.substr(0, text.size() - rest.size());
}

} // namespace

void print(std::string_view text) {
    showLive("");
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
        throw BadCall("Standard output can't be written: " + std::generic_category().message(errno) + ".");
}

void logLine(std::string_view line) {
    toStandardError(std::string(line) + '\n');
}

void note(std::string_view sentence) {
    logLine("note: " + std::string(sentence));
}

void notes(std::span<const std::string> sentences) {
    for (const std::string& sentence : sentences)
        note(sentence);
}

void warn(std::string_view sentence) {
    logLine("warning: " + std::string(sentence));
}

void complain(std::string_view sentence) {
    logLine("midrib-cli: " + std::string(sentence));
}

std::string failureOf(const std::function<void()>& action) {
    try {
        action();
        return {};
    } catch (const std::bad_alloc&) {
        return "There is not enough memory.";
    } catch (const std::exception& error) {
        return error.what();
    }
}

bool hasLiveLine() {
    return os::terminalColumns().has_value();
}

void showLive(std::string_view text) {
    if (hasLiveLine())
        toStandardError(fittedToTerminal(text));
}

std::string formatSeconds(double seconds) {
    const double steps = seconds < 0.1 ? 1000 : seconds < 10 ? 100 : 10;
    return formatNumber(std::round(seconds * steps) / steps) + " s";
}

std::string formatCost(double cost) {
    return formatNumber(std::round(cost * 100) / 100);
}

} // namespace midrib::cli
