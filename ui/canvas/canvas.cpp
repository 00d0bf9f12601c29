// What the canvas shows. How it takes input is in canvas_input.cpp.
#include "canvas/canvas.hpp"

#include "canvas/overlay.hpp"
#include "shapes/specimen.hpp"

#include <QBoxLayout>
#include <QPainter>
#include <QResizeEvent>

namespace midrib {
namespace {

constexpr double usualCellWidth = 32; // in pixels

} // namespace

Canvas::Canvas(Document& document, SolveSession& session, QWidget* parent)
    : QWidget(parent), document_(&document), session_(&session), picture_(document, session) {
    setAccessibleName(tr("Leaf"));
    setAttribute(Qt::WA_OpaquePaintEvent);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumSize(180, 180);
    setTool(toolKind("root"));
    connect(&picture_, &LivePicture::changed, this, &Canvas::redraw);
    connect(&picture_, &LivePicture::built, this, [this] {
        if (fitted_)
            fit();
    });
    connect(&document, &Document::opened, this, [this] {
        cancel();
        fit();
    });
    connect(&document, &Document::settled, this, [this] {
        // An undo or a menu's edit in mid-drag leaves the tool holding numbers of cells that have moved.
        if (held_ != Qt::NoButton && !panning_)
            cancel();
    });
}

void Canvas::setTool(const ToolKind& kind) {
    cancel();
    const bool refits =
        kind_ != nullptr && fitted_ && (kind_->worksOn == Layer::Picture || kind.worksOn == Layer::Picture);
    kind_ = &kind;
    if (kind.worksOn)
        picture_.showLayer(*kind.worksOn);
    if (refits)
        fit();
    tool_ = kind.make ? kind.make(*this) : nullptr;
    setAccessibleDescription(kind.hint);
    updateCursor();
    redraw();
    emit toolChanged();
}

void Canvas::lend(std::unique_ptr<Tool> tool, const QString& hint) {
    cancel();
    lent_ = std::move(tool);
    lentHint_ = hint;
    setFocus();
    updateCursor();
    emit toolChanged();
}

void Canvas::setBrushSize(int size) {
    brushSize_ = std::clamp(size, 1, largestBrush);
    update();
    emit brushSizeChanged(brushSize_);
}

void Canvas::setMirrors(bool on) {
    mirrors_ = on;
    update();
}

Pen Canvas::pen() {
    const EditableLeaf& leaf = document_->leaf();
    Pen pen{&leaf,
            &picture_,
            {leaf.onLattice() ? leaf.leaf().lattice : Lattice::HexColumns, picture_.spacing()},
            brushSize_};
    if (!leaf.leaf().outlines.empty() && !leaf.onLattice())
        pen.grid.mostSites = 5000; // each is fitted to the outlines around it, which takes longer
    if (mirrors_)
        pen.mirrorX = leaf.root() ? leaf.leaf().positions[*leaf.root()].x : 0;
    return pen;
}

void Canvas::addBanner(QWidget* banner, bool lasting) {
    if (!layout()) {
        (new QVBoxLayout(this))->setSizeConstraint(QLayout::SetNoConstraint);
    }
    auto* row = new QHBoxLayout;
    static_cast<QVBoxLayout*>(layout())->addLayout(row);
    row->addWidget(banner, 2);
    if (lasting)
        lastingBanners_.push_back(banner);
    else // it keeps to the corner, where a leaf seldom is
        row->addStretch(3);
}

void Canvas::addCorner(QWidget* widget) {
    auto* column = static_cast<QVBoxLayout*>(layout());
    column->addStretch(1);
    column->addWidget(widget, 0, Qt::AlignLeft);
}

void Canvas::fit() {
    int top = 0;
    for (const QWidget* banner : lastingBanners_)
        if (!banner->isHidden())
            top = std::min(banner->geometry().bottom(), height() / 3);
    const QRectF area = QRectF(rect()).adjusted(24, top + 24, -24, -24);
    Box bounds = document_->leaf().size() > 0 ? picture_.get().bounds() : Box{{-10, -10}, {10, 10}};
    // A ruler lies beside the leaf.
    if (const std::optional<Specimen>& specimen = document_->leaf().leaf().specimen;
        specimen && !specimen->underlay.empty() && kind_->worksOn == Layer::Picture)
        for (const Point corner : {Point(), specimen->size})
            bounds.add(placeOf(*specimen, Pixel(corner)));
    const Viewport whole = Viewport::fitting(bounds, area);
    const double largest = 2.5 * usualCellWidth / picture_.spacing();
    setViewport(whole.zoomedAt(area.center(), std::min(1.0, largest / whole.zoom)));
    fitted_ = true;
}

void Canvas::zoomBy(double factor) {
    zoomAt(hovering_ ? pointer_ : QRectF(rect()).center(), factor);
}

void Canvas::zoomAt(QPointF anchor, double factor) {
    const double now = magnification();
    const double least = std::min(now, document_->leaf().size() > 10'000 ? 0.005 : 0.04);
    const double most = std::max(now, 16.0);
    setViewport(viewport_.zoomedAt(anchor, std::clamp(now * factor, least, most) / now));
}

double Canvas::magnification() {
    return viewport_.zoom * picture_.spacing() / usualCellWidth;
}

void Canvas::setViewport(const Viewport& viewport) {
    viewport_ = viewport;
    fitted_ = false;
    redraw();
    emit viewChanged();
}

void Canvas::resizeEvent(QResizeEvent* event) {
    if (fitted_ || !event->oldSize().isValid())
        return fit();
    const QSizeF growth = event->size() - event->oldSize();
    setViewport({viewport_.origin + QPointF(growth.width(), growth.height()) / 2, viewport_.zoom});
}

void Canvas::redraw() {
    renderedIsStale_ = true;
    update();
}

void Canvas::renderLeaf() {
    QPainter painter(&rendered_);
    painter.setFont(font());
    const LeafPicture& picture = picture_.get();
    picture.paint(painter, rect(), viewport_);
    if (kind_->showsSites)
        Overlay(painter, rect(), viewport_, picture_.style().background == Background::Dark).freeSites(pen());
}

void Canvas::paintEvent(QPaintEvent*) {
    if (const QSize pixels = size() * devicePixelRatioF(); rendered_.size() != pixels) {
        rendered_ = QImage(pixels, QImage::Format_RGB32);
        rendered_.setDevicePixelRatio(devicePixelRatioF());
        renderedIsStale_ = true;
    }
    if (std::exchange(renderedIsStale_, false))
        renderLeaf();

    QPainter painter(this);
    painter.drawImage(0, 0, rendered_);
    Overlay overlay(painter, rect(), viewport_, picture_.style().background == Background::Dark);
    overlay.scaleBar(document_->leaf().leaf());
    if (mirrors_)
        overlay.mirrorLine(*pen().mirrorX);
    const bool held = held_ != Qt::NoButton;
    if (document_->leaf().size() == 0 && !held) {
        painter.setPen(QColor(coloursOf(picture_.style()).faintInk));
        painter.drawText(
            rect(), Qt::AlignCenter | Qt::TextWordWrap,
            tr("Paint cells with the Brush, trace a leaf with the Outline tool,\nor drop a file or a photo here."));
    }
    if (activeTool() && (hovering_ || held) && !panning_ && !spaceDown_)
        activeTool()->paint(overlay, pointerEvent(), held);
    emit pointed(hovering_ ? picture_.cellAt(viewport_.toLeaf(pointer_)) : std::nullopt);
}

} // namespace midrib
