#include "picture/leaf_picture.hpp"

#include "picture/scene.hpp"
#include "picture/text.hpp"
#include "shapes/lamina.hpp"
#include "shapes/specimen.hpp"
#include "traits/loops.hpp"
#include "traits/traits.hpp"

#include <QImage>
#include <QPaintEngine>
#include <QPainter>

namespace midrib {

/// The scene, and what follows from it. Each part is worked out when it is first needed after a change.
struct LeafPicture::State {
    Scene scene;
    std::optional<Graph> knownGraph;
    std::optional<Hierarchy> knownTree;
    std::optional<std::vector<VeinCurve>> knownCurves;
    std::optional<Colouring> knownColouring;
    Leaf tracing; ///< a specimen with no picture, and the root as its base
    QImage frame; ///< kept between paints to save allocating it

    const Graph& graph() {
        if (!knownGraph)
            knownGraph.emplace(scene.shapes.size(), scene.shapes.links());
        return *knownGraph;
    }

    const Hierarchy& tree() {
        if (!knownTree)
            knownTree = scene.vein.empty() ? Hierarchy{} : findHierarchy(graph(), scene.vein, scene.root, scene.reach);
        return *knownTree;
    }

    std::span<const VeinCurve> curves() {
        if (!scene.showsVeinLines())
            return {};
        if (!knownCurves) {
            std::vector<Link> loops = loopLinks(graph(), tree().outwards, tree().parent);
            std::optional<Hierarchy> byTrunks;
            if (!loops.empty() && !scene.required.empty()) {
                byTrunks = findHierarchy(graph(), scene.vein, scene.root, scene.reach, scene.required);
                loops = loopLinks(graph(), byTrunks->outwards, byTrunks->parent);
            }
            const Hierarchy& drawn = byTrunks ? *byTrunks : tree();
            knownCurves = scene.asGraph()
                              ? straightVeins(drawn, loops, scene.shapes.centres(), scene.shapes.nodeSpacing())
                              : flowingVeins(drawn, loops, scene.shapes.centres(), scene.shapes.spacing());
        }
        return *knownCurves;
    }

    std::vector<int> values() {
        const PictureStyle& style = scene.style;
        if (!style.colourBy || (!scene.showsVein() && style.colourBy != CellValue::Degree))
            return {};
        if (style.colourBy == CellValue::Frequency && style.sample &&
            std::ssize(style.sample->uses) == scene.shapes.size())
            return style.sample->uses;
        return cellValues(graph(), tree(), *style.colourBy);
    }

    const Colouring& colouring() {
        if (!knownColouring)
            knownColouring = colourCells(scene, tree(), values());
        return *knownColouring;
    }

    // The pieces take a while to work out, and most edits leave them as they are.
    void takeTracings(const Problem& problem) {
        const Leaf& leaf = problem.leaf;
        Leaf now{.scale = leaf.scale, .unit = leaf.unit};
        if (leaf.specimen && leaf.specimen->traced()) {
            now.specimen = leaf.specimen;
            now.specimen->underlay = {};
            now.specimen->opacity = 0;
            now.specimen->base = footOfVeins(problem);
        }
        if (now != tracing) {
            tracing = std::move(now);
            showTracings();
        }
    }

    void showTracings() {
        scene.traced =
            tracing.specimen ? placed(*tracing.specimen, tracedLayerOf(tracing, scene.style.veinsBy)) : TracedLayer();
    }

    void forgetVein() {
        knownTree.reset();
        knownCurves.reset();
        knownColouring.reset();
    }

    [[nodiscard]] bool has(Cell cell) const { return cell >= 0 && cell < scene.shapes.size(); }

