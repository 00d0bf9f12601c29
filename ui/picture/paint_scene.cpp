// The layers of a picture, from the cells up to the marks. Only what falls in the area is drawn.
#include "picture/marks.hpp"
#include "picture/scene.hpp"

namespace midrib {
namespace {

class ScenePainter {
public:
    ScenePainter(const Scene& scene, const Colouring& colouring, const PaintTarget& target)
        : scene_(scene), shapes_(scene.shapes), colouring_(colouring), colours_(colouring.colours), target_(target),
          surface_(*target.surface),
          cellSize_((scene.asGraph() ? shapes_.nodeSpacing() : shapes_.spacing()) * target.viewport.zoom) {
        view_.add(target.viewport.toLeaf(target.area.topLeft()));
        view_.add(target.viewport.toLeaf(target.area.bottomRight()));
        view_ = view_.grown(shapes_.cellReach() + 8 * target.point / target.viewport.zoom);
        for (Cell cell = 0; cell < shapes_.size(); ++cell)
            if (view_.holds(shapes_.centres()[cell]))
                visible_.push_back(cell);
    }

    void paint(std::span<const VeinCurve> curves) {
        if (!scene_.showsCells()) {
            paintUnderlay();
            paintEdge();
            paintVeins(curves, scene_.asGraph() ? colours_.veinCell : colours_.veinLine);
            paintTracings();
            return paintRoot();
        }
        if (scene_.asGraph()) {
            paintUnderlay();
            paintLinks();
            paintTracings();
            paintVeins(curves, colours_.veinCell);
            paintNodes();
        } else {
            paintCellsAndUnderlay();
            paintWalls(WallKind::Inner, lineWidth(0.035, 0, 1.1), colours_.wall);
            paintWalls(WallKind::Rim, lineWidth(0.06, 0.7, 1.6), colours_.rim);
            paintVeins(curves, colours_.veinLine);
            paintTracings();
        }
        paintSelection();
        paintCulprits();
        paintMarks();
        paintRoot();
    }

private:
    [[nodiscard]] bool onPixels() const { return target_.finest > 0; }
    [[nodiscard]] Point placed(Point point) const {
        const QPointF at = target_.viewport.toView(point);
        return {at.x(), at.y()};
    }
    [[nodiscard]] Point centre(Cell cell) const { return placed(shapes_.centres()[cell]); }
    [[nodiscard]] bool inView(Cell cell) const { return view_.holds(shapes_.centres()[cell]); }
    [[nodiscard]] bool mayShow(Point a, Point b) const {
        return std::max(a.x, b.x) >= view_.low.x && std::min(a.x, b.x) <= view_.high.x &&
               std::max(a.y, b.y) >= view_.low.y && std::min(a.y, b.y) <= view_.high.y;
    }
    /// A share of a cell's size, within bounds in points.
    [[nodiscard]] double lineWidth(double share, double least, double most) const {
        return std::clamp(share * cellSize_, least * target_.point, most * target_.point);
    }

    /// Valid until the next call.
    const Polygon& outline(Cell cell) {
        const auto [corners, offset] = shapes_.corners(cell);
        outline_.resize(corners.size());
        for (std::size_t at = 0; at < corners.size(); ++at)
            outline_[at] = placed(corners[at] + offset);
        return outline_;
    }

    void trace(const Polygon& polygon, double width, QRgb colour) {
        for (std::size_t at = 0; at < polygon.size(); ++at)
            surface_.line(polygon[at], cornerAfter(polygon, at), width, colour);
    }

    // The picture lies over the bare cells, which makes them look translucent. A colour that the legend explains lies
    // over the picture, so that the two never mix.
    void paintCellsAndUnderlay() {
        const bool picture = scene_.showsPicture();
        for (const Cell cell : visible_)
            surface_.fill(outline(cell), picture ? colours_.bare : colouring_.fills[cell]);
        surface_.endLayer();
        if (!picture)
            return;
        paintUnderlay();
        for (const Cell cell : visible_)
            if (colouring_.fills[cell] != colours_.bare)
                surface_.fill(outline(cell), colouring_.fills[cell]);
        surface_.endLayer();
    }

    void paintUnderlay() {
        constexpr double pixelsInPoint = 3;
        // It is faded for the cells' sake, so without them it is whole from the usual opacity on.
        const double opacity = std::min(1.0, scene_.style.underlay / (scene_.showsCells() ? 1 : Specimen().opacity));
        if (scene_.showsPicture())
            scene_.underlay.paint(surface_, target_.area, target_.viewport, opacity, onPixels() ? 1 : pixelsInPoint);
    }

    void traceInView(std::span<const Polygon> edges, double width, QRgb colour) {
        for (const Polygon& edge : edges)
            for (std::size_t at = 0; at < edge.size(); ++at)
                if (mayShow(edge[at], cornerAfter(edge, at)))
                    surface_.line(placed(edge[at]), placed(cornerAfter(edge, at)), width, colour);
        surface_.endLayer();
    }

