// Selecting cells, and carrying them to another place.
#include "canvas/canvas.hpp"
#include "canvas/overlay.hpp"
#include "canvas/tools/tools.hpp"
#include "document/edits.hpp"

namespace midrib {
namespace {

constexpr std::size_t mostGhostCells = 2000;

Polygon rectangleBetween(Point a, Point b) {
    return {a, {b.x, a.y}, b, {a.x, b.y}};
}

/// Shows where the clip would land: cell by cell or, if that is too many for one frame, as its box.
void paintGhost(Overlay& overlay, const Pen& pen, const CellClip& clip, Point shift) {
    Box box;
    for (const CellRecord& cell : clip.cells) {
        box.add(cell.position + shift);
        if (clip.cells.size() > mostGhostCells)
            continue;
        Polygon shape = cell.outline.empty() ? pen.grid.shape(cell.position) : cell.outline;
        for (Point& corner : shape)
            corner = corner + shift;
        overlay.shape(shape);
    }
    if (clip.cells.size() > mostGhostCells)
        overlay.dashedShape(rectangleBetween(box.low, box.high));
}

class SelectTool : public Tool {
public:
    using Tool::Tool;

    void press(const PointerEvent& event) override {
        const Document& document = canvas().document();
        const std::optional<Cell> cell = canvas().picture().cellAt(event.at);
        start_ = event.at;
        if (cell && document.leaf().has(*cell, CellMark::Selected) && !event.modifiers && !event.opposite)
            carried_ = clipOf(document.leaf(), document.selection());
    }
    void release(const PointerEvent& event) override {
        Document& document = canvas().document();
        if (std::exchange(carried_, std::nullopt) && event.dragged)
            document.extendStroke(tr("Move Cells"), [&](EditableLeaf& leaf) {
                moveCells(leaf, document.selection(), event.at - start_);
            });
        else
            select(event);
    }
    void cancel() override { carried_.reset(); }
    void paint(Overlay& overlay, const PointerEvent& pointer, bool held) override {
        if (held && carried_)
            paintGhost(overlay, canvas().pen(), *carried_,
                       snappedShift(canvas().document().leaf(), pointer.at - start_));
        else if (held)
            overlay.dashedShape(rectangleBetween(start_, pointer.at));
    }

private:
    void select(const PointerEvent& event) {
        Document& document = canvas().document();
        std::vector<Cell> picked;
        if (event.dragged)
            picked = cellsWithin(document.leaf(), rectangleBetween(start_, event.at));
        else if (const std::optional<Cell> cell = canvas().picture().cellAt(event.at))
            picked = {*cell};

        std::vector<Cell> cells;
        if (event.opposite || event.modifiers & Qt::ControlModifier)
            std::ranges::set_difference(document.selection(), picked, std::back_inserter(cells));
        else if (event.modifiers & Qt::ShiftModifier)
            std::ranges::set_union(document.selection(), picked, std::back_inserter(cells));
        else
            cells = std::move(picked);
        document.select(cells);
    }

    Point start_;
    std::optional<CellClip> carried_;
};

class PasteTool : public Tool {
public:
    PasteTool(Canvas& canvas, CellClip clip) : Tool(canvas), clip_(std::move(clip)), middle_(clip_.middle()) {}

    void release(const PointerEvent& event) override {
        if (event.opposite)
            return;
        clip_.transform({1, 1}, shiftTo(event.at));
        canvas().document().extendStroke(tr("Paste"), [&](EditableLeaf& leaf) { putClip(leaf, clip_); });
    }
    void paint(Overlay& overlay, const PointerEvent& pointer, bool) override {
        paintGhost(overlay, canvas().pen(), clip_, shiftTo(pointer.at));
    }

private:
    [[nodiscard]] Point shiftTo(Point at) const { return snappedShift(canvas().document().leaf(), at - middle_); }

    CellClip clip_;
    Point middle_;
};

} // namespace

std::unique_ptr<Tool> makeSelectTool(Canvas& canvas) {
    return std::make_unique<SelectTool>(canvas);
}

std::unique_ptr<Tool> makePasteTool(Canvas& canvas, CellClip clip) {
    return std::make_unique<PasteTool>(canvas, std::move(clip));
}

} // namespace midrib
