// What is minimised, apart from the leaf that it is asked of. The solver, the files, the reports, the command line, the
// window and Python all know the goals from the table here. solve/strategy/ adds how each is solved.
#pragma once

#include "model/goal_rules.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <string_view>
#include <variant>

namespace midrib {

enum class GoalKind { FewestCells, DirectPaths, LeastTransport, SmallAreoles };

/// The number that sets a goal. A problem has that goal if its `field` is set.
struct GoalParameter {
    std::string_view key;     ///< the flag, the field, the column and Python's keyword; a released one never changes
    std::string_view symbol;  ///< in the help and on plots
    std::string_view noun;    ///< in sentences
    std::string_view title;   ///< in the window
    std::string_view purpose; ///< a sentence or two in the window
    std::string_view help;    ///< the goal's definition, on the command line
    std::variant<std::optional<int> Problem::*, std::optional<double> Problem::*> field;
    double least = 0; ///< both ends are allowed
    double most = 0;
    std::string_view range; ///< those two, in words
    double usual = 0;
    double step = 1;       ///< of a slider, which starts at the first step that is allowed
    double sliderMost = 0; ///< and ends here
    std::string_view unit; ///< in the singular, or empty

    [[nodiscard]] constexpr bool whole() const { return field.index() == 0; }
    [[nodiscard]] constexpr bool admits(double value) const {
        return value >= least && value <= most && (!whole() || value == static_cast<int>(value));
    }
    [[nodiscard]] std::optional<double> valueIn(const Problem& problem) const;
    /// A whole parameter's value must fit an int.
    void setIn(Problem& problem, std::optional<double> value) const;
};

struct GoalInfo {
    GoalKind kind;
    std::string_view key;     ///< in JSON and CSV; a released one never changes
    std::string_view name;    ///< in sentences
    std::string_view title;   ///< in the window and in figures
    std::string_view purpose; ///< a sentence or two for the user
    /// Whether it minimises the cells, so that a vein at the lower bound is optimal. Else it has a cost, and the best
    /// vein that was found.
    bool provable = false;
    std::optional<GoalRule> rule; ///< if it rules out veins that the fewest cells allow
    double (*cost)(const Problem&, std::span<const Cell> vein) = nullptr; ///< if it is not provable
    std::optional<GoalParameter> parameter;
};

/// In the order of GoalKind.
inline constexpr auto goalTable = std::to_array<GoalInfo>({
    {.kind = GoalKind::FewestCells,
     .key = "fewest_cells",
     .name = "the fewest cells",
     .title = "Fewest cells",
     .purpose = "As little vein as can be. It may wind far from the root.",
     .provable = true},
    {.kind = GoalKind::DirectPaths,
     .key = "direct_paths",
     .name = "direct paths",
     .title = "Direct paths",
     .purpose = "As little vein as can be, when it must lead straight to the root.",
     .provable = true,
     .rule = GoalRule{cellsPastTheDetour, &Verdict::indirect, "is reached along the vein by a detour of more than "},
     .parameter =
         GoalParameter{
             .key = "detour",
             .symbol = "D",
             .noun = "detour",
             .title = "Detour",
             .purpose = "How much longer the way to the root may be along the vein than straight through the leaf.",
             .help =
                 "the fewest cells, when no vein cell is more than D links further from the root along the vein than "
                 "through the leaf",
             .field = &Problem::detour,
             .most = std::numeric_limits<int>::max(),
             .range = "0 or more links",
             .sliderMost = 20,
             .unit = "link"}},
    {.kind = GoalKind::LeastTransport,
     .key = "least_transport",
     .name = "least transport",
     .title = "Least transport",
     .purpose = "The cheapest to build, when a vein that carries more is thicker. It gives a midrib and side veins.",
     .cost = costOfTransport,
     .parameter =
         GoalParameter{
             .key = "transport",
             .symbol = "G",
             .noun = "transport exponent",
             .title = "Load cost",
             .purpose =
                 "A vein cell costs its load to this power. Low values favour a few thick trunks, and high values "
                 "the shortest way for each cell.",
             .help = "the least sum of load^G, for G above 0 and up to 1, such as 0.5",
             .field = &Problem::transport,
             .least = std::numeric_limits<double>::denorm_min(),
             .most = 1,
             .range = "above 0 and at most 1",
             .usual = 0.5,
             .step = 0.05,
             .sliderMost = 1}},
    {.kind = GoalKind::SmallAreoles,
     .key = "small_areoles",
     .name = "small areoles",
     .title = "Small areoles",
     .purpose = "As little vein as can be, when it must cut the mesophyll into small patches. It gives a net of loops.",
     .provable = true,
     .rule = GoalRule{cellsOfLargePatches, &Verdict::oversized, "is in a patch of mesophyll with more cells than "},
     .parameter = GoalParameter{.key = "areole",
                                .symbol = "A",
                                .noun = "patch size",
                                .title = "Areole",
                                .purpose = "The most cells that a patch of mesophyll may have, at the margin too.",
                                .help = "the fewest cells, when no connected patch of mesophyll has more than A cells",
                                .field = &Problem::areole,
                                .least = 1,
                                .most = std::numeric_limits<int>::max(),
                                .range = "1 or more cells",
                                .usual = 40,
                                .sliderMost = 200,
                                .unit = "cell"}},
});
static_assert(std::ranges::is_sorted(goalTable, {}, &GoalInfo::kind) &&
              goalTable.back().kind == static_cast<GoalKind>(goalTable.size() - 1) &&
              std::ranges::count(goalTable, false, [](const GoalInfo& info) { return info.parameter.has_value(); }) ==
                  1);

/// All rows but the first: a problem that sets no parameter asks for the fewest cells.
inline constexpr auto goalsWithParameter = std::span(goalTable).subspan<1>();

struct Goal {
    GoalKind kind = GoalKind::FewestCells;
    double value = 0; ///< of the kind's parameter, if it has one

