// The table of engines. The solver, the files, the command line and the window all know the engines from here alone.
#pragma once

#include "midrib/solve.hpp"
#include "model/goal.hpp"
#include "model/names.hpp"
#include "solve/ilp/thesis/methods.hpp"
#include "solve/strategy/strategy.hpp"

#include <algorithm>

namespace midrib {

struct Engine {
    Method method;
    std::string_view name;    ///< in files, in JSON and on the command line; a released one never changes
    std::string_view title;   ///< in the window
    std::string_view purpose; ///< a sentence or two for the user
    /// Works until the board is done or there is nothing more to try. The board has a first vein.
    void (*run)(const Instance&, const Options&, Board&);
    bool (*takes)(const Goal&);
    bool takesThesisRows = false;
};

/// Which goals an engine takes. Each takes the fewest cells, in every variant.
namespace taking {
constexpr bool everyGoal(const Goal& /*goal*/) {
    return true;
}
constexpr bool fewestCells(const Goal& goal) {
    return goal.fewestCells();
}
constexpr bool noDetour(const Goal& goal) {
    return goal.fewestCells() || goal.detour() == 0;
}
constexpr bool provable(const Goal& goal) {
    return goal.info().provable;
}
} // namespace taking

/// In the order of Method.
inline constexpr auto engines = std::to_array<Engine>({
    {Method::Auto, "auto", "Automatic",
     "Picks and combines the engines that suit the leaf. Use it unless you study the methods.", runAutomatic,
     taking::everyGoal},
    {Method::Sweep, "sweep", "Sweep",
     "Passes over the leaf cell by cell. The quickest proof for lattices and narrow leaves.", runSweep,
     taking::noDetour},
    {Method::Arborescence, "arborescence", "Arborescence",
     "An integer program with flow cuts. Strong on real, irregular tissue.", runArborescence, taking::provable},
    {Method::Separator, "separator", "Separator",
     "The thesis's branch and cut, which adds vertex separators as it needs them.", runSeparator, taking::fewestCells,
     true},
    {Method::Mtz, "mtz", "MTZ", "The thesis's compact Miller-Tucker-Zemlin model.", runMtz, taking::fewestCells, true},
    {Method::Bitset, "bitset", "Bitset search", "Branch and bound for dense and random graphs.", runBitset,
     taking::fewestCells},
    {Method::Heuristic, "heuristic", "Heuristic",
     "Good veins on very large leaves, with a lower bound but seldom a proof.", runHeuristics, taking::everyGoal},
});
static_assert(std::ranges::is_sorted(engines, {}, &Engine::method) &&
              engines.back().method == static_cast<Method>(engines.size() - 1));

inline const Engine& engineOf(Method method) {
    return engines.at(static_cast<std::size_t>(method));
}

template <>
inline constexpr auto names<Method> = [] {
    std::array<std::string_view, engines.size()> spellings;
    std::ranges::transform(engines, spellings.begin(), &Engine::name);
    return spellings;
}();

/// One family of the thesis's extra rows.
struct ThesisRows {
    std::string_view name; ///< on the command line
    bool Options::*chosen;
    std::string_view title;
    std::string_view purpose;
};

inline constexpr auto thesisRows = std::to_array<ThesisRows>({
    {"imn", &Options::imn, "Intermediate-node rows",
     "Asks vein cells to have two vein neighbours. This can cut off the optimum, so the result is approximate."},
    {"rpl", &Options::rpl, "Path-length rows",
     "A vein that holds a cell is at least as large as that cell is far from the root."},
    {"gaus", &Options::gaus, "Gaussian-sum row", "Bounds the sum of the vein cells' distances to the root."},
    {"pre", &Options::pre, "Separators in advance",
     "Adds separator rows before the search starts, and not only when they are violated."},
});

} // namespace midrib
