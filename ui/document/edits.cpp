#include "document/edits.hpp"

#include "document/free_growth.hpp"
#include "geometry/side_index.hpp"
#include "model/pieces.hpp"
#include "shapes/specimen.hpp"

#include <unordered_set>

namespace midrib {
namespace {

/// Links a cell to those on the sites around it that are numbered below `limit`.
void linkToLattice(EditableLeaf& leaf, Cell cell, Cell limit) {
    const Lattice lattice = leaf.leaf().lattice;
    const Site site = siteAt(lattice, leaf.leaf().positions[cell]);
    for (const Site step : neighbourSteps(lattice))
        if (const std::optional<Cell> other = leaf.cellOn(site + step); other && *other < limit)
            leaf.setLinked(*other, cell, true);
}

/// Moves the clip's cells onto the leaf's sites and empties those. Returns the site that the root was taken from.
std::optional<Site> makeRoom(EditableLeaf& leaf, std::vector<CellRecord>& cells) {
    const Lattice lattice = leaf.leaf().lattice;
    std::optional<Site> rootSite;
    for (CellRecord& cell : cells) {
        const Site site = siteAt(lattice, cell.position);
        cell.position = centreOf(lattice, site);
        if (const std::optional<Cell> covered = leaf.cellOn(site)) {
            if (covered == leaf.root())
                rootSite = site;
            leaf.removeCell(*covered);
        }
    }
    return rootSite;
}

void transformCells(EditableLeaf& leaf, std::span<const Cell> cells, Point factor, Point shift) {
    CellClip clip = clipOf(leaf, cells);
    clip.transform(factor, snappedShift(leaf, shift));
    if (std::optional<Specimen> specimen = leaf.leaf().specimen; specimen && std::ssize(cells) == leaf.size()) {
        transform(*specimen, factor, snappedShift(leaf, shift));
        leaf.setSpecimen(std::move(specimen));
    }
    if (leaf.onLattice()) {
        removeCells(leaf, {cells.begin(), cells.end()});
        putClip(leaf, clip);
        return;
    }
    for (std::size_t at = 0; at < cells.size(); ++at) {
        leaf.dropMargin();
        leaf.placeCell(cells[at], clip.cells[at].position, clip.cells[at].outline);
    }
}

} // namespace

void growCells(EditableLeaf& leaf, std::span<const Point> points, double spacing) {
    if (!leaf.onLattice())
        return growFreeCells(leaf, points, spacing);
    const Lattice lattice = leaf.leaf().lattice;
    for (const Point point : points)
        if (const Site site = siteAt(lattice, point); !leaf.cellOn(site)) {
            leaf.dropMargin();
            const Cell cell = leaf.addCell({.position = centreOf(lattice, site)});
            linkToLattice(leaf, cell, cell);
        }
}

void removeCells(EditableLeaf& leaf, std::vector<Cell> cells) {
    // From the highest number down, no cell that is still to go gets a new number.
    std::ranges::sort(cells, std::greater());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    for (const Cell cell : cells) {
        leaf.dropMargin();
        leaf.removeCell(cell);
    }
}

std::vector<Cell> cellsWithin(const EditableLeaf& leaf, const Polygon& shape) {
    const SideIndex inside(shape);
    std::vector<Cell> cells;
    for (Cell cell = 0; cell < leaf.size(); ++cell)
        if (inside.contains(leaf.leaf().positions[cell]))
            cells.push_back(cell);
    return cells;
}

std::vector<Cell> pieceAround(const EditableLeaf& leaf, Cell cell) {
    std::vector<Cell> piece{cell};
    std::unordered_set<Cell> seen{cell};
    for (std::size_t next = 0; next < piece.size(); ++next)
        for (const Cell other : leaf.neighbours(piece[next]))
            if (seen.insert(other).second)
                piece.push_back(other);
    return piece;
}

std::vector<Cell> strayCells(const Problem& problem) {
    std::vector<Cell> strays;
    if (problem.leaf.size() == 0)
        return strays;
    const std::vector<Cell> kept = rootPiece(problem);
    for (Cell cell = 0; cell < problem.leaf.size(); ++cell)
        if (!std::ranges::binary_search(kept, cell))
            strays.push_back(cell);
    return strays;
}

void moveRoot(EditableLeaf& leaf, Cell cell) {
    if (leaf.root() == cell)
        return;
    leaf.setRoot(cell);
    if (leaf.leaf().specimen && leaf.leaf().specimen->base)
        changeSpecimen(leaf,
                       [&](Specimen& specimen) { specimen.base = pixelOf(specimen, leaf.leaf().positions[cell]); });
}

void changeSpecimen(EditableLeaf& leaf, const std::function<void(Specimen&)>& change) {
    Specimen specimen = specimenOf(leaf.leaf());
    change(specimen);
    leaf.setSpecimen(std::move(specimen));
}

void setDrawnVein(EditableLeaf& leaf, std::optional<std::span<const Cell>> cells) {
    for (const Cell cell : leaf.cellsWith(CellMark::Drawn))
        leaf.setMark(cell, CellMark::Drawn, false);
    for (const Cell cell : cells.value_or(std::span<const Cell>()))
        leaf.setMark(cell, CellMark::Drawn, true);
    leaf.setDrawsVein(cells.has_value());
}

Point CellClip::middle() const {
    Box box;
    for (const CellRecord& cell : cells)
        box.add(cell.position);
    return box.centre();
}

void CellClip::transform(Point factor, Point shift) {
    const auto move = [&](Point& point) { point = Point{point.x * factor.x, point.y * factor.y} + shift; };
    for (CellRecord& cell : cells) {
        move(cell.position);
        std::ranges::for_each(cell.outline, move);
        if (factor.x * factor.y < 0)
            std::ranges::reverse(cell.outline);
    }
}

CellClip clipOf(const EditableLeaf& leaf, std::span<const Cell> cells) {
    CellClip clip{.lattice = leaf.leaf().lattice};
    std::unordered_map<Cell, Cell> inClip;
    for (const Cell cell : cells) {
        const Cell copy = static_cast<Cell>(clip.cells.size());
        for (const Cell other : leaf.neighbours(cell))
            if (const auto found = inClip.find(other); found != inClip.end())
                clip.links.push_back({found->second, copy});
        if (cell == leaf.root())
            clip.root = copy;
        inClip.emplace(cell, copy);
        clip.cells.push_back(leaf.record(cell));
    }
    return clip;
}

Point snappedShift(const EditableLeaf& leaf, Point shift) {
    return leaf.onLattice() ? centreOf(leaf.leaf().lattice, siteAt(leaf.leaf().lattice, shift)) : shift;
}

void putClip(EditableLeaf& leaf, const CellClip& clip) {
    const Lattice lattice = leaf.leaf().lattice;
    const bool keepsLinks = !leaf.onLattice() || lattice == clip.lattice;
    std::vector<CellRecord> records = clip.cells;
    const std::optional<Site> rootSite = leaf.onLattice() ? makeRoom(leaf, records) : std::nullopt;

    const Cell first = leaf.size();
    std::vector<Cell> added;
    for (CellRecord& record : records) {
        leaf.dropMargin();
        // Cells from another lattice can land on one site.
        const auto twin = leaf.onLattice() ? leaf.cellOn(siteAt(lattice, record.position)) : std::nullopt;
        added.push_back(twin ? *twin : leaf.addCell(std::move(record)));
        if (leaf.onLattice())
            linkToLattice(leaf, added.back(), keepsLinks ? first : leaf.size());
    }
    if (keepsLinks)
        for (const Link link : clip.links)
            leaf.setLinked(added[link.a], added[link.b], true);
    if (!leaf.onLattice())
        linkToTouchingCells(leaf, first);

    if (rootSite)
        leaf.setRoot(leaf.cellOn(*rootSite));
    else if (clip.root && !leaf.root())
        leaf.setRoot(added[*clip.root]);
    leaf.markOnly(CellMark::Selected, added);
}

void moveCells(EditableLeaf& leaf, std::span<const Cell> cells, Point shift) {
    if (snappedShift(leaf, shift) != Point())
        transformCells(leaf, cells, {1, 1}, shift);
}

void flipCells(EditableLeaf& leaf, std::span<const Cell> cells, Qt::Orientation orientation) {
    const Point middle = clipOf(leaf, cells).middle();
    if (orientation == Qt::Horizontal)
        transformCells(leaf, cells, {-1, 1}, {2 * middle.x, 0});
    else
        transformCells(leaf, cells, {1, -1}, {0, 2 * middle.y});
}

void requireCells(EditableLeaf& leaf, std::span<const Cell> cells) {
    for (const Cell cell : cells) {
        leaf.setMark(cell, CellMark::Forbidden, false);
        leaf.setMark(cell, CellMark::Required, true);
    }
}

} // namespace midrib
