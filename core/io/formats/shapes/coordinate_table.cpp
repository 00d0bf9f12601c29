// A table with one point in each row. An empty row, or a change in a column of names, starts another shape.
#include "geometry/polygon.hpp"
#include "io/formats/shapes/coordinate_columns.hpp"
#include "io/formats/shapes/segment_table.hpp"
#include "io/formats/shapes/shape_files.hpp"
#include "io/formats/shapes/sketch.hpp"
#include "io/text/text.hpp"

namespace midrib {
namespace {

std::ptrdiff_t numbersIn(const Row& row) {
    return std::ranges::count_if(row.fields,
                                 [](const std::string& field) { return parseLocalNumber(field).has_value(); });
}

/// MATLAB, R and matplotlib lift the pen with a point that is no number.
bool liftsThePen(const Row& row, const CoordinateColumns& columns) {
    return isAnyOf(row[columns.x], {"nan", "na"}) && isAnyOf(row[columns.y], {"nan", "na"});
}

/// pandas heads columns that have no names with their numbers. As a point, 0,1 would lie apart from all others.
bool isPandasHeader(std::span<const Row> rows) {
    const std::vector<std::string>& names = rows[0].fields;
    const std::size_t first = names[0].empty() ? 1 : 0;
    for (std::size_t column = first; column < names.size(); ++column)
        if (names[column] != std::to_string(column - first))
            return false;
    if (first > 0 || names.size() < 2 || rows.size() < 3)
        return first > 0;
    Polygon points;
    for (const Row& row : rows.subspan(1))
        points.push_back({parseLocalNumber(row[0]).value_or(0), parseLocalNumber(row[1]).value_or(0)});
    const bool withPoints = std::ranges::all_of(rows.subspan(1), [](const Row& row) { return !parseInteger(row[0]); });
    return withPoints || length(points.front() - Point{0, 1}) > 2 * longestStep(points);
}

/// A row that is as wide as the points' rows, and has a number, is a damaged point and no title.
void dropTitles(Source& source, std::vector<Row>& rows) {
    const auto isPoint = [&](const Row& row) {
        const bool asWide = row.fields.size() == rows.back().fields.size();
        const bool aboveGap = &row != &rows.back() && (&row + 1)->afterGap;
        return numbersIn(row) >= std::max<std::ptrdiff_t>(2, std::ssize(row.fields) - 1) ||
               std::ranges::any_of(row.fields, isSpreadsheetError) || (asWide && !aboveGap && numbersIn(row) > 0);
    };
    auto first = std::ranges::find_if(rows, isPoint);
    if (first == rows.end())
        return;
    first += isPandasHeader({first, rows.end()}) && first + 1 != rows.end() ? 1 : 0;
    source.moveTo(first->offset);
    if (first != rows.begin())
        source.note("Took the text above " + source.place() + " as a title or a header, not as points.");
    rows.erase(rows.begin(), first);
}

/// In 987 and 1,012 the mark groups thousands, where by itself it would start the decimals.
void refuseGroupedThousands(Source& source, std::span<const Row> rows, const CoordinateColumns& columns) {
    constexpr double nearAThousand = 100;
    for (const char mark : {',', '.'}) {
        const Row* grouped = nullptr;
        bool decimal = false;
        bool large = false;
        for (const Row& row : rows)
            for (const std::string_view field : {row[columns.x], row[columns.y]}) {
                const std::size_t at = field.find(mark);
                const double size = std::abs(parseLocalNumber(field).value_or(0));
                if (at == std::string_view::npos || size >= 1000)
                    large = large || size >= nearAThousand;
                else if (at + 4 != field.size() || size < 1 || size >= nearAThousand)
                    decimal = true;
                else if (!grouped)
                    grouped = &row;
            }
        if (grouped && large && !decimal) {
            source.moveTo(grouped->offset);
            source.fail(std::string("the \"") + mark + "\" may group thousands or start the decimals; save the " +
                        "numbers without a mark between thousands");
        }
    }
}

std::ptrdiff_t linesBetween(const Source& source, const Row& above, const Row& row) {
    return row.afterGap ? std::ranges::count(source.text().substr(above.end, row.offset - above.end), '\n') : 0;
}

std::vector<Stroke> strokesIn(Source& source, std::span<const Row> rows, const CoordinateColumns& columns) {
    // Some programs leave a line empty after each row.
    std::ptrdiff_t usualGap = std::numeric_limits<std::ptrdiff_t>::max();
    for (std::size_t at = 1; at < rows.size(); ++at)
        usualGap = std::min(usualGap, linesBetween(source, rows[at - 1], rows[at]));

    std::vector<Stroke> strokes;
    const Row* above = nullptr;
    int shape = 0;
    for (const Row& row : rows) {
        source.moveTo(row.offset);
        if (liftsThePen(row, columns))
            continue;
        const auto x = parseLocalNumber(row[columns.x]);
        const auto y = parseLocalNumber(row[columns.y]);
        if (!x || !y)
            source.fail("expected the x and y of a point, but found " +
                        inQuotes(trimmed(source.text().substr(row.offset, row.end - row.offset))));
        const auto changes = [&](std::size_t column) { return row[column] != (*above)[column]; };
        const auto restarts = [&](std::size_t column) { return row[column] == rows[0][column]; };
        const bool another =
            above && (std::ranges::any_of(columns.shape, changes) || std::ranges::any_of(columns.counters, restarts));
        shape += another ? 1 : 0;
        if (another || !above || above + 1 != &row || linesBetween(source, *above, row) > usualGap)
            strokes.push_back(
                {.shape = shape, .name = columns.shape.empty() ? "" : std::string(row[columns.shape[0]])});
        strokes.back().points.push_back({*x, *y});
        above = &row;
    }
    return strokes;
}

/// A stray empty row cuts an outline into parts, each of which goes on where the last one stopped.
std::vector<Stroke> mendedOutlines(Source& source, std::vector<Stroke> parts) {
    // A cut is about one step wide, and small beside the outline. Wider limits would join veins that end near others.
    constexpr double mostSteps = 2;
    constexpr double mostOfSize = 0.1;
    std::vector<Stroke> strokes;
    std::int64_t cuts = 0;
    for (std::size_t first = 0, end = 1; first < parts.size(); first = end++) {
        Stroke whole = parts[first];
        double widest = 0;
        for (; end < parts.size() && parts[end].shape == whole.shape; ++end) {
            const Polygon& next = parts[end].points;
            const double gap = length(next.front() - whole.points.back());
            const bool goesOn = gap < length(whole.points.front() - whole.points.back()) || whole.points.size() <= 2;
            if (gap == 0 || !goesOn ||
                gap > mostSteps * std::max(longestStep(parts[end - 1].points), longestStep(next)))
                break;
            widest = std::max(widest, gap);
            whole.points.insert(whole.points.end(), next.begin(), next.end());
        }
        const Box box = boxAround(whole.points);
        if (endsNearItsStart(whole.points) && widest <= mostOfSize * length(box.high - box.low)) {
            cuts += static_cast<std::int64_t>(end - first - 1);
            strokes.push_back(std::move(whole));
        } else {
            std::ranges::move(std::span(parts).subspan(first, end - first), std::back_inserter(strokes));
        }
    }
    if (cuts > 0)
        source.note("Read past " + counted(cuts, "gap") + " between rows, since the outline goes on there.");
    return strokes;
}

/// A gap is stray too if it would leave a point by itself, or lies within a line that has a name.
std::vector<Stroke> mendedLines(Source& source, std::vector<Stroke> parts) {
    const auto isNamedLine = [](const Stroke& part) { return !part.name.empty() && !endsNearItsStart(part.points); };
    std::vector<Stroke> strokes;
    for (Stroke& part : parts) {
        Stroke* last = strokes.empty() || strokes.back().shape != part.shape ? nullptr : &strokes.back();
        if (last != nullptr && (last->points.size() == 1 || (part.points.size() == 1 && &part == &parts.back()) ||
                                (isNamedLine(*last) && isNamedLine(part))))
            last->points.insert(last->points.end(), part.points.begin(), part.points.end());
        else
            strokes.push_back(std::move(part));
    }
    if (const auto cuts = std::ssize(parts) - std::ssize(strokes); cuts > 0)
        source.note("Read past " + counted(cuts, "gap") + " between rows, since the line goes on there.");
    return strokes;
}

} // namespace

Sketch readCoordinateTable(Source& source) {
    const Table table(source, [](const Row& row) { return namesCoordinates(row) || namesSegmentEnds(row); });
    const std::optional<Row>& header = table.header();
    std::vector<Row> rows;
    table.forEachRow(0.8, [&](const Row& row) { rows.push_back(row); });
    if (rows.empty())
        return {};
    if (!header)
        dropTitles(source, rows);
    if (std::optional<Sketch> segments = segmentsIn(source, header, rows))
        return std::move(*segments);
    const CoordinateColumns columns = findCoordinateColumns(source, header, rows);
    refuseGroupedThousands(source, rows, columns);

    // napari says of each shape whether it is a line.
    const auto type = header ? columnNamed(*header, {"shapetype"}) : std::nullopt;
    Sketch sketch{mendedLines(source, mendedOutlines(source, strokesIn(source, rows, columns)))};
    sketch.mayBeLinks = !header || (header->fields.size() > 2 && !type && columns.shape.empty());
    auto row = rows.begin();
    for (Stroke& stroke : sketch.strokes) {
        const std::string_view kind = type ? (*row)[*type] : "";
        row += std::ssize(stroke.points);
        if (!header)
            refuseNodeNumbers(source, stroke.points);
        stroke.guessed = kind.empty();
        stroke.closed = kind.empty() ? endsNearItsStart(stroke.points) : !isAnyOf(kind, {"line", "path"});
        if (Polygon& box = stroke.points; kind == "ellipse" && box.size() == 4) {
            constexpr int corners = 72;
            Polygon ellipse = regularPolygon({0.5, 0.5}, 0.5, corners);
            for (Point& at : ellipse)
                at = box[0] + (box[1] - box[0]) * at.x + (box[3] - box[0]) * at.y;
            box = std::move(ellipse);
        }
    }
    return sketch;
}

} // namespace midrib
