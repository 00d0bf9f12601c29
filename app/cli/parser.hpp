// Declares commands and options, and parses a call. It keeps CLI11, which is slow to compile, in one source file.
#pragma once

#include "cli/console.hpp"
#include "model/names.hpp"

#include <limits>
#include <memory>

namespace CLI {
class App;
}

namespace midrib::cli {

/// `names` is "-k,--reach" for an option, and a bare word for a positional argument.
struct Option {
    std::string names;
    std::string value; ///< what the help calls the value, such as "SECONDS"; only a "TEXT" may be empty
    std::string help;
    bool required = false;
    bool repeats = false;
};

// Each of these reads a value in the same way under any locale, or throws BadCall.
std::int64_t wholeNumber(std::string_view text, std::int64_t least, std::int64_t most);
/// "1-3,5".
std::vector<int> wholeNumbers(std::string_view text, int least);
double realNumber(std::string_view text, double least, double most);
std::size_t indexAmong(std::string_view text, std::span<const std::string_view> choices);

/// The trimmed pieces between the separators. There is always at least one.
std::vector<std::string> splitAt(std::string_view text, char separator);
/// "a, b or c".
std::string alternatives(std::span<const std::string_view> choices);

/// The targets of a command's options must outlive the parse.
class Command {
public:
    Command(CLI::App& app, std::vector<std::string> words) : app_(&app), words_(std::move(words)) {}

    /// The command, and its arguments.
    [[nodiscard]] const std::vector<std::string>& words() const { return words_; }
    /// Heads the options that follow, in the help. An empty title hides them.
    void group(std::string title) { group_ = std::move(title); }
    /// Closes the help.
    void footer(const std::string& text);
    /// `take` gets each value in turn, and may throw BadCall.
    void option(const Option& option, const std::function<void(const std::string&)>& take);
    void flag(const std::string& names, const std::string& help, bool& target, bool value = true);

    /// Whether the call holds the option.
    [[nodiscard]] bool given(const std::string& name) const;

    template <typename Target>
    void text(const Option& what, Target& target) {
        option(what, [&target](const std::string& value) { target = value; });
    }
    template <typename Item>
    void texts(Option what, std::vector<Item>& target) {
        what.repeats = true;
        option(what, [&target](const std::string& value) { target.emplace_back(value); });
    }
    template <typename Target>
    void whole(const Option& what, Target& target, std::int64_t least,
               std::int64_t most = std::numeric_limits<int>::max()) {
        option(what, [=, &target](const std::string& value) { target = wholeNumber(value, least, most); });
    }
    template <typename Target>
    void real(const Option& what, Target& target, double least, double most) {
        option(what, [=, &target](const std::string& value) { target = realNumber(value, least, most); });
    }
    template <typename Enum, typename Target>
    void choice(Option what, Target& target) {
        what.help.insert(std::min(what.help.find(" (default"), what.help.size()), ": " + alternatives(names<Enum>));
        option(what, [&target](const std::string& value) { target = Enum(indexAmong(value, names<Enum>)); });
    }

private:
    CLI::App* app_;
    std::vector<std::string> words_;
    std::string group_ = "Options";
};

/// What a command does once its options are parsed.
using Action = std::function<Exit()>;

struct CommandEntry {
    std::string name;
    std::string summary;
    Action (*declare)(Command&);
};

struct Program {
    std::string summary;
    std::string footer;
    std::vector<CommandEntry> commands;
};

/// Parses the arguments and does what they ask for, which may be to print the help. Throws BadCall.
Exit run(const Program& program, std::vector<std::string> arguments);

} // namespace midrib::cli
