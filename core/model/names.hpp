// How the enumerations are spelled in files, in JSON and on the command line. A released spelling never changes.
#pragma once

#include "midrib/problem.hpp"

#include <array>
#include <string_view>

namespace midrib {

/// The spellings of an enumeration, in the order of its values.
template <typename Enum>
inline constexpr auto names = Enum::itsNamesAreInAHeaderThatIsNotIncluded;
template <>
inline constexpr auto names<Lattice> = std::to_array<std::string_view>({"none", "hex", "hex-rows", "square",
                                                                        "square8"});
template <>
inline constexpr auto names<Variant> = std::to_array<std::string_view>({"rooted", "connected", "plain"});
template <>
inline constexpr auto names<Status> = std::to_array<std::string_view>({"optimal", "feasible", "infeasible", "unknown"});
template <>
inline constexpr auto names<StopReason> = std::to_array<std::string_view>({"finished", "time_limit", "memory_limit",
                                                                           "interrupted", "too_wide"});

template <typename Enum>
std::string nameOf(Enum value) {
    return std::string(names<Enum>.at(static_cast<std::size_t>(value)));
}

template <typename Enum>
std::optional<Enum> fromName(std::string_view name) {
    for (std::size_t value = 0; value < names<Enum>.size(); ++value)
        if (names<Enum>[value] == name)
            return static_cast<Enum>(value);
    return std::nullopt;
}

} // namespace midrib
