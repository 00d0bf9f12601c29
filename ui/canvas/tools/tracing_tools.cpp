// The tools that trace a real leaf's veins: by hand, or along the veins that its picture shows.
#include "canvas/canvas.hpp"
#include "canvas/overlay.hpp"
#include "canvas/tools/tools.hpp"
#include "document/edits.hpp"
#include "network/ranks.hpp"
#include "network/tracing.hpp"
#include "shapes/specimen.hpp"
#include "study/traced_veins.hpp"

namespace midrib {
namespace {

/// How near the pointer must be to a line or a point to mean it, in pixels of the screen.
constexpr double pickDistance = 7;

/// The right button shows the branch under the pointer while it is held, and then removes it. With Shift, it cuts
/// out only the stretch that the pointer passes over.
class TracingTool : public Tool {
public:
    using Tool::Tool;

    void press(const PointerEvent& event) final {
        path_.clear();
        if (event.opposite)
            pruner_.emplace(frame(), rootPixel(canvas().document().problem()));
        drag(event);
    }
    void drag(const PointerEvent& event) final {
        path_.push_back(event.at);
        if (!event.opposite || !pruner_)
            return;
        const double near = onScreen(pickDistance) / length(frame().right);
        Polygon pixels;
        for (const Point point : path_)
            pixels.push_back(pixelOf(frame(), point));
        cut_ = event.modifiers & Qt::ShiftModifier ? pruner_->along(pixels, near)
                                                   : pruner_->at(Pixel(pixels.back()), near);
    }
    void release(const PointerEvent& event) final {
        if (!event.opposite)
            return trace(event);
        pruner_.reset();
        if (const std::optional<Pruning> cut = std::exchange(cut_, {}))
            edit(event.modifiers & Qt::ShiftModifier ? tr("Cut Vein") : tr("Remove Branch"),
                 [&](Specimen& specimen) { setTracedLines(specimen, cut->rest); });
        cancel();
    }
    void paint(Overlay& overlay, const PointerEvent& pointer, bool held) final {
        if (!held || !pointer.opposite)
            return preview(overlay, pointer, held);
        if (cut_)
            for (const CentreLine& line : cut_->branch)
                overlay.path(placed(frame(), line.points), Overlay::Tone::Removes);
    }

protected:
    virtual void trace(const PointerEvent& event) = 0;
    virtual void preview(Overlay& overlay, const PointerEvent& pointer, bool held) = 0;

    void edit(const QString& name, const std::function<void(Specimen&)>& change) const {
        canvas().document().extendStroke(name, [&](EditableLeaf& leaf) { changeSpecimen(leaf, change); });
    }
    /// Where the pointer has been since the press.
    [[nodiscard]] const std::vector<Point>& path() const { return path_; }
    [[nodiscard]] double onScreen(double pixels) const { return pixels / canvas().viewport().zoom; }
    [[nodiscard]] const Specimen& frame() const {
        static const Specimen plain = specimenOf({});
        const std::optional<Specimen>& specimen = canvas().document().leaf().leaf().specimen;
        return specimen ? *specimen : plain;
    }

private:
    std::vector<Point> path_;
    std::optional<Pruner> pruner_;
    std::optional<Pruning> cut_;
};

/// A drag traces a whole line. Clicks trace one point by point, each as an undo step of its own.
class TraceTool : public TracingTool {
public:
    using TracingTool::TracingTool;

    void cancel() override { start_.reset(); }
    [[nodiscard]] bool unfinished() const override { return start_.has_value(); }

private:
    [[nodiscard]] bool begun() const { return line_ && *line_ < frame().tracedLines.size(); }
    /// The last point of the line that is being clicked. It moves back with each undo.
    [[nodiscard]] Point end() const {
        return begun() ? placeOf(frame(), Pixel(frame().tracedLines[*line_].back())) : *start_;
    }

    void trace(const PointerEvent& event) override {
        const bool goesOn = unfinished();
        if (!goesOn) {
            start_ = path().front();
            line_.reset();
        }
        if (event.dragged || (goesOn && length(event.at - end()) > onScreen(pickDistance)))
            extend(event.dragged ? simplified(path(), onScreen(0.6)) : std::vector{event.at});
        else if (goesOn)
            cancel();
        if (event.dragged && !goesOn)
            cancel();
    }