    // With no cells, nothing else shows what was measured.
    void paintEdge() {
        if (scene_.blade.empty() && shapes_.isTissue() && !scene_.showsPicture())
            return paintWalls(WallKind::Rim, 0.7 * target_.point, colours_.rim);
        traceInView(scene_.blade, 0.7 * target_.point, colours_.rim);
    }

    void paintTracings() {
        if (scene_.showsTracings()) {
            for (const TracedLine& areole : scene_.traced.areoles)
                if (mayShow(areole.box.low, areole.box.high)) {
                    outline_.resize(areole.points.size());
                    std::ranges::transform(areole.points, outline_.begin(),
                                           [&](Point corner) { return placed(corner); });
                    surface_.fill(outline_, colours_.onRamp(areole.value.value()));
                }
            if (scene_.showsPicture() && !scene_.showsCells()) { // a pale rim shows them on a dark leaf too
                surface_.endLayer();
                for (const TracedLine& line : scene_.traced.lines)
                    if (mayShow(line.box.low, line.box.high))
                        paintTracing(line, true);
            }
            for (const bool loose : {false, true}) {
                surface_.endLayer();
                for (const TracedLine& line : scene_.traced.lines)
                    if (line.loose == loose && mayShow(line.box.low, line.box.high))
                        paintTracing(line);
            }
            surface_.endLayer();
        }
        traceInView(scene_.leftOut, 1.5 * target_.point, colours_.culprit);
    }

    /// For a traced line that has no width of its own. It goes by the leaf, so that other cells leave it as it is.
    [[nodiscard]] double drawnWidth() const {
        const Box leaf = shapes_.bounds();
        const double onPixels = target_.finest > 0 ? 2 : 0; // a thinner line loses its colour
        return std::clamp(std::max(leaf.width(), leaf.height()) * target_.viewport.zoom / 280,
                          std::max(0.7 * target_.point, onPixels), std::max(2.5 * target_.point, onPixels));
    }

    // A draft is thin and dashed, which lets the vein under it show.
    void paintTracing(const TracedLine& line, bool rim = false) {
        const double own = std::max(line.width * target_.viewport.zoom, 0.7 * target_.point);
        const double width = line.width == 0               ? drawnWidth()
                             : scene_.draft && !line.value ? std::min(own, drawnWidth())
                                                           : own;
        const QRgb colour = line.value     ? colours_.onVeinRamp(*line.value)
                            : line.loose   ? colours_.tracedLoose
                            : scene_.draft ? colours_.draft
                                           : colours_.traced;
        constexpr double shortestDashed = 12; // in widths; the dashes of a shorter line would only hide its course
        const bool dashed = scene_.draft && !line.loose && !line.value &&
                            length(line.box.high - line.box.low) * target_.viewport.zoom > shortestDashed * width;
        const std::vector<Point> steps =
            dashed ? evenlySpaced(line.points, width / target_.viewport.zoom, false) : Polygon();
        const std::vector<Point>& points = dashed ? steps : line.points;
        constexpr std::size_t dash = 3; // in widths, as is the gap
        constexpr std::size_t gap = 2;
        const double wide = width + (rim ? std::min(width, 1.2 * target_.point) : 0);
        for (std::size_t at = 1; at < points.size(); ++at)
            if ((!dashed || (at - 1) % (dash + gap) < dash) && mayShow(points[at - 1], points[at]))
                surface_.ribbon({{Bead{placed(points[at - 1]), wide}, Bead{placed(points[at]), wide}}},
                                rim ? 0xffffffff : colour);
    }

