#include "document/document.hpp"

#include "document/edits.hpp"
#include "traits/results.hpp"

#include <QFile>

namespace midrib {
namespace {

/// Steps that have been taken already when the command is pushed.
class EditCommand : public QUndoCommand {
public:
    EditCommand(const QString& name, EditableLeaf& leaf, EditableLeaf::Steps steps, bool merges)
        : QUndoCommand(name), leaf_(&leaf), steps_(std::move(steps)), merges_(merges) {}

    void undo() override { leaf_->revert(steps_); }
    void redo() override {
        if (std::exchange(pushed_, true))
            leaf_->revert(steps_);
    }
    [[nodiscard]] int id() const override { return merges_ ? 1 : -1; }
    bool mergeWith(const QUndoCommand* other) override {
        if (other->text() != text())
            return false;
        const EditableLeaf::Steps& later = static_cast<const EditCommand*>(other)->steps_;
        steps_.insert(steps_.end(), later.begin(), later.end());
        return true;
    }

private:
    EditableLeaf* leaf_;
    EditableLeaf::Steps steps_;
    bool merges_;
    bool pushed_ = false;
};

} // namespace

PreparedLeaf::PreparedLeaf(LeafFile file, const std::stop_token& stop) : notes(std::move(file.notes)) {
    if (file.problem.leaf.positions.empty() && file.problem.leaf.size() > 0)
        notes.push_back(Document::tr("The cells have no positions, so Midrib has laid them out.").toStdString());
    leaf = EditableLeaf(std::move(file.problem), stop);
    if (!file.result || file.result->vein.empty())
        return;
    if (verify(leaf.problem(), file.result->vein).valid()) {
        leaf.markOnly(CellMark::LastVein, file.result->vein);
        result = std::move(file.result);
    } else {
        setDrawnVein(leaf, file.result->vein);
        leaf.takeSteps();
    }
}

Document::Document(QObject* parent) : QObject(parent) {}

void Document::open(PreparedLeaf prepared, LeafOrigin origin) {
    history_.clear();
    strokeName_.clear();
    leaf_ = std::move(prepared.leaf);
    leaf_.takeChanges();
    result_ = std::move(prepared.result);
    markSaved(std::move(origin));
    emit changed(LeafChange::Shape | LeafChange::Question | LeafChange::DrawnVein | LeafChange::Scale);
    emit selectionChanged();
    emit opened();
}

LeafFile Document::toFile() const {
    if (!leaf_.drawsVein())
        return {problem(), result_};
    Result drawn{.vein = leaf_.cellsWith(CellMark::Drawn), .lowerBound = result_ ? result_->lowerBound : 0};
    if (drawn.vein.empty())
        return {problem(), result_};
    if (verify(problem(), drawn.vein).valid())
        drawn.status = statusOf(drawn.vein, drawn.lowerBound);
    return {problem(), std::move(drawn)};
}

void Document::edit(const QString& name, const Edit& change, bool merges) {
    endStroke();
    extendStroke(name, change);
    endStroke(merges);
}

void Document::extendStroke(const QString& name, const Edit& change) {
    strokeName_ = name;
    change(leaf_);
    announce();
}

void Document::endStroke(bool merges) {
    const QString name = std::exchange(strokeName_, {});
    EditableLeaf::Steps steps = leaf_.takeSteps();
    if (steps.empty())
        return;
    history_.push(new EditCommand(name, leaf_, std::move(steps), merges));
    emit titleChanged();
    emit settled();
}

void Document::cancelStroke() {
    if (!inStroke())
        return;
    strokeName_.clear();
    EditableLeaf::Steps steps = leaf_.takeSteps();
    leaf_.revert(steps);
    announce();
    emit settled();
}

void Document::undo() {
    travel(&QUndoStack::undo);
}

void Document::redo() {
    travel(&QUndoStack::redo);
}

void Document::travel(void (QUndoStack::*step)()) {
    endStroke();
    (history_.*step)();
    announce();
    emit titleChanged();
    emit settled();
}

void Document::announce() {
    const LeafChanges changes = leaf_.takeChanges();
    if (changesAnswer(changes))
        result_.reset();
    if (changes)
        emit changed(changes);
    if (changes & LeafChange::Shape)
        emit selectionChanged();
}

void Document::select(std::span<const Cell> cells) {
    leaf_.markOnly(CellMark::Selected, cells);
    emit selectionChanged();
}

void Document::setResult(std::optional<Result> result) {
    result_ = std::move(result);
    if (result_ && !result_->vein.empty())
        leaf_.markOnly(CellMark::LastVein, result_->vein);
}

void Document::markModified() {
    unsaved_ = true;
    emit titleChanged();
}

void Document::markSaved(LeafOrigin origin) {
    origin_ = std::move(origin);
    unsaved_ = false;
    history_.setClean();
    emit titleChanged();
}

std::filesystem::path toPath(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

} // namespace midrib