    void extend(std::vector<Point> points) {
        if (!begun() && points.front() != *start_)
            points.insert(points.begin(), *start_);
        for (Point& point : points)
            point = pixelOf(frame(), point);
        if (begun())
            return edit(tr("Trace Vein"), [&](Specimen& specimen) {
                std::ranges::copy(points, std::back_inserter(specimen.tracedLines[*line_]));
            });
        const bool setsRoot = !frame().traced() && !frame().base && frame().stalk.empty() && !frame().field;
        edit(tr("Trace Vein"), [&](Specimen& specimen) {
            const std::optional<Point> base = specimen.base;
            addTracedLine(specimen, {points});
            specimen.base = setsRoot ? specimen.base : base;
        });
        line_ = frame().tracedLines.size() - 1;
        if (const std::optional<Cell> first = canvas().picture().cellAt(*start_);
            setsRoot && first && first != canvas().document().leaf().root()) {
            canvas().document().extendStroke(tr("Trace Vein"), [&](EditableLeaf& leaf) { leaf.setRoot(first); });
            emit canvas().remarked(tr("The root is now where the first traced vein starts."));
        }
    }

    void preview(Overlay& overlay, const PointerEvent& pointer, bool held) override {
        std::vector<Point> line = held ? path() : std::vector{pointer.at};
        if (unfinished())
            line.insert(line.begin(), end());
        overlay.path(line);
    }

    std::optional<Point> start_;
    std::optional<std::size_t> line_; ///< among the traced lines, once it has two points
};

/// A click adds the vein from the traced ones out to the pointer. A drag, or Shift and a click, says where it starts.
class FollowTool : public TracingTool {
public:
    using TracingTool::TracingTool;

    void cancel() override { last_.reset(); }

private:
    [[nodiscard]] VeinLine veinTo(const PointerEvent& pointer) const {
        const std::optional<VeinFinder>& finder = canvas().veinFinder();
        if (!finder)
            return {};
        const Specimen& specimen = frame();
        const Pixel to = pixelOf(specimen, pointer.at);
        const std::optional<Point> from = pointer.dragged                         ? path().front()
                                          : pointer.modifiers & Qt::ShiftModifier ? last_
                                                                                  : std::nullopt;
        return from ? finder->between(pixelOf(specimen, *from), to, specimen.tracedLines)
                    : finder->follow(to, specimen.tracedLines);
    }

    void trace(const PointerEvent& event) override {
        const VeinLine vein = veinTo(event);
        last_ = event.at;
        if (vein.size() > 1)
            edit(tr("Follow Vein"),
                 [&](Specimen& specimen) { addTracedLine(specimen, canvas().veinFinder().value().withWidth(vein)); });
    }

    void preview(Overlay& overlay, const PointerEvent& pointer, bool) override {
        overlay.path(placed(frame(), veinTo(pointer)));
    }

    std::optional<Point> last_;
};

/// Ranks show in colour from the moment that it is chosen.
class RankTool : public Tool {
public:
    explicit RankTool(Canvas& canvas) : Tool(canvas) {
        PictureStyle style = canvas.picture().style();
        style.veinsBy = VeinValue::Rank;
        canvas.picture().setStyle(style);
    }

    void release(const PointerEvent& event) override {
        const Problem& problem = canvas().document().problem();
        const Specimen frame = specimenOf(problem.leaf);
        const std::optional<RankMark> mark =
            rankNear(problem, pixelOf(frame, event.at), pickDistance / canvas().viewport().zoom / length(frame.right));
        if (!mark)
            return;
        if (const int rank = mark->rank + (event.opposite ? 1 : -1); rank >= 1 && rank <= minorRank)
            canvas().document().extendStroke(tr("Rank Vein"), [&](EditableLeaf& leaf) {
                changeSpecimen(leaf, [&](Specimen& specimen) { specimen.ranks.push_back({mark->pixel, rank}); });
            });
    }
};

} // namespace

std::unique_ptr<Tool> makeRankTool(Canvas& canvas) {
    return std::make_unique<RankTool>(canvas);
}

std::unique_ptr<Tool> makeTraceTool(Canvas& canvas) {
    return std::make_unique<TraceTool>(canvas);
}

std::unique_ptr<Tool> makeFollowTool(Canvas& canvas) {
    return std::make_unique<FollowTool>(canvas);
}

} // namespace midrib
