#include "io/trait_table.hpp"

#include "io/text.hpp"

#include <cmath>

namespace midrib {

std::vector<std::string> traitColumns() {
    std::vector<std::string> columns{"length_unit"};
    for (const Trait& trait : measureTraits({}, {}).rows)
        columns.push_back(trait.key);
    columns.emplace_back("distance_histogram");
    return columns;
}

std::vector<std::string> traitFields(const Traits& traits) {
    if (traits.rows.empty())
        return std::vector<std::string>(traitColumns().size());
    std::vector<std::string> fields{traits.at("vein_length").unit};
    for (const Trait& trait : traits.rows)
        fields.push_back(!trait.value  ? ""
                         : trait.whole ? std::to_string(std::llround(*trait.value))
                                       : formatNumber(*trait.value));
    std::string& histogram = fields.emplace_back();
    for (const int cells : traits.histogram)
        histogram += (histogram.empty() ? "" : " ") + std::to_string(cells);
    return fields;
}

} // namespace midrib
