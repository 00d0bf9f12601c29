#include "cli/parser.hpp"

#include "io/text/text.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace midrib::cli {
namespace {

constexpr std::size_t helpIndent = 28;
constexpr std::size_t helpWidth = 80;
// CLI11 reads "[2024]" as a list, so such a word passes through it with an invisible mark before its bracket.
constexpr std::string_view bracketGuard = "\u200B[";

std::string wrapped(std::string_view text, std::size_t width) {
    std::string lines;
    std::size_t column = 0;
    for (std::string_view word = takeWord(text); !word.empty(); word = takeWord(text)) {
        if (column > 0) {
            const bool fits = column + 1 + word.size() <= width;
            lines += fits ? ' ' : '\n';
            column = fits ? column + 1 : 0;
        }
        lines += word;
        column += word.size();
    }
    return lines;
}

class HelpFormatter : public CLI::Formatter {
public:
    HelpFormatter() {
        column_width(helpIndent);
        label("SUBCOMMAND", "COMMAND");
        label("Positionals", "Arguments");
    }
    std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode mode) const override {
        std::string text = Formatter::make_help(app, std::move(name), mode);
        for (std::size_t gap = 0; (gap = text.find("\n\n\n")) != std::string::npos;)
            text.erase(gap, 1);
        return text;
    }
    std::string make_option_opts(const CLI::Option* option) const override {
        return option->get_positional() || option->get_type_size() == 0 ? "" : " " + option->get_type_name();
    }
    std::string make_option_desc(const CLI::Option* option) const override {
        return wrapped(option->get_description(), helpWidth - helpIndent);
    }
};

void checkCommandName(const Program& program, const std::string& word) {
    std::vector<std::string_view> known;
    for (const CommandEntry& entry : program.commands)
        known.push_back(entry.name);
    if (!word.starts_with('-') && std::find(known.begin(), known.end(), word) == known.end())
        throw BadCall(inQuotes(word) + " is no command. Start with " + alternatives(known) + ".");
}

} // namespace

std::int64_t wholeNumber(std::string_view text, std::int64_t least, std::int64_t most) {
    const auto number = parseInteger(text);
    if (!number)
        throw BadCall(inQuotes(text) + " is not a whole number.");
    if (*number < least)
        throw BadCall("must be at least " + std::to_string(least) + ", not " + std::string(text) + ".");
    if (*number > most)
        throw BadCall("must be at most " + std::to_string(most) + ", not " + std::string(text) + ".");
    return *number;
}

std::vector<int> wholeNumbers(std::string_view text, int least) {
    constexpr int most = std::numeric_limits<int>::max();
    constexpr int longestRange = 10'000;
    std::vector<int> numbers;
    for (const std::string& range : splitAt(text, ',')) {
        const std::size_t dash = range.find('-', 1);
        const std::int64_t first = wholeNumber(range.substr(0, dash), least, most);
        const std::int64_t latest = std::min<std::int64_t>(first + longestRange - 1, most);
        const std::int64_t last =
            dash == std::string::npos ? first : wholeNumber(range.substr(dash + 1), first, latest);
        for (std::int64_t number = first; number <= last; ++number)
            numbers.push_back(static_cast<int>(number));
    }
    return numbers;
}

double realNumber(std::string_view text, double least, double most) {
    const auto number = parseNumber(text);
    if (!number)
        throw BadCall(inQuotes(text) + " is not a number such as 2 or 0.5.");
    if (*number < least)
        throw BadCall("must be at least " + formatNumber(least) + ", not " + std::string(text) + ".");
    if (*number > most)
        throw BadCall("must be at most " + formatNumber(most) + ", not " + std::string(text) + ".");
    return *number;
}

std::size_t indexAmong(std::string_view text, std::span<const std::string_view> choices) {
    const auto found = std::find(choices.begin(), choices.end(), lowered(text));
    if (found == choices.end())
        throw BadCall(inQuotes(text) + " is not known. Choose " + alternatives(choices) + ".");
    return found - choices.begin();
}

std::vector<std::string> splitAt(std::string_view text, char separator) {
    std::vector<std::string> pieces;
    for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
        end = std::min(text.find(separator, start), text.size());
        pieces.emplace_back(trimmed(text.substr(start, end - start)));
    }
    return pieces;
}

std::string alternatives(std::span<const std::string_view> choices) {
    std::string text;
    for (const std::string_view& choice : choices)
        text.append(text.empty() ? "" : &choice == &choices.back() ? " or " : ", ").append(choice);
    return text;
}

void Command::footer(const std::string& text) {
    app_->footer(text);
}

void Command::option(const Option& option, const std::function<void(const std::string&)>& take) {
    const std::string name = option.names.substr(0, option.names.find(','));
    const auto takeAll = [take, name, mayBeEmpty = option.value == "TEXT"](const CLI::results_t& values) {
        try {
            // Most often this is a shell variable that was never set.
            if (!mayBeEmpty && std::find(values.begin(), values.end(), "") != values.end())
                throw BadCall("the value is empty.");
            for (const std::string& value : values)
                take(value.substr(value.starts_with(bracketGuard) ? bracketGuard.size() - 1 : 0));
        } catch (const BadCall& error) {
            throw BadCall(name + ": " + error.what());
        }
        return true;
    };
    CLI::Option* added = app_->add_option(option.names, CLI::callback_t(takeAll), option.help);
    added->type_name(option.value)->required(option.required)->group(group_);
    added->multi_option_policy(option.repeats ? CLI::MultiOptionPolicy::TakeAll : CLI::MultiOptionPolicy::TakeLast);
    if (option.repeats && added->get_positional())
        added->expected(1, -1)->allow_extra_args();
}

void Command::flag(const std::string& names, const std::string& help, bool& target, bool value) {
    const auto set = [&target, value] { target = value; };
    app_->add_flag_callback(names, set, help)->group(group_);
}

bool Command::given(const std::string& name) const {
    return app_->count(name) > 0;
}

Exit run(const Program& program, std::vector<std::string> arguments) {
    CLI::App app(program.summary, "midrib-cli");
    app.formatter(std::make_shared<HelpFormatter>());
    app.set_help_flag("-h,--help", "Show this help");
    app.set_version_flag("--version", "midrib-cli " MIDRIB_VERSION, "Show the version");
    app.allow_windows_style_options(false); // a path may start with a slash
    app.require_subcommand(1);

    const std::string first = arguments.empty() ? "" : arguments.front();
    Action action;
    for (const CommandEntry& entry : program.commands) {
        Command command(*app.add_subcommand(entry.name, entry.summary)->group("Commands"), arguments);
        if (entry.name == first)
            action = entry.declare(command);
    }
    app.footer(program.footer);
    if (arguments.empty())
        throw BadCall("A command is needed.\n\n" + app.help());
    checkCommandName(program, first);

    try {
        for (std::string& word : arguments)
            if (word.starts_with('[') && word.ends_with(']'))
                word.replace(0, 1, bracketGuard);
        std::reverse(arguments.begin(), arguments.end());
        app.parse(arguments);
    } catch (const CLI::CallForHelp&) {
        print(app.help());
        return Exit::Done;
    } catch (const CLI::CallForVersion& version) {
        print(version.what() + std::string("\n"));
        return Exit::Done;
    } catch (const CLI::ParseError& error) {
        const std::string hint = "See 'midrib-cli " + (action ? first + " " : "") + "--help'.";
        throw BadCall((action ? error.what() : "The command comes first") + std::string(".\n") + hint);
    }
    if (!action)
        throw BadCall("The command comes first.");
    return action();
}

} // namespace midrib::cli
