#include "io/reports/convergence_table.hpp"

#include "io/text/csv.hpp"
#include "io/text/text.hpp"

namespace midrib {

std::string convergenceTable(std::span<const Milestone> history) {
    const bool costs = !history.empty() && history.front().transportCost;
    std::string table = costs ? "seconds,size,lower_bound,transport_cost\n" : "seconds,size,lower_bound\n";
    for (const Milestone& step : history) {
        std::vector fields{formatNumber(step.seconds), std::to_string(step.size), std::to_string(step.lowerBound)};
        if (costs)
            fields.push_back(formatNumber(step.transportCost.value_or(0)));
        table += csvRow(fields);
    }
    return table;
}

} // namespace midrib
