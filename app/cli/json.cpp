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

} // namespace

std::string toText(const Json& json) {
    // A file's name need not be UTF-8.
    return std::visit(ToNative{}, json.value).dump(-1, ' ', false, Native::error_handler_t::replace) + '\n';
}

} // namespace midrib::cli
