#include "solve/ilp/thesis/separators.hpp"

#include "model/boost_graph.hpp"

namespace midrib::ilp {

std::vector<Cell> Separators::between(std::span<const Cell> piece, Cell other) const {
    budget_.poll();
    // The search takes black cells for visited, so it stops at the piece's neighbours, as if their links were removed.
    std::vector<boost::default_color_type> colours(instance_.size(), boost::white_color);
    for (const Cell cell : piece)
        for (const Cell next : instance_.graph.neighbours(cell))
            colours[next] = boost::black_color;
    const std::vector<boost::default_color_type> walls = colours;

    std::vector<Cell> separator;
    searchBreadthFirst(instance_.graph, {&other, 1}, colours, boost::on_black_target(), [&](Link link) {
        if (walls[link.b] == boost::black_color)
            separator.push_back(link.b);
    });
    std::sort(separator.begin(), separator.end());
    separator.erase(std::unique(separator.begin(), separator.end()), separator.end());
    return separator;
}

std::vector<Cut> Separators::violatedBy(std::span<const double> point) const {
    std::vector<char> chosen(instance_.size());
    for (Cell cell = 0; cell < instance_.size(); ++cell)
        chosen[cell] = static_cast<char>(point[cell] > 1e-3 || cell == instance_.root);
    const Pieces pieces = findPieces(instance_.graph, chosen);
    if (pieces.count() <= 1)
        return {};
    std::vector<std::vector<Cell>> cellsOf(pieces.count());
    for (Cell cell = 0; cell < instance_.size(); ++cell)
        if (chosen[cell] != 0)
            cellsOf[pieces.of[cell]].push_back(cell);

    const auto strongest = [&](const std::vector<Cell>& piece) {
        return *std::max_element(piece.begin(), piece.end(), [&](Cell a, Cell b) { return point[a] < point[b]; });
    };
    const Cell root = instance_.root.value_or(
        static_cast<Cell>(std::max_element(point.begin(), point.begin() + instance_.size()) - point.begin()));
    const std::vector<Cell>& rootPiece = cellsOf[pieces.of[root]];
    constexpr std::size_t mostEntries = 1'000'000; // the pieces of a large leaf that are left over wait their turn
    std::size_t entries = 0;
    std::vector<Cut> rows;
    const auto addRows = [&](const std::vector<Cell>& piece, Cell other) {
        const std::vector<Cell> separator = between(piece, other);
        for (std::size_t index = 0; index < piece.size() && entries < mostEntries; ++index) {
            Row row = separatorRow(separator, piece[index], other);
            entries += row.terms.size();
            if (row.violation(point) > 0.1)
                rows.push_back({std::move(row)});
        }
    };
    for (const std::vector<Cell>& piece : cellsOf)
        if (&piece != &rootPiece && entries < mostEntries) {
            addRows(piece, root);
            addRows(rootPiece, strongest(piece));
        }
    return rows;
}

Row separatorRow(std::span<const Cell> separator, Cell a, Cell b) {
    return std::move(Row{{{a, -1}, {b, -1}}, -1}.add(separator));
}

} // namespace midrib::ilp