    [[nodiscard]] std::vector<Cell> existing(std::vector<Cell> cells) const {
        std::erase_if(cells, [&](Cell cell) { return !has(cell); });
        return cells;
    }
};

LeafPicture::LeafPicture() : state_(std::make_unique<State>()) {}
LeafPicture::LeafPicture(LeafPicture&&) noexcept = default;
LeafPicture& LeafPicture::operator=(LeafPicture&&) noexcept = default;
LeafPicture::~LeafPicture() = default;

LeafPicture::LeafPicture(const Problem& problem, std::span<const Cell> vein, const PictureStyle& style)
    : LeafPicture() {
    setStyle(style);
    setProblem(problem);
    setVein(vein);
}

void LeafPicture::setProblem(const Problem& problem) {
    state_->scene.shapes.update(problem.leaf, problem.root);
    state_->knownGraph.reset();
    state_->scene.vein.clear();
    state_->scene.highlights = {};
    setSpecimen(problem);
}

void LeafPicture::setSpecimen(const Problem& problem) {
    Scene& scene = state_->scene;
    const std::optional<Specimen>& specimen = problem.leaf.specimen;
    scene.underlay.setSpecimen(specimen);
    scene.blade.clear();
    scene.leftOut.clear();
    scene.draft = specimen && specimen->draft;
    if (specimen) {
        for (const Polygon& edge : laminaOf(*specimen))
            scene.blade.push_back(placed(*specimen, edge));
        for (const Polygon& edge : specimen->leftOut)
            scene.leftOut.push_back(placed(*specimen, edge));
    }
    setQuestion(problem);
}

void LeafPicture::setQuestion(const Problem& problem) {
    Scene& scene = state_->scene;
    const bool rooted = problem.variant == Variant::Rooted && problem.root && state_->has(*problem.root);
    scene.root = rooted ? problem.root : std::nullopt;
    const std::optional<Pixel> pixel = rooted && problem.leaf.specimen ? rootPixel(problem) : std::nullopt;
    scene.exactRoot = pixel ? std::optional(placeOf(*problem.leaf.specimen, *pixel)) : std::nullopt;
    scene.reach = problem.reach;
    scene.unit = toString(problem.leaf.unit);
    scene.linkLength = scene.unit.isEmpty() ? 1 : cellWidth(problem.leaf) * problem.leaf.scale;
    state_->takeTracings(problem);
    scene.required = state_->existing(problem.required);
    scene.forbidden = state_->existing(problem.forbidden);
    state_->forgetVein();
}

void LeafPicture::setVein(std::span<const Cell> vein) {
    if (std::ranges::equal(vein, state_->scene.vein))
        return;
    state_->scene.vein = state_->existing({vein.begin(), vein.end()});
    state_->forgetVein();
}

void LeafPicture::setHighlights(Highlights highlights) {
    for (auto* cells : {&highlights.unsupplied, &highlights.loose, &highlights.indirect, &highlights.oversized,
                        &highlights.culprits, &highlights.selection})
        *cells = state_->existing(std::move(*cells));
    state_->scene.highlights = std::move(highlights);
    state_->knownColouring.reset();
}

void LeafPicture::setStyle(const PictureStyle& style) {
    if (style == state_->scene.style)
        return;
    if (std::exchange(state_->scene.style, style).veinsBy != style.veinsBy)
        state_->showTracings();
    state_->knownCurves.reset();
    state_->knownColouring.reset();
}

const PictureStyle& LeafPicture::style() const {
    return state_->scene.style;
}

void LeafPicture::extendScale(int high) {
    state_->scene.leastScale = high;
    state_->knownColouring.reset();
}

int LeafPicture::scaleEnd() const {
    int end = 0;
    for (const LegendEntry& entry : state_->colouring().legend)
        end = std::max(end, entry.high);
    return end;
}

void LeafPicture::paint(QPainter& painter, const QRectF& area, const Viewport& viewport) const {
    const Colouring& colouring = state_->colouring();
    const QTransform toDevice = painter.deviceTransform();
    const QRect pixels = toDevice.mapRect(area).toRect();
    if (area.isEmpty() || pixels.isEmpty())
        return;
    painter.save();
    if (painter.paintEngine()->type() == QPaintEngine::Raster && toDevice.type() <= QTransform::TxScale) {
        QImage& frame = state_->frame;
        const auto format =
            qAlpha(colouring.colours.paper) == 0 ? QImage::Format_ARGB32_Premultiplied : QImage::Format_RGB32;
        if (frame.size() != pixels.size() || frame.format() != format)
            frame = QImage(pixels.size(), format);
        frame.fill(colouring.colours.paper);
        const double scale = toDevice.m11();
        const Viewport inPixels{toDevice.map(viewport.origin) - pixels.topLeft(), viewport.zoom * scale};
        paintScene(state_->scene, colouring, state_->curves(),
                   {rasterSurface(frame).get(), frame.rect(), inPixels, scale, 0.17});
        painter.setWorldTransform(toDevice.inverted() * painter.worldTransform());
        painter.drawImage(pixels.topLeft(), frame);
    } else {
        painter.setRenderHint(QPainter::Antialiasing);
        if (qAlpha(colouring.colours.paper) != 0)
            painter.fillRect(area, QColor(colouring.colours.paper));
        paintScene(state_->scene, colouring, state_->curves(), {vectorSurface(painter).get(), area, viewport});
    }
    painter.restore();
}

std::vector<LegendEntry> LeafPicture::legend() const {
    return style().legend ? state_->colouring().legend : std::vector<LegendEntry>{};
}

Box LeafPicture::bounds() const {
    return state_->scene.shapes.bounds();
}

double LeafPicture::spacing() const {
    return state_->scene.shapes.spacing();
}

bool LeafPicture::drawnAsGraph() const {
    return state_->scene.asGraph();
}

Point LeafPicture::centre(Cell cell) const {
    return state_->scene.shapes.centres().at(cell);
}

Polygon LeafPicture::outline(Cell cell) const {
    const CellShapes& shapes = state_->scene.shapes;
    if (drawnAsGraph())
        return regularPolygon(centre(cell), nodeRadius(shapes), 24);
    const auto [corners, offset] = shapes.corners(cell);
    Polygon polygon;
    for (const Point corner : corners)
        polygon.push_back(corner + offset);
    return polygon;
}

std::optional<Cell> LeafPicture::cellAt(Point point) const {
    const CellShapes& shapes = state_->scene.shapes;
    if (drawnAsGraph() && shapes.size() > 0) {
        const Cell nearest = nearestTo(shapes.centres(), point);
        return length(centre(nearest) - point) <= 1.4 * nodeRadius(shapes) ? std::optional(nearest) : std::nullopt;
    }
    // Where outlines overlap, as around an enclosed cell, the smallest is meant.
    const Box near = Box{point, point}.grown(shapes.cellReach());
    std::optional<Cell> found;
    for (Cell cell = 0; cell < shapes.size(); ++cell)
        if (near.holds(shapes.centres()[cell]) && contains(outline(cell), point) &&
            (!found || signedArea(outline(cell)) < signedArea(outline(*found))))
            found = cell;
    return found;
}

std::optional<Link> LeafPicture::linkAt(Point point) const {
    const CellShapes& shapes = state_->scene.shapes;
    std::optional<Link> found;
    double nearest = spacing() / 2;
    const auto consider = [&](const std::vector<Link>& links, bool asLines) {
        for (const Link link : links) {
            const Point a = shapes.centres()[link.a];
            const Point b = shapes.centres()[link.b];
            const double away = asLines ? distanceToSegment(point, a, b) : length(point - between(a, b));
            if (away < nearest) {
                nearest = away;
                found = link;
            }
        }
    };
    consider(shapes.links(), drawnAsGraph());
    consider(shapes.cutLinks(), drawnAsGraph());
    consider(shapes.addedLinks(), true);
    return found;
}

int LeafPicture::distanceToVein(Cell cell) const {
    return state_->scene.vein.empty() || !state_->has(cell) ? noValue : state_->tree().distance[cell];
}

} // namespace midrib
