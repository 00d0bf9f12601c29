// What the program says, and how it ends. Results go to standard output, and all else to standard error.
#pragma once

#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace midrib::cli {

enum class Exit { Done = 0, NoVein = 1, BadInput = 2, Interrupted = 130 };

/// A call that can't be carried out. what() is a sentence for the user.
class BadCall : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws BadCall if standard output can't take the text.
void print(std::string_view text);
void logLine(std::string_view line);
void note(std::string_view sentence);
void notes(std::span<const std::string> sentences);
/// For what is in doubt. A note is for what is certain.
void warn(std::string_view sentence);
void complain(std::string_view sentence);

/// Runs the action, and returns a sentence on why it failed, or nothing.
std::string failureOf(const std::function<void()>& action);

/// Whether standard error is a terminal that can show a live line.
bool hasLiveLine();
/// Replaces the live line, if there is one. Empty text clears it, and so does any other output.
void showLive(std::string_view text);

/// "0.25 s", "12.5 s".
std::string formatSeconds(double seconds);
/// "146.25".
std::string formatCost(double cost);

} // namespace midrib::cli
