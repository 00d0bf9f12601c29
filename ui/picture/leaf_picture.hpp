// The one painter of leaves, behind the canvas, PNG, SVG, PDF and the clipboard.
#pragma once

#include "picture/style.hpp"
#include "picture/viewport.hpp"

#include <memory>

class QPainter;

namespace midrib {

struct LegendEntry;

/// Cells that call for attention.
struct Highlights {
    std::vector<Cell> unsupplied;
    std::vector<Cell> loose;
    std::vector<Cell> indirect;
    std::vector<Cell> oversized;
    std::vector<Cell> culprits;
    std::vector<Cell> selection;
};

/// Keeps its own copy of what it draws, so it can be built on a worker thread and then moved. One thread may use it
/// at a time. Cells that the leaf does not have are ignored in every list.
class LeafPicture {
public:
    LeafPicture();
    explicit LeafPicture(const Problem& problem, std::span<const Cell> vein = {}, const PictureStyle& style = {});
    LeafPicture(LeafPicture&&) noexcept;
    LeafPicture& operator=(LeafPicture&&) noexcept;
    ~LeafPicture();

    /// Takes the leaf and the question, and clears the vein and the highlights. On a lattice this is quick enough for
    /// every frame of a brush stroke. A free leaf's Voronoi cells take longer, and a leaf with no positions is laid
    /// out first.
    void setProblem(const Problem& problem);
    /// Takes the underlay, the traced veins and the question.
    void setSpecimen(const Problem& problem);
    /// Takes the root, reach, variant, required and forbidden cells alone.
    void setQuestion(const Problem& problem);
    void setVein(std::span<const Cell> vein);
    void setHighlights(Highlights highlights);
    void setStyle(const PictureStyle& style);
    [[nodiscard]] const PictureStyle& style() const;
    /// Makes the colour scale run at least this far, so that several pictures can share one legend.
    void extendScale(int high);
    /// The value at which the colour scale ends, or 0 if there is none.
    [[nodiscard]] int scaleEnd() const;

    /// Fills `area` with the background and the part of the leaf that falls in it.
    void paint(QPainter& painter, const QRectF& area, const Viewport& viewport) const;
    [[nodiscard]] std::vector<LegendEntry> legend() const;

    /// All that is drawn, in the leaf's plane. It has an area even for an empty leaf.
    [[nodiscard]] Box bounds() const;
    /// The usual distance between neighbours.
    [[nodiscard]] double spacing() const;
    /// Whether the leaf is drawn as nodes and links, on request or because it is no tissue.
    [[nodiscard]] bool drawnAsGraph() const;
    [[nodiscard]] Point centre(Cell cell) const;
    /// The shape that the cell is drawn as.
    [[nodiscard]] Polygon outline(Cell cell) const;
    [[nodiscard]] std::optional<Cell> cellAt(Point point) const;
    /// The link, present or cut, whose wall or line is nearest to the point, if within half a spacing.
    [[nodiscard]] std::optional<Link> linkAt(Point point) const;
    /// Links to the nearest vein cell, or noValue.
    [[nodiscard]] int distanceToVein(Cell cell) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace midrib
