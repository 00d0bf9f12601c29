// The edits behind the tools and the menus, built from EditableLeaf's steps.
#pragma once

#include "document/editable_leaf.hpp"
#include "shapes/site_grid.hpp"

#include <QtCore/qnamespace.h>

namespace midrib {

/// Adds a cell at each point that is not taken, linked to the cells around it.
void growCells(EditableLeaf& leaf, std::span<const Point> points, double spacing);
void removeCells(EditableLeaf& leaf, std::vector<Cell> cells);
/// The cells whose centres lie inside a closed line. Sorted.
std::vector<Cell> cellsWithin(const EditableLeaf& leaf, const Polygon& shape);
/// The cells that are connected to this one, itself included.
std::vector<Cell> pieceAround(const EditableLeaf& leaf, Cell cell);
/// The cells outside the root's piece or, with no root, outside the largest piece.
std::vector<Cell> strayCells(const Problem& problem);
/// Sets the root, and has the traced veins start there too.
void moveRoot(EditableLeaf& leaf, Cell cell);
/// The leaf gets a specimen if it has none.
void changeSpecimen(EditableLeaf& leaf, const std::function<void(Specimen&)>& change);
/// Makes these cells the vein that is drawn by hand. With none given, there is no such vein any more.
void setDrawnVein(EditableLeaf& leaf, std::optional<std::span<const Cell>> cells);

/// Cells apart from their leaf, with the links among them.
struct CellClip {
    Lattice lattice = Lattice::None;
    std::vector<CellRecord> cells;
    std::vector<Link> links;
    std::optional<Cell> root;

    [[nodiscard]] Point middle() const;
    /// Moves each point p to (p.x * factor.x, p.y * factor.y) + shift.
    void transform(Point factor, Point shift);
};

CellClip clipOf(const EditableLeaf& leaf, std::span<const Cell> cells);
/// The nearest shift that keeps cells on the leaf's lattice, if it has one.
Point snappedShift(const EditableLeaf& leaf, Point shift);
/// Adds the clip's cells, links them to those that they touch, and selects them. On a lattice they replace the cells
/// that they land on.
void putClip(EditableLeaf& leaf, const CellClip& clip);
void moveCells(EditableLeaf& leaf, std::span<const Cell> cells, Point shift);
void flipCells(EditableLeaf& leaf, std::span<const Cell> cells, Qt::Orientation orientation);
/// Makes them “must be vein”.
void requireCells(EditableLeaf& leaf, std::span<const Cell> cells);

} // namespace midrib
