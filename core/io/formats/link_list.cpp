// A list with the two cells of one link on each line: CSV, TSV or plain text.
#include "io/attributes.hpp"
#include "io/csv.hpp"
#include "io/formats/all.hpp"
#include "io/formats/cell_table.hpp"
#include "io/formats/link_list_start.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

#include <algorithm>

namespace midrib {
namespace {

struct Ends {
    std::size_t source = 0;
    std::size_t target = 1;
};

std::optional<Ends> endsIn(const Row& header) {
    const auto source = columnNamed(header, {"source", "from", "src", "sourceid", "sourcenode", "fromid", "fromnode",
                                             "fromnodeid", "quelle", "von"});
    const auto target = columnNamed(header, {"target", "to", "dst", "dest", "destination", "targetid", "targetnode",
                                             "toid", "tonode", "tonodeid", "ziel", "nach"});
    if (source && target)
        return Ends{*source, *target};
    const auto neighbour = columnNamed(header, {"neighbour", "neighbor", "neighbourid", "neighborid", "neighborlabel"});
    if (const auto cell = idColumn(header); cell && neighbour)
        return Ends{*cell, *neighbour};
    return std::nullopt;
}

/// "cell1,cell2" may be a header or a link, so it only counts as a header beside the name of another column.
std::optional<Ends> numberedEndsIn(const Row& header) {
    const auto one = columnNamed(header, {"node1", "cell1", "vertex1", "label1", "id1", "nodea", "cella", "u"});
    const auto other = columnNamed(header, {"node2", "cell2", "vertex2", "label2", "id2", "nodeb", "cellb", "v"});
    if (!one || !other || std::max(*one, *other) < 2 || parseLocalNumber(header[0]))
        return std::nullopt;
    return Ends{*one, *other};
}

bool isCentresHeader(const Row& row) {
    const auto has = [&](CellField field) {
        return std::any_of(row.fields.begin(), row.fields.end(),
                           [&](const std::string& name) { return cellFieldNamed(name) == field; });
    };
    return idColumn(row) && has(CellField::X) && has(CellField::Y);
}

bool isKnownHeader(const Row& row) {
    return endsIn(row) || numberedEndsIn(row) || isCellTableHeader(row) || isCentresHeader(row);
}

// The count of lines is quick to take, and only where it is past the limit is there a need to count the rows.
void refuseTooManyLinks(const Source& source, const Table& table) {
    if (std::count(source.text().begin(), source.text().end(), '\n') < maxLinks)
        return;
    std::int64_t links = 0;
    table.forEachRow(0.3, [&](const Row& row) { source.checkLinks(links += row.fields.size() > 1); });
}

LeafFile readLinks(Source& source, const Table& table, Ends ends, std::optional<NumberedCells> numbered) {
    LeafBuilder builder(source);
    if (numbered)
        builder.addNumbered(numbered->first, numbered->count);
    const auto cellOf = [&](std::string_view id) {
        return numbered ? static_cast<Cell>(*parseInteger(id) - numbered->first) : builder.add(withoutFormulaGuard(id));
    };
    Tally loneCells;
    Tally wideRows;
    table.forEachRow(0.9, [&](const Row& row) {
        if (row[ends.source].empty() || (!row.separated && table.separator() != ' '))
            source.fail("expected the two cells of a link, but found " +
                        inQuotes(trimmed(source.text().substr(row.offset, row.end - row.offset))));
        const Cell cell = cellOf(row[ends.source]);
        if (row[ends.target].empty())
            loneCells.add(source);
        else
            builder.link(cell, cellOf(row[ends.target]));
        if (!table.header() && row.fields.size() > 2)
            wideRows.add(source);
    });
    loneCells.tell(source, "Took", "line", "with one id as a cell without links");
    wideRows.tell(source, "Took the first two columns as the link, and ignored the rest, in", "line");
    return builder.finish();
}

} // namespace

LeafFile readTable(Source& source) {
    Table table(source, isKnownHeader);
    const std::optional<Row>& header = table.header();
    if (header && isCellTableHeader(*header))
        return readCellTable(source, table);
    refuseTooManyLinks(source, table);
    if (!header) {
        const auto numbered = skipToLinks(source, table);
        return readLinks(source, table, {}, numbered);
    }
    const auto ends = endsIn(*header) ? endsIn(*header) : numberedEndsIn(*header);
    if (!ends)
        source.refuse("this is a table of cell centres, with no links; open the cell graph, and give this table as "
                      "its positions");
    return readLinks(source, table, *ends, std::nullopt);
}

std::string writeLinkList(const LeafFile& file, char separator) {
    const Leaf& leaf = file.problem.leaf;
    std::vector<std::string> fields;
    for (const std::string& id : leaf.ids)
        fields.push_back(csvField(id, separator));

    // In plain text the header is a comment, which networkx and igraph skip.
    std::string text = (separator == ' ' ? "# source" : "source") + std::string(1, separator) + "target\n";
    std::vector<bool> linked(leaf.size());
    for (const Link& link : leaf.links) {
        text.append(fields[link.a]).append(1, separator).append(fields[link.b]) += '\n';
        linked[link.a] = linked[link.b] = true;
    }
    for (Cell cell = 0; cell < leaf.size(); ++cell)
        if (!linked[cell])
            text.append(fields[cell]).append(separator == ' ' ? 0 : 1, separator) += '\n';
    return text;
}

} // namespace midrib
