// The tools that work on the real leaf under the cells.
#include "canvas/canvas.hpp"
#include "canvas/overlay.hpp"
#include "canvas/tools/tools.hpp"
#include "shapes/specimen.hpp"

namespace midrib {
namespace {

class TraceTool : public Tool {
public:
    using Tool::Tool;

    void press(const PointerEvent& event) override {
        line_.clear();
        drag(event);
    }
    void drag(const PointerEvent& event) override {
        if (event.opposite)
            eraseAt(event.at);
        else
            line_.push_back(event.at);
    }
    void release(const PointerEvent& event) override {
        if (event.opposite || !event.dragged)
            return;
        canvas().document().extendStroke(tr("Trace Vein"), [&](EditableLeaf& leaf) {
            Specimen specimen = specimenOf(leaf.leaf());
            const bool first = !specimen.traced();
            std::vector<Point>& pixels = specimen.tracedLines.emplace_back(simplified(line_, screenPixels(0.6)));
            for (Point& point : pixels)
                point = pixelOf(specimen, point);
            leaf.setSpecimen(std::move(specimen));
            if (const std::optional<Cell> start = canvas().picture().cellAt(line_.front());
                first && start && start != leaf.root()) {
                leaf.setRoot(start);
                emit canvas().remarked(tr("The root is now where the first traced vein starts."));
            }
        });
    }
    void paint(Overlay& overlay, const PointerEvent& pointer, bool held) override {
        for (std::size_t at = 1; held && !pointer.opposite && at < line_.size(); ++at)
            overlay.line(line_[at - 1], line_[at]);
    }

private:
    [[nodiscard]] double screenPixels(double count) const { return count / canvas().viewport().zoom; }

    void eraseAt(Point at) {
        Specimen specimen = specimenOf(canvas().document().leaf().leaf());
        const auto isNear = [&](const std::vector<Point>& pixels) {
            const Polygon line = placed(specimen, pixels);
            for (std::size_t next = 0; next < line.size(); ++next)
                if (distanceToSegment(at, line[next == 0 ? 0 : next - 1], line[next]) < screenPixels(6))
                    return true;
            return false;
        };
        if (std::erase_if(specimen.tracedLines, isNear) > 0)
            canvas().document().extendStroke(tr("Erase Traced Vein"),
                                             [&](EditableLeaf& leaf) { leaf.setSpecimen(specimen); });
    }

    std::vector<Point> line_;
};

class RulerTool : public Tool {
public:
    RulerTool(Canvas& canvas, std::function<void(double)> measured) : Tool(canvas), measured_(std::move(measured)) {}

    void press(const PointerEvent& event) override { from_ = event.at; }
    void release(const PointerEvent& event) override {
        if (event.dragged && event.at != from_)
            measured_(length(event.at - from_));
    }
    void paint(Overlay& overlay, const PointerEvent& pointer, bool held) override {
        if (held)
            overlay.line(from_, pointer.at);
    }

private:
    std::function<void(double)> measured_;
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
            Specimen specimen = specimenOf(leaf.leaf());
            const double factor =
                std::clamp(length(event.at - middle_) / std::max(length(from - middle_), 1e-9), 0.8, 1.25);
            if (event.opposite)
                transform(specimen, {factor, factor}, middle_ * (1 - factor));
            else
                transform(specimen, {1, 1}, event.at - from);
            leaf.setSpecimen(std::move(specimen));
        });
    }

private:
    Point last_;
    Point middle_;
};

} // namespace

std::unique_ptr<Tool> makeTraceTool(Canvas& canvas) {
    return std::make_unique<TraceTool>(canvas);
}

std::unique_ptr<Tool> makeRulerTool(Canvas& canvas, std::function<void(double)> measured) {
    return std::make_unique<RulerTool>(canvas, std::move(measured));
}

std::unique_ptr<Tool> makeUnderlayTool(Canvas& canvas) {
    return std::make_unique<UnderlayTool>(canvas);
}

} // namespace midrib
