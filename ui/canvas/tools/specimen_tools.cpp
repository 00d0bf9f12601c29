// The tools that work on the picture under the cells.
#include "canvas/canvas.hpp"
#include "canvas/overlay.hpp"
#include "canvas/tools/tools.hpp"
#include "document/edits.hpp"
#include "shapes/specimen.hpp"
#include "study/left_out.hpp"

namespace midrib {
namespace {

class RulerTool : public Tool {
public:
    using Tool::Tool;

    void press(const PointerEvent& event) override { from_ = event.at; }
    void release(const PointerEvent& event) override {
        if (event.dragged && event.at != from_)
            emit canvas().measured(length(event.at - from_));
    }
    void paint(Overlay& overlay, const PointerEvent& pointer, bool held) override {
        if (held)
            overlay.line(from_, pointer.at);
    }

private:
    Point from_;
};

class UnderlayTool : public Tool {
public:
    using Tool::Tool;

    void press(const PointerEvent& event) override {
        last_ = event.at;
        middle_ = boxAround(canvas().document().leaf().leaf().positions).centre();
    }
    void drag(const PointerEvent& event) override {
        const Point from = std::exchange(last_, event.at);
        canvas().document().extendStroke(tr("Move Picture"), [&](EditableLeaf& leaf) {
            const double factor =
                std::clamp(length(event.at - middle_) / std::max(length(from - middle_), 1e-9), 0.8, 1.25);
            changeSpecimen(leaf, [&](Specimen& specimen) {
                if (event.opposite)
                    transform(specimen, {factor, factor}, middle_ * (1 - factor));
                else
                    transform(specimen, {1, 1}, event.at - from);
            });
        });
    }

private:
    Point last_;
    Point middle_;
};

class LeaveOutTool : public Tool {
public:
    using Tool::Tool;

    void press(const PointerEvent& event) override { path_ = {event.at}; }
    void drag(const PointerEvent& event) override { path_.push_back(event.at); }
    void release(const PointerEvent& event) override {
        Polygon edge = simplified(path_, 0.6 / canvas().viewport().zoom);
        if (!event.dragged || edge.size() < 3)
            return;
        canvas().document().extendStroke(event.opposite ? tr("Take In") : tr("Leave Out"), [&](EditableLeaf& leaf) {
            changeSpecimen(leaf, [&](Specimen& specimen) {
                for (Point& corner : edge)
                    corner = pixelOf(specimen, corner);
                leaveOut(specimen, edge, event.opposite);
            });
        });
    }
    void paint(Overlay& overlay, const PointerEvent& pointer, bool held) override {
        if (!held)
            return;
        Polygon ring = path_;
        ring.push_back(path_.front());
        overlay.path(ring, pointer.opposite ? Overlay::Tone::Adds : Overlay::Tone::Removes);
    }

private:
    Polygon path_;
};

} // namespace

std::unique_ptr<Tool> makeLeaveOutTool(Canvas& canvas) {
    return std::make_unique<LeaveOutTool>(canvas);
}

std::unique_ptr<Tool> makeRulerTool(Canvas& canvas) {
    return std::make_unique<RulerTool>(canvas);
}

std::unique_ptr<Tool> makeUnderlayTool(Canvas& canvas) {
    return std::make_unique<UnderlayTool>(canvas);
}

} // namespace midrib
