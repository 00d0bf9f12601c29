#include "canvas/live_picture.hpp"

namespace midrib {
namespace {

bool slowToBuild(const EditableLeaf& leaf) {
    return leaf.onLattice() ? leaf.size() > 150'000 : leaf.size() > 3000 || leaf.leaf().links.size() > 100'000;
}

} // namespace

LivePicture::LivePicture(Document& document, const SolveSession& session) : document_(&document), session_(&session) {
    connect(&document, &Document::changed, this, &LivePicture::noteChanges);
    connect(&document, &Document::opened, this, [this] {
        // A label image shows nothing that its cells don't, and would take the place of their colours.
        const Leaf& leaf = document_->leaf().leaf();
        style_.hidden.clear();
        if (leaf.specimen && !leaf.specimen->underlay.empty() && leaf.specimen->blade.empty() && !leaf.outlines.empty())
            style_.hidden.insert(Layer::Picture);
        setStyle(style_);
        if (slowToBuild(document_->leaf())) {
            picture_ = LeafPicture({}, {}, style_);
            if (stale_.shape) // the worker is still busy with the leaf before
                buildAside();
        }
    });
    connect(&document, &Document::selectionChanged, this, [this] {
        stale_.highlights = true;
        emit changed();
    });
    connect(&session, &SolveSession::veinChanged, this, [this] {
        stale_.vein = true;
        setStyle(style_);
    });
}

void LivePicture::noteChanges(LeafChanges changes) {
    stale_.question = true;
    if (changes & LeafChange::Specimen) {
        const std::optional<Specimen>& specimen = document_->leaf().leaf().specimen;
        style_.underlay = specimen && !specimen->underlay.empty() ? specimen->opacity : 0;
        picture_.setStyle(style_);
        stale_.specimen = true;
    }
    if (changes & (LeafChange::Shape | LeafChange::Scale)) {
        stale_.shape = true;
        if (changes & LeafChange::Shape)
            strays_.clear();
        if (!slowToBuild(document_->leaf()))
            builder_.abandon();
        else if (current())
            buildAside();
    }
    emit changed();
}

void LivePicture::buildAside() {
    stale_.shape = false;
    picture_.setVein({});
    picture_.setHighlights({});
    builder_.run([problem = document_->problem(),
                  style = style_](const std::stop_token&) { return LeafPicture(problem, {}, style); },
                 [this](LeafPicture ready) {
                     picture_ = std::move(ready);
                     picture_.setStyle(style_);
                     stale_.question = stale_.vein = true;
                     if (stale_.shape)
                         buildAside();
                     emit changed();
                     emit built();
                 });
}

const LeafPicture& LivePicture::get() {
    if (!current())
        return picture_;
    if (stale_.shape)
        picture_.setProblem(document_->problem());
    else if (stale_.specimen)
        picture_.setSpecimen(document_->problem());
    else if (stale_.question)
        picture_.setQuestion(document_->problem());
    const bool anyChange = stale_.shape || stale_.question || stale_.vein;
    if (anyChange)
        if (const std::vector<Cell> vein = session_->shownVein(); !stale_.shape || !vein.empty())
            picture_.setVein(vein);
    if (anyChange || stale_.highlights)
        refreshHighlights();
    stale_ = {.shape = false};
    return picture_;
}

void LivePicture::refreshHighlights() {
    Highlights highlights{.culprits = culprits(), .selection = document_->selection()};
    if (const std::optional<Verdict>& verdict = session_->drawnVerdict()) {
        highlights.unsupplied = verdict->unsupplied;
        highlights.loose = verdict->loose;
        highlights.indirect = verdict->indirect;
        highlights.oversized = verdict->oversized;
    }
    picture_.setHighlights(std::move(highlights));
}

std::vector<Cell> LivePicture::culprits() const {
    const std::optional<Result>& result = document_->result();
    return strays_.empty() && result ? result->culprits : strays_;
}

void LivePicture::setStyle(const PictureStyle& style) {
    const double underlay = style_.underlay; // is the document's
    style_ = style;
    style_.underlay = underlay;
    const Answer& answer = document_->answer();
    style_.sample.reset();
    if (style.colourBy == CellValue::Frequency && answer.known.size() > 1)
        style_.sample = std::make_shared<const VeinSample>(document_->leaf().size(), answer.known);
    picture_.setStyle(style_);
    emit changed();
}

void LivePicture::showLayer(Layer layer, bool shown) {
    if (shown ? style_.hidden.erase(layer) > 0 : style_.hidden.insert(layer).second)
        setStyle(style_);
}

void LivePicture::setStrays(std::vector<Cell> cells) {
    strays_ = std::move(cells);
    stale_.highlights = true;
    emit changed();
}

std::optional<Cell> LivePicture::cellAt(Point point) {
    const Leaf& leaf = document_->leaf().leaf();
    if (leaf.lattice != Lattice::None)
        return document_->leaf().cellOn(siteAt(leaf.lattice, point));
    if (current())
        return get().cellAt(point);
    const Cell nearest = nearestTo(leaf.positions, point);
    return length(leaf.positions[nearest] - point) < 0.7 * spacing() ? std::optional(nearest) : std::nullopt;
}

std::optional<Link> LivePicture::linkAt(Point point) {
    return current() ? get().linkAt(point) : std::nullopt;
}

Polygon LivePicture::outline(Cell cell) {
    return current() ? get().outline(cell)
                     : regularPolygon(document_->leaf().leaf().positions[cell], spacing() / 2, 12);
}

double LivePicture::spacing() {
    return document_->leaf().onLattice() ? 1 : get().spacing();
}

} // namespace midrib
