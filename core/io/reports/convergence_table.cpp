#include "io/reports/convergence_table.hpp"

#include "io/text/csv.hpp"
#include "io/text/text.hpp"

#include <array>

namespace midrib {

std::string convergenceTable(std::span<const Milestone> history) {
    std::string table = "seconds,size,lower_bound\n";
    for (const Milestone& step : history)
        table +=
            csvRow(std::array{formatNumber(step.seconds), std::to_string(step.size), std::to_string(step.lowerBound)});
    return table;
}

} // namespace midrib