    void paintWalls(WallKind kind, double width, QRgb colour) {
        // Faint walls cost more time than they are worth when there are very many.
        if (width < target_.finest * (visible_.size() > 25'000 ? 2 : 1))
            return;
        for (const Cell cell : visible_) {
            if (kind == WallKind::Rim && !shapes_.mayBeOnRim(cell))
                continue;
            const auto [corners, offset] = shapes_.corners(cell);
            for (std::size_t at = 0; at < corners.size(); ++at) {
                if (shapes_.wallKind(cell, at) != kind)
                    continue;
                const Point from = placed(corners[at] + offset);
                const Point to = placed(cornerAfter(corners, at) + offset);
                if (kind == WallKind::Rim && width > 2 && onPixels()) // pixels would show a notch at each corner
                    surface_.ribbon({{Bead{from, width}}}, colour);
                surface_.line(from, to, width, colour);
            }
        }
        surface_.endLayer();
    }

    // Links that would cover the area many times over add nothing but time, so an even sample of them is drawn.
    void paintLinks() {
        const std::vector<Link>& links = shapes_.links();
        const std::vector<Point>& centres = shapes_.centres();
        const double longest = target_.area.width() + target_.area.height();
        std::vector<Link> shown;
        double ink = 0;
        for (const Link link : links)
            if (mayShow(centres[link.a], centres[link.b])) {
                shown.push_back(link);
                ink += std::min(length(centre(link.a) - centre(link.b)), longest);
            }
        const double covers = ink * target_.point / (target_.area.width() * target_.area.height());
        const QRgb colour = withAlpha(colours_.link, std::clamp(0.08 / (covers + 1e-9), 0.3, 1.0));
        const double width = lineWidth(0.05, 0.4, 1.5);
        for (std::size_t at = 0; at < shown.size(); at += 1 + static_cast<std::size_t>(covers))
            surface_.line(centre(shown[at].a), centre(shown[at].b), width, colour);
        surface_.endLayer();
    }

    void paintNodes() {
        const double size = std::max(2 * nodeRadius(shapes_) * target_.viewport.zoom, 1.5 * target_.point);
        const double edge = lineWidth(0.04, 0, 1.5);
        if (edge >= 2 * target_.finest)
            for (const Cell cell : visible_)
                surface_.ribbon({{Bead{centre(cell), size + 2 * edge}}}, colours_.rim);
        surface_.endLayer();
        for (const Cell cell : visible_)
            surface_.ribbon({{Bead{centre(cell), size}}}, colouring_.fills[cell]);
        surface_.endLayer();
    }

    void paintVeins(std::span<const VeinCurve> curves, QRgb colour) {
        // A dark edge sets a pale line off from the cells.
        const double edge = lineWidth(0.022, 0, 1);
        if (qGray(colour) > 128 && edge >= 2 * target_.finest)
            paintCurves(curves, 2 * edge, mixed(colours_.rim, colours_.veinBed, 0.35));
        paintCurves(curves, 0, colour);
    }

    void paintCurves(std::span<const VeinCurve> curves, double wider, QRgb colour) {
        const int steps = static_cast<int>(std::clamp(onPixels() ? cellSize_ / 7 + 0.5 : 2 + cellSize_ / 2, 1.0, 12.0));
        std::vector<Bead> beads(steps + 1);
        for (const VeinCurve& curve : curves) {
            if (!mayShow(curve.from.at, curve.to.at))
                continue;
            for (int step = 0; step <= steps; ++step) {
                const Bead bead = curve.at(static_cast<double>(step) / steps);
                beads[step] = {placed(bead.at), bead.width * target_.viewport.zoom + wider};
            }
            surface_.ribbon(beads, colour);
        }
        surface_.endLayer();
    }

    void paintSelection() {
        if (cellSize_ < 10 * target_.point)
            return;
        for (const Cell cell : scene_.highlights.selection)
            if (inView(cell))
                trace(scene_.asGraph() ? regularPolygon(centre(cell), 0.38 * cellSize_, 20) : outline(cell),
                      lineWidth(0.06, 1, 2), colours_.selection);
        surface_.endLayer();
    }

    // In a large leaf a stray cell would be too small to find.
    void paintCulprits() {
        if (cellSize_ >= 8 * target_.point)
            return;
        for (const Cell cell : scene_.highlights.culprits)
            if (inView(cell))
                surface_.ribbon({{Bead{centre(cell), 7 * target_.point}}}, colours_.culprit);
        surface_.endLayer();
    }

    void paintMarks() {
        drawMarks(surface_, std::max(cellSize_, 4 * target_.point), [&](const Marks& marks) {
            for (const Cell cell : scene_.required)
                if (scene_.marksRequired() && inView(cell))
                    marks.plus(centre(cell));
            for (const Cell cell : scene_.forbidden)
                if (inView(cell))
                    marks.cross(centre(cell));
            if (scene_.asGraph())
                return;
            for (const Segment& wall : shapes_.cutWalls())
                marks.cut(placed(wall.from), placed(wall.to));
            for (const Link link : shapes_.addedLinks())
                marks.bridge(centre(link.a), centre(link.b));
        });
    }

    void paintRoot() {
        if (!scene_.root || !inView(*scene_.root))
            return;
        const bool exact = scene_.exactRoot && !scene_.showsCells() && !scene_.showsVein();
        drawMarks(surface_, std::max(exact ? 0 : cellSize_, 13 * target_.point),
                  [&](const Marks& marks) { marks.ring(exact ? placed(*scene_.exactRoot) : centre(*scene_.root)); });
    }

    const Scene& scene_;
    const CellShapes& shapes_;
    const Colouring& colouring_;
    const Colours& colours_;
    const PaintTarget& target_;
    Surface& surface_;
    double cellSize_; ///< on the surface
    Box view_;        ///< in the leaf's plane, with room for cells that reach into it
    std::vector<Cell> visible_;
    Polygon outline_;
};

} // namespace

void paintScene(const Scene& scene, const Colouring& colouring, std::span<const VeinCurve> curves,
                const PaintTarget& target) {
    ScenePainter(scene, colouring, target).paint(curves);
}

} // namespace midrib
