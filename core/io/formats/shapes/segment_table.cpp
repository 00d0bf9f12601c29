#include "io/formats/shapes/segment_table.hpp"

#include "geometry/polygon.hpp"
#include "io/text/text.hpp"

#include <map>
#include <set>

namespace midrib {
namespace {

using EndColumns = std::array<std::size_t, 4>;

std::optional<EndColumns> endColumnsOf(const Row& header) {
    constexpr std::array<std::array<std::string_view, 4>, 6> spellings{{{"x1", "y1", "x2", "y2"},
                                                                        {"x0", "y0", "x1", "y1"},
                                                                        {"x", "y", "xend", "yend"},
                                                                        {"xstart", "ystart", "xend", "yend"},
                                                                        {"startx", "starty", "endx", "endy"},
                                                                        {"v1x", "v1y", "v2x", "v2y"}}};
    for (const auto& names : spellings) {
        EndColumns columns{};
        if (std::ranges::all_of(names, [&, column = columns.begin()](std::string_view name) mutable {
                return (*column++ = columnNamed(header, {name}).value_or(SIZE_MAX)) != SIZE_MAX;
            }))
            return columns;
    }
    return std::nullopt;
}

double numberIn(Source& source, const Row& row, std::size_t column) {
    source.moveTo(row.offset);
    const std::optional<double> number = parseLocalNumber(row[column]);
    if (!number)
        source.fail("expected a number in column " + std::to_string(column + 1) + ", but found " +
                    inQuotes(row[column]));
    return *number;
}

/// With no header, four columns are segments if most of their second ends are ends in other rows too.
bool endsRecur(std::span<const Row> rows) {
    constexpr int mostAtEnd = 12; // more are columns that hardly change, such as a depth and a width
    std::map<std::pair<std::string_view, std::string_view>, int> counts;
    for (const Row& row : rows)
        for (const std::size_t x : {0, 2})
            ++counts[{row[x], row[x + 1]}];
    const auto joined = std::ranges::count_if(rows, [&](const Row& row) {
        return std::pair(row[0], row[1]) != std::pair(row[2], row[3]) &&
               std::max(counts[{row[0], row[1]}], counts[{row[2], row[3]}]) > 1;
    });
    return 2 * joined > std::ssize(rows) &&
           std::ranges::all_of(counts, [](const auto& end) { return end.second <= mostAtEnd; });
}

Sketch swcIn(Source& source, std::span<const Row> rows) {
    std::map<double, Point> points;
    for (const Row& row : rows)
        points[numberIn(source, row, 0)] = {numberIn(source, row, 2), numberIn(source, row, 3)};
    Sketch sketch;
    for (const Row& row : rows) {
        const double parent = numberIn(source, row, 6);
        if (parent >= 0 && !points.contains(parent))
            source.fail("this point's parent, " + inQuotes(row[6]) + ", is not in the file");
        if (parent >= 0)
            sketch.strokes.push_back({{points[parent], points[numberIn(source, row, 0)]}});
    }
    source.note("Read as SWC: each point is joined to its parent. Depths and radii were left out.");
    return sketch;
}

} // namespace

bool namesSegmentEnds(const Row& header) {
    return endColumnsOf(header).has_value();
}

std::optional<Sketch> segmentsIn(Source& source, const std::optional<Row>& header, std::span<const Row> rows) {
    const std::size_t width = rows.front().fields.size();
    if (width == 7 && rows.front()[6] == "-1" && parseInteger(rows.front()[0]) && parseInteger(rows.front()[1]))
        return swcIn(source, rows);
    const bool bare = !header && width == 4 && endsRecur(rows);
    const std::optional<EndColumns> columns = bare     ? EndColumns{0, 1, 2, 3}
                                              : header ? endColumnsOf(*header)
                                                       : std::nullopt;
    if (!columns)
        return std::nullopt;
    if (bare)
        source.note("Took each row as a segment: x1, y1, x2 and y2.");
    Sketch sketch;
    for (const Row& row : rows) {
        const auto at = [&](std::size_t end) { return numberIn(source, row, columns->at(end)); };
        sketch.strokes.push_back({{{at(0), at(1)}, {at(2), at(3)}}});
    }
    return sketch;
}

void refuseNodeNumbers(const Source& source, std::span<const Point> points) {
    // Links use nearly every number up to the last, and as a line they would turn back at every other step. With looser
    // limits, a line that is given pixel by pixel, or one that goes out and back along each vein, would be refused.
    constexpr std::size_t fewestLinks = 12;
    constexpr double leastUsed = 0.8;
    constexpr double leastTurns = 0.25;
    std::set<double> numbers;
    double turns = 0;
    for (std::size_t at = 0; at < points.size(); ++at) {
        if (points[at].x != std::trunc(points[at].x) || points[at].y != std::trunc(points[at].y))
            return;
        numbers.insert({points[at].x, points[at].y});
        turns += at >= 2 && dot(points[at] - points[at - 1], points[at - 1] - points[at - 2]) < 0 ? 1 : 0;
    }
    if (points.size() >= fewestLinks && turns > leastTurns * static_cast<double>(points.size()) &&
        static_cast<double>(numbers.size()) > leastUsed * (*numbers.rbegin() - *numbers.begin()))
        source.refuse(
            "these rows look like the two nodes of each link, and not like the x and y of points along a line");
}

} // namespace midrib
