#include "panels/real_leaf/vein_drafts.hpp"

#include "canvas/canvas.hpp"
#include "document/edits.hpp"
#include "panels/parts/prompts.hpp"
#include "picture/text.hpp"
#include "shapes/specimen.hpp"
#include "study/found_veins.hpp"

#include <QTimer>

namespace midrib {

VeinDrafts::VeinDrafts(Canvas& canvas)
    : QObject(&canvas), canvas_(&canvas), document_(&canvas.document()), detail_(qRound(usualDetail * finestDetail)) {
    connect(document_, &Document::settled, this, &VeinDrafts::noteChange);
    connect(document_, &Document::opened, this, &VeinDrafts::noteChange);
    // Both wait for the event to end, as the work may open a dialog.
    connect(document_, &Document::settled, this, &VeinDrafts::serveFollowTool, Qt::QueuedConnection);
    connect(&canvas, &Canvas::toolChanged, this, &VeinDrafts::serveFollowTool, Qt::QueuedConnection);
}

void VeinDrafts::noteChange() {
    const std::optional<Specimen>& specimen = document_->leaf().leaf().specimen;
    if (const std::optional<VeinFinder>& finder = canvas_->veinFinder()) {
        const std::optional<Pixel> foot = specimen ? footOfVeins(document_->problem()) : std::nullopt;
        if (!specimen || specimen->underlay != seen_.underlay || specimen->blade != seen_.blade ||
            specimen->minorVeins != seen_.minorVeins || specimen->paleVeins != seen_.paleVeins ||
            (!specimen->field && foot != seen_.base && foot != finder->root()))
            canvas_->setVeinFinder(std::nullopt);
    }
    if (specimen && specimen->detail && qRound(*specimen->detail * finestDetail) != detail_)
        emit detailChanged(detail_ = qRound(*specimen->detail * finestDetail));
}

void VeinDrafts::serveFollowTool() {
    if (canvas_->tool().key == "follow" && !looking_ && !lookAtPicture())
        canvas_->setTool(toolKind("trace"));
}

bool VeinDrafts::lookAtPicture() {
    if (canvas_->veinFinder())
        return true;
    Specimen specimen = specimenOf(document_->leaf().leaf());
    if (specimen.underlay.empty()) {
        emit canvas_->remarked(tr("There is no picture to follow veins in. Open a photo, or trace them by hand."));
        return false;
    }
    specimen.base = footOfVeins(document_->problem());
    std::optional<VeinFinder> finder;
    looking_ = true;
    const bool done = runWithProgress(
        *canvas_->window(), {tr("Looking for veins…"), tr("The picture could not be searched for veins."), true},
        [&, problem = document_->problem()](const WorkContext& context) {
            const ReadOptions options{.onProgress = context.onProgress, .stop = context.stop};
            finder = veinFinderOf(problem, Phase{&options});
        });
    looking_ = false;
    if (done) {
        newFinder_ = !seen_.underlay.empty() && seen_.underlay == specimen.underlay;
        seen_ = std::move(specimen);
        canvas_->setVeinFinder(std::move(finder));
    }
    return done;
}

void VeinDrafts::find() {
    if (const std::optional<Specimen>& specimen = document_->leaf().leaf().specimen;
        specimen && specimen->traced() && !specimen->draft &&
        askUser(*canvas_->window(), tr("Replace the traced veins by a new draft?"), tr("Undo brings them back."),
                {tr("Replace"), tr("Cancel")}) != 0)
        return;
    if (!lookAtPicture())
        return;
    if (!canvas_->veinFinder()->seesVeins())
        return emit canvas_->remarked(tr("No veins show in this picture, so none were drawn."));
    draft();
    LeafFile words;
    tellOfDraft(words, canvas_->veinFinder().value(), {.advise = [](Correction, const std::string&) {
                    return tr("Choose “All veins” in the Real Leaf tab.").toStdString();
                }});
    emit told(words);
    canvas_->setTool(toolKind("follow"));
    canvas_->picture().showLayer(Layer::Picture);
    canvas_->picture().showLayer(Layer::Cells, false);
    canvas_->picture().showLayer(Layer::Vein, false);
}

void VeinDrafts::setDetail(int detail) {
    if (std::exchange(detail_, detail) == detail)
        return;
    const std::optional<Specimen>& specimen = document_->leaf().leaf().specimen;
    if (specimen && specimen->draft && !looking_ && lookAtPicture())
        draft();
}

void VeinDrafts::seek(bool minorVeins, std::optional<bool> paleVeins) {
    document_->edit(
        tr("Find Veins"),
        [&](EditableLeaf& leaf) {
            changeSpecimen(leaf, [&](Specimen& specimen) {
                specimen.minorVeins = minorVeins;
                specimen.paleVeins = paleVeins;
            });
        },
        true);
    noteChange();
    if (document_->leaf().leaf().specimen.value().draft)
        find();
}

void VeinDrafts::draft() {
    const VeinFinder& finder = canvas_->veinFinder().value();
    Specimen specimen = document_->leaf().leaf().specimen.value();
    const bool corrected = !std::exchange(newFinder_, false) && isCorrectedDraft(specimen, finder);
    if (!setDraft(specimen, finder, 1.0 * detail_ / finestDetail))
        return emit canvas_->remarked(tr("No vein shows at so little detail."));
    document_->edit(
        tr("Find Veins"), [&](EditableLeaf& leaf) { leaf.setSpecimen(std::move(specimen)); }, true);
    if (corrected)
        emit canvas_->remarked(tr("The new draft lacks your corrections. Undo brings them back."));
}

void VeinDrafts::accept() {
    document_->edit(tr("Accept Draft"), [](EditableLeaf& leaf) {
        changeSpecimen(leaf, [](Specimen& specimen) {
            specimen.draft = false;
            specimen.doubts.clear();
        });
    });
}

} // namespace midrib
