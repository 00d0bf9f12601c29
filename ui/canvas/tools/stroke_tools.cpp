// The tools that act on every cell that the pointer passes over.
#include "canvas/canvas.hpp"
#include "canvas/overlay.hpp"
#include "canvas/tools/tools.hpp"
#include "document/edits.hpp"

namespace midrib {
namespace {

/// Joins the pointer's places up into lines, so that a fast stroke leaves no gaps.
class StrokeTool : public Tool {
public:
    using Tool::Tool;

    void press(const PointerEvent& event) override {
        pen_ = choosePen();
        if (!last_ || !(event.modifiers & Qt::ShiftModifier))
            last_ = event.at;
        drag(event);
    }
    void drag(const PointerEvent& event) override {
        stroke(pen_, *last_, event.at, event.opposite);
        last_ = event.at;
    }

protected:
    [[nodiscard]] virtual Pen choosePen() const { return canvas().pen(); }
    virtual void stroke(const Pen& pen, Point from, Point to, bool opposite) = 0;

private:
    Pen pen_;
    std::optional<Point> last_;
};

class BrushTool : public StrokeTool {
public:
    BrushTool(Canvas& canvas, bool erases) : StrokeTool(canvas), erases_(erases) {}

    void paint(Overlay& overlay, const PointerEvent& pointer, bool) override {
        overlay.brush(choosePen(), pointer.at,
                      erases_ != pointer.opposite ? Overlay::Tone::Removes : Overlay::Tone::Adds);
    }

private:
    void stroke(const Pen& pen, Point from, Point to, bool opposite) override {
        if (erases_ != opposite)
            canvas().document().extendStroke(tr("Erase"),
                                             [&](EditableLeaf& leaf) { removeCells(leaf, pen.cellsAlong(from, to)); });
        else
            canvas().document().extendStroke(tr("Paint"), [&](EditableLeaf& leaf) {
                growCells(leaf, pen.placesFor(pen.grid.along(from, to, pen.size)), pen.grid.spacing);
            });
    }

    bool erases_;
};

/// A drag marks cells, also when it starts on a marked one. A click on a marked cell takes the mark off.
class MarkTool : public StrokeTool {
public:
    MarkTool(Canvas& canvas, CellMark mark, QString name) : StrokeTool(canvas), mark_(mark), name_(std::move(name)) {}

    void press(const PointerEvent& event) override {
        Document& document = canvas().document();
        const std::optional<Cell> cell = canvas().picture().cellAt(event.at);
        const bool drawsLine = event.modifiers & Qt::ShiftModifier;
        const std::vector<Cell> marked =
            mark_ == CellMark::Drawn ? canvas().session().shownVein() : document.leaf().cellsWith(mark_);
        pressedMarked_ = cell && !drawsLine && std::ranges::binary_search(marked, *cell);
        StrokeTool::press(event);
    }
    void release(const PointerEvent& event) override {
        if (pressedMarked_ && !event.dragged)
            stroke(choosePen(), event.at, event.at, true);
    }
    void paint(Overlay& overlay, const PointerEvent& pointer, bool) override {
        const Pen pen = choosePen();
        const auto tone = pointer.opposite ? Overlay::Tone::Removes : Overlay::Tone::Adds;
        if (pen.size > 1)
            return overlay.brush(pen, pointer.at, tone);
        for (const Cell cell : pen.cellsAlong(pointer.at, pointer.at))
            overlay.shape(canvas().picture().outline(cell), tone);
    }

private:
    [[nodiscard]] Pen choosePen() const override {
        Pen pen = canvas().pen();
        if (mark_ != CellMark::Forbidden)
            pen.size = 1; // veins are one cell wide, whatever brush painted the leaf
        return pen;
    }
    void stroke(const Pen& pen, Point from, Point to, bool opposite) override {
        const std::vector<Cell> cells = pen.cellsAlong(from, to);
        if (cells.empty())
            return;
        canvas().document().extendStroke(name_, [&](EditableLeaf& leaf) {
            if (mark_ == CellMark::Drawn && (!leaf.drawsVein() || canvas().session().replayed()))
                setDrawnVein(leaf, canvas().session().shownVein());
            for (const Cell cell : cells) {
                leaf.setMark(cell, mark_, !opposite);
                if (!opposite && mark_ != CellMark::Drawn)
                    leaf.setMark(cell, mark_ == CellMark::Required ? CellMark::Forbidden : CellMark::Required, false);
            }
        });
    }

    CellMark mark_;
    QString name_;
    bool pressedMarked_ = false;
};

} // namespace

std::unique_ptr<Tool> makeBrushTool(Canvas& canvas) {
    return std::make_unique<BrushTool>(canvas, false);
}

std::unique_ptr<Tool> makeEraserTool(Canvas& canvas) {
    return std::make_unique<BrushTool>(canvas, true);
}

std::unique_ptr<Tool> makeVeinTool(Canvas& canvas) {
    return std::make_unique<MarkTool>(canvas, CellMark::Drawn, Tool::tr("Draw Vein"));
}

std::unique_ptr<Tool> makeRequireTool(Canvas& canvas) {
    return std::make_unique<MarkTool>(canvas, CellMark::Required, Tool::tr("Must Be Vein"));
}

std::unique_ptr<Tool> makeForbidTool(Canvas& canvas) {
    return std::make_unique<MarkTool>(canvas, CellMark::Forbidden, Tool::tr("Never Vein"));
}

} // namespace midrib
