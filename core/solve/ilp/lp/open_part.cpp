#include "solve/ilp/lp/open_part.hpp"

#include "solve/ilp/tuning.hpp"

#include <numeric>

namespace midrib::ilp {
namespace {

constexpr int noRegion = -1;

// A radix sort, as this is done for every solve.
OpenLines sortedLines(const std::vector<LineLength>& lengths, const std::vector<int>& regions) {
    OpenLines lines;
    for (int index = 0; index < std::ssize(regions); ++index)
        if (regions[index] != noRegion)
            lines.indices.push_back(index);
    const auto sortBy = [&](const auto& keyOf) {
        int highest = 0;
        for (const int index : lines.indices)
            highest = std::max(highest, keyOf(index));
        std::vector<int> next(highest + 2, 0);
        for (const int index : lines.indices)
            ++next[keyOf(index) + 1];
        std::partial_sum(next.begin(), next.end(), next.begin());
        for (const int index : std::vector(lines.indices))
            lines.indices[next[keyOf(index)]++] = index;
    };
    // The sign that has more entries varies fastest.
    LineLength all{};
    for (const int index : lines.indices)
        all = {all[0] + lengths[index][0], all[1] + lengths[index][1]};
    const int usual = all[1] > all[0] ? 1 : 0;
    sortBy([&](int index) { return lengths[index][usual]; });
    sortBy([&](int index) { return lengths[index][1 - usual]; });
    sortBy([&](int index) { return regions[index]; });
    for (const int index : lines.indices)
        lines.lengths.push_back(lengths[index]);
    return lines;
}

} // namespace

OpenPart::OpenPart(std::span<const Row* const> allRows, std::span<const Column> allColumns, Cell cells)
    : placeOf(allColumns.size(), -1), least(allRows.size()), exact(allRows.size()) {
    struct State {
        char open;
        char value;
    };
    std::vector<State> states(allColumns.size());
    std::vector<int> columnRegions(allColumns.size());
    std::vector<int> regionOf(allColumns.size());
    for (std::size_t index = 0; const Column& column : allColumns) {
        states[index] = {static_cast<char>(column.lower < column.upper), static_cast<char>(column.lower)};
        regionOf[index] = column.place / tuning::cellsPerRegion;
        columnRegions[index] = states[index].open != 0 ? regionOf[index] : noRegion;
        ++index;
    }
    for (Cell cell = 0; cell < cells; ++cell)
        fixedCost += allColumns[cell].lower;

    std::vector<LineLength> columnLengths(allColumns.size(), LineLength{});
    std::vector<LineLength> rowLengths(allRows.size());
    std::vector<int> rowRegions(allRows.size(), noRegion);
    const auto rowAt = [&](std::size_t index) -> const Row& { return *allRows[index]; };
    forEachRow(allRows.size(), rowAt, [&](std::size_t index, const Row& row) {
        int open = 0;
        int negative = 0;
        int left = row.least;
        for (const auto [column, factor] : row.terms) {
            open += states[column].open;
            negative += factor < 0 ? states[column].open : 0;
            left -= factor * states[column].value;
            ++columnLengths[column][factor < 0 ? 0 : 1];
        }
        least[index] = static_cast<float>(left);
        exact[index] = static_cast<char>(row.exact);
        rowLengths[index] = {open - negative, negative};
        if (row.exact ? open == 0 && left == 0 : -negative >= left) {
            for (const auto [column, factor] : row.terms)
                --columnLengths[column][factor < 0 ? 0 : 1];
            return;
        }
        rowRegions[index] = row.terms.empty() ? 0 : regionOf[row.terms[row.terms.size() / 2].column];
        entries += open;
    });
    rows = sortedLines(rowLengths, rowRegions);
    columns = sortedLines(columnLengths, columnRegions);
    for (int place = 0; place < std::ssize(columns.indices); ++place)
        placeOf[columns.indices[place]] = place;
}

} // namespace midrib::ilp
