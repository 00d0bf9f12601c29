#include "cli/json.hpp"

#include <nlohmann/json.hpp>

namespace midrib::cli {
namespace {

using Native = nlohmann::ordered_json;

struct ToNative {
    Native operator()(std::monostate) const { return nullptr; }
    Native operator()(const auto& scalar) const { return scalar; }
    Native operator()(const Json::Array& items) const {
        Native array = Native::array();
        for (const Json& item : items)
            array.push_back(std::visit(*this, item.value));
        return array;
    }
    Native operator()(const Json::Object& fields) const {
        Native object = Native::object();
        for (const auto& [name, field] : fields)
            object[name] = std::visit(*this, field.value);
        return object;
    }
};

std::string textOf(const Native& id) {
    return id.is_string() ? id.get<std::string>() : id.is_primitive() ? id.dump() : id.type_name();
}

std::vector<std::string> textsOf(const Native& list) {
    std::vector<std::string> texts;
    for (const Native& id : list)
        texts.push_back(textOf(id));
    return texts;
}

} // namespace

std::optional<ReportedVein> readReport(std::string_view text) {
    const auto shallow = [](int depth, Native::parse_event_t, Native&) { return depth <= 2; };
    Native report = Native::parse(text, shallow, false);
    if (report.is_array())
        return ReportedVein{textsOf(report)};
    if (!report.is_object() || !report["vein"].is_array())
        return std::nullopt;
    const auto field = [&](const char* name) {
        return report[name].is_null() ? std::nullopt : std::optional(textOf(report[name]));
    };
    return ReportedVein{
        .vein = textsOf(report["vein"]),
        .reach = report["k"].is_number_integer() ? std::optional(report["k"].get<int>()) : std::nullopt,
        .root = field("root"),
        .variant = field("variant"),
        .required = textsOf(report["required"]),
        .forbidden = textsOf(report["forbidden"]),
        .detour = report["detour"].is_number_integer() ? std::optional(report["detour"].get<int>()) : std::nullopt,
        .transport = report["transport"].is_number() ? std::optional(report["transport"].get<double>()) : std::nullopt};
}

std::string toText(const Json& json) {
    // A file's name need not be UTF-8.
    return std::visit(ToNative{}, json.value).dump(-1, ' ', false, Native::error_handler_t::replace) + '\n';
}

} // namespace midrib::cli
