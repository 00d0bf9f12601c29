// A JSON value to build and print. It keeps the JSON library, which is slow to compile, in one source file.
#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace midrib::cli {

struct Json {
    using Array = std::vector<Json>;
    using Object = std::vector<std::pair<std::string, Json>>;

    Json() = default;
    Json(bool truth) : value(truth) {}
    Json(std::integral auto whole) : value(static_cast<std::int64_t>(whole)) {}
    Json(double number) : value(number) {}
    Json(std::string text) : value(std::move(text)) {}
    Json(const char* text) : value(std::string(text)) {}
    Json(Object fields) : value(std::move(fields)) {}
    template <typename Item>
    Json(const std::vector<Item>& items) : value(Array(items.begin(), items.end())) {}
    template <typename Item>
    Json(const std::optional<Item>& item) : Json(item ? Json(*item) : Json()) {}

    std::variant<std::monostate, bool, std::int64_t, double, std::string, Array, Object> value;
};

/// One line, with its line end.
std::string toText(const Json& json);

} // namespace midrib::cli
