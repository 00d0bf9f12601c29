#include "io/building/centres.hpp"

#include "io/attributes.hpp"
#include "io/building/placement.hpp"
#include "io/limits.hpp"
#include "io/text/csv.hpp"
#include "io/text/table.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <cmath>

namespace midrib {
namespace {

struct Columns {
    std::size_t id = 0;
    std::size_t x = 1;
    std::size_t y = 2;
    std::optional<std::size_t> z;
};

std::optional<Columns> columnsIn(const Row& header) {
    const auto columnOf = [&](CellField field) {
        return std::find_if(header.fields.begin(), header.fields.end(),
                            [&](const std::string& name) { return cellFieldNamed(name) == field; }) -
               header.fields.begin();
    };
    const std::size_t x = columnOf(CellField::X);
    const std::size_t y = columnOf(CellField::Y);
    const std::size_t id = idColumn(header).value_or(0);
    if (std::max(x, y) == header.fields.size() || id == x || id == y)
        return std::nullopt;
    return Columns{id, x, y, columnNamed(header, {"centerz", "centrez", "centroidz", "z"})};
}

Columns columnsOf(Source& source, const Table& table) {
    if (table.header())
        return *columnsIn(*table.header());
    const std::vector<Row> rows = table.sample();
    if (rows.empty() || rows[0].fields.size() > 4 || !parseLocalNumber(rows[0][1]) || !parseLocalNumber(rows[0][2]))
        source.refuse("this is no table of cell centres: it needs columns such as Label, Center_X and Center_Y");
    source.note("The table of centres has no header. Its columns were taken as id, x and y.");
    return {};
}

std::string unitIn(const std::optional<Row>& header) {
    if (header)
        for (const std::string& name : header->fields)
            for (const char* micrometre : {"\u00B5m", "\u03BCm", "\u039Cm", "(um", "[um"})
                if (lowered(name).find(micrometre) != std::string::npos)
                    return "µm";
    return {};
}

// A spreadsheet or pandas may have turned the label 114 into 114.0.
std::optional<Cell> cellCalled(const IdIndex& index, std::string_view id) {
    if (const auto cell = index.find(withoutFormulaGuard(id)))
        return cell;
    const auto number = parseLocalNumber(id);
    if (!number || std::abs(*number) > maxCoordinate || *number != std::floor(*number))
        return std::nullopt;
    return index.find(std::to_string(static_cast<std::int64_t>(*number)));
}

double coordinateIn(const Source& source, std::string_view field) {
    const auto number = parseLocalNumber(field);
    if (!number || std::abs(*number) > maxCoordinate)
        source.fail("expected a coordinate, but found " + (field.empty() ? "nothing" : inQuotes(field)));
    return *number;
}

std::vector<Point> readCentres(Source& source, const Table& table, const Leaf& leaf) {
    const Columns columns = columnsOf(source, table);
    const IdIndex index(leaf.ids);
    std::vector<Point> centres(leaf.size(), nowhere);
    std::vector<double> heights(leaf.size());
    std::int64_t found = 0;
    Tally strangers;
    table.forEachRow(0.9, [&](const Row& row) {
        const auto cell = cellCalled(index, row[columns.id]);
        if (!cell)
            return strangers.add(source);
        if (!std::isnan(centres[*cell].x))
            source.fail("this is a second row for the cell " + inQuotes(row[columns.id]));
        centres[*cell] = {coordinateIn(source, row[columns.x]), coordinateIn(source, row[columns.y])};
        heights[*cell] = columns.z && !row[*columns.z].empty() ? coordinateIn(source, row[*columns.z]) : 0;
        ++found;
    });
    if (2 * found < leaf.size())
        source.refuse("this table belongs to another leaf: it has centres for " + std::to_string(found) + " of " +
                      counted(leaf.size(), "cell"));
    strangers.tell(source, "Ignored", "row", "of the table of centres that name no cell of the leaf");
    viewFlatSide(centres, heights, source);
    return centres;
}

} // namespace

void applyCentres(LeafFile& file, std::string bytes, const std::filesystem::path& name, const ReadOptions& options) {
    Source source(std::move(bytes), name, options);
    source.decode();
    const Table table(source, [](const Row& row) { return columnsIn(row).has_value(); });
    const Leaf& old = file.problem.leaf;
    Leaf leaf{.ids = old.ids, .links = old.links, .positions = readCentres(source, table, old)};
    leaf.unit = unitIn(table.header());
    std::vector<std::string> notes = source.notes();
    completePositions(leaf, notes);
    if (leaf.positions.empty())
        source.refuse("the table puts all cells in one place");
    recogniseLattice(leaf, notes);
    if (!old.outlines.empty() || !old.margin.empty())
        notes.emplace_back("The outlines were dropped, since they do not fit the new centres.");

    file.problem.leaf = std::move(leaf);
    file.wantsPositions = false;
    file.notes.insert(file.notes.end(), notes.begin(), notes.end());
}

void applyCentres(LeafFile& file, const std::filesystem::path& table, const ReadOptions& options) {
    applyCentres(file, loadBytes(table, options.stop), table, options);
}

} // namespace midrib