    [[nodiscard]] constexpr const GoalInfo& info() const { return goalTable.at(static_cast<std::size_t>(kind)); }
    [[nodiscard]] constexpr bool fewestCells() const { return kind == GoalKind::FewestCells; }
    /// For the code that works out direct paths.
    [[nodiscard]] constexpr std::optional<int> detour() const {
        return kind == GoalKind::DirectPaths ? std::optional(static_cast<int>(value)) : std::nullopt;
    }
    /// For the code that works out small areoles.
    [[nodiscard]] constexpr std::optional<int> areole() const {
        return kind == GoalKind::SmallAreoles ? std::optional(static_cast<int>(value)) : std::nullopt;
    }
    /// The value as files and flags have it: "2" or "0.5". Empty if the kind has no parameter.
    [[nodiscard]] std::string valueText() const;
    /// The parameter's key and value between two texts, as in ", detour 2". Empty if the kind has no parameter.
    [[nodiscard]] std::string setting(std::string_view before = "", std::string_view between = " ") const;
    bool operator==(const Goal&) const = default;
};

/// The kind with its usual value.
Goal usualGoal(GoalKind kind);
/// The row whose parameter has this key, or null.
const GoalInfo* goalWithParameter(std::string_view key);

/// If the problem sets several parameters, which goalFault() refuses, the first counts.
Goal goalOf(const Problem& problem);
void setGoal(Problem& problem, const Goal& goal);

/// The vein's cost, if the problem's goal has one.
std::optional<double> costOf(const Problem& problem, std::span<const Cell> vein);

/// "the fewest cells", or "direct paths with a detour of 2".
std::string goalPhrase(const Goal& goal);
/// Why the problem's goal makes no sense, as a sentence. Empty if it does.
std::string goalFault(const Problem& problem);

} // namespace midrib
