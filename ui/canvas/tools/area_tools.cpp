// The tools that fill or clear a whole area at once.
#include "canvas/canvas.hpp"
#include "canvas/overlay.hpp"
#include "canvas/tools/tools.hpp"
#include "document/edits.hpp"
#include "shapes/specimen.hpp"
#include "study/left_out.hpp"

namespace midrib {
namespace {

class FillTool : public Tool {
public:
    using Tool::Tool;

    void press(const PointerEvent& event) override {
        if (event.opposite)
            erasePiece(event.at);
        else
            fillGap(event.at);
    }
    void paint(Overlay& overlay, const PointerEvent& pointer, bool) override {
        Pen pen = canvas().pen();
        pen.size = 1;
        overlay.brush(pen, pointer.at, Overlay::Tone::Adds);
    }

private:
    void erasePiece(Point at) {
        if (const std::optional<Cell> cell = canvas().picture().cellAt(at))
            canvas().document().extendStroke(tr("Erase Piece"),
                                             [&](EditableLeaf& leaf) { removeCells(leaf, pieceAround(leaf, *cell)); });
    }

    void fillGap(Point at) {
        const Pen pen = canvas().pen();
        const Box box = boxAround(pen.leaf->leaf().positions);
        const auto isFree = [&](Site site) { return !pen.picture->cellAt(pen.grid.centre(site)); };
        std::vector<Point> places;
        for (const Point start : pen.withMirror({at})) {
            if (pen.picture->cellAt(start))
                continue;
            if (const auto sites = pen.grid.flooded(pen.grid.at(start), isFree, box.low, box.high)) {
                Pen plain = pen; // the mirrored gap has a shape of its own
                plain.mirrorX.reset();
                std::ranges::copy(plain.placesFor(*sites), std::back_inserter(places));
                if (!pen.leaf->leaf().outlines.empty()) // chinks are left between outlines, which a second round closes
                    for (const Site site : *sites)
                        std::ranges::copy(regularPolygon(pen.grid.centre(site), 0.6 * pen.grid.spacing, 12),
                                          std::back_inserter(places));
            }
        }
        if (places.empty())
            emit canvas().remarked(tr("Fill needs a gap that cells enclose on all sides."));
        else
            canvas().document().extendStroke(tr("Fill"),
                                             [&](EditableLeaf& leaf) { growCells(leaf, places, pen.grid.spacing); });
    }
};

class OutlineTool : public Tool {
public:
    using Tool::Tool;

    void press(const PointerEvent& event) override { traced_ = {event.at}; }
    void drag(const PointerEvent& event) override { traced_.push_back(event.at); }
    void release(const PointerEvent& event) override {
        if (!event.dragged)
            return;
        const Pen pen = canvas().pen();
        if (event.opposite)
            return cutOut(pen);
        if (const auto sites = pen.grid.within(closed(pen)))
            canvas().document().extendStroke(tr("Outline"), [&](EditableLeaf& leaf) {
                growCells(leaf, pen.placesFor(*sites), pen.grid.spacing);
                reshape(leaf, pen, false);
            });
        else
            emit canvas().remarked(tr("That is too many cells for one outline. Zoom in, or use File > New Leaf."));
    }
    void paint(Overlay& overlay, const PointerEvent& pointer, bool held) override {
        if (!held)
            return;
        for (const Polygon& shape : shapes(canvas().pen(), pointer.opposite))
            overlay.dashedShape(shape);
    }

private:
    /// With the mirror on, half an edge is closed along the midrib, so that the two halves meet.
    [[nodiscard]] Polygon closed(const Pen& pen) const {
        Polygon shape = traced_;
        const double nearby = length(shape.back() - shape.front()) / 3;
        if (pen.mirrorX && std::abs(shape.front().x - *pen.mirrorX) < nearby &&
            std::abs(shape.back().x - *pen.mirrorX) < nearby) {
            shape.push_back({*pen.mirrorX, traced_.back().y});
            shape.push_back({*pen.mirrorX, traced_.front().y});
        }
        return shape;
    }

    [[nodiscard]] std::vector<Polygon> shapes(const Pen& pen, bool cutsOut) const {
        std::vector<Polygon> both{cutsOut ? traced_ : closed(pen)};
        if (pen.mirrorX) {
            both.push_back(both.front());
            for (Point& corner : both.back())
                corner = pen.mirrored(corner);
        }
        return both;
    }

    void cutOut(const Pen& pen) {
        canvas().document().extendStroke(tr("Cut Out"), [&](EditableLeaf& leaf) {
            for (const Polygon& shape : shapes(pen, true))
                removeCells(leaf, cellsWithin(leaf, shape));
            reshape(leaf, pen, true);
        });
    }

    /// A real leaf is measured by its blade, so that changes with the cells.
    void reshape(EditableLeaf& leaf, const Pen& pen, bool cut) const {
        if (!leaf.leaf().specimen || leaf.leaf().specimen->blade.empty())
            return;
        changeSpecimen(leaf, [&](Specimen& specimen) {
            for (Polygon shape : shapes(pen, cut)) {
                for (Point& corner : shape)
                    corner = pixelOf(specimen, corner);
                reshapeBlade(specimen, shape, cut);
            }
        });
    }

    Polygon traced_;
};

} // namespace

std::unique_ptr<Tool> makeFillTool(Canvas& canvas) {
    return std::make_unique<FillTool>(canvas);
}

std::unique_ptr<Tool> makeOutlineTool(Canvas& canvas) {
    return std::make_unique<OutlineTool>(canvas);
}

} // namespace midrib
