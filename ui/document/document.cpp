#include "document/document.hpp"

#include "document/edits.hpp"
#include "traits/results.hpp"

#include <QDateTime>
#include <QFile>
#include <QFileInfo>

namespace midrib {

// A path of wide letters takes and gives UTF-8, and one of bytes has them in the user's encoding.
constexpr bool widePaths = sizeof(std::filesystem::path::value_type) > 1;

/// Steps that have been taken already when the command is pushed, and the answer on their other side.
class Document::Command : public QUndoCommand {
public:
    Command(const QString& name, Document& document, EditableLeaf::Steps steps, std::shared_ptr<Answer> before,
            bool merges)
        : QUndoCommand(name), document_(&document), steps_(std::move(steps)), other_(std::move(before)),
          replacesAnswer_(other_ != document.answer_), merges_(merges) {}

    void undo() override {
        document_->leaf_.revert(steps_);
        document_->answer_.swap(other_);
    }
    void redo() override {
        if (std::exchange(pushed_, true))
            undo();
    }
    [[nodiscard]] int id() const override { return 1; }
    [[nodiscard]] bool replacesAnswer() const { return replacesAnswer_; }

    // The answer between the two is lost, so it must be one that came by itself and in a moment.
    bool mergeWith(const QUndoCommand* other) override {
        constexpr double moment = 3;
        const auto& later = *static_cast<const Command*>(other);
        const Answer& between = *later.other_;
        if (!later.merges_ || later.text() != text() ||
            (later.replacesAnswer_ && between.result && (between.askedFor || between.result->seconds > moment)))
            return false;
        steps_.insert(steps_.end(), later.steps_.begin(), later.steps_.end());
        return true;
    }

private:
    Document* document_;
    EditableLeaf::Steps steps_;
    std::shared_ptr<Answer> other_;
    bool replacesAnswer_;
    bool merges_;
    bool pushed_ = false;
};

PreparedLeaf::PreparedLeaf(LeafFile file, const std::stop_token& stop)
    : answer{.history = SolveHistory(file.history)}, notes(std::move(file.notes)), warnings(std::move(file.warnings)) {
    if (file.problem.leaf.positions.empty() && file.problem.leaf.size() > 0)
        notes.push_back(Document::tr("The cells have no positions, so Midrib has laid them out.").toStdString());
    leaf = EditableLeaf(std::move(file.problem), stop);
    const bool hasVein = file.result && !file.result->vein.empty();
    if (hasVein && (file.solved || !verify(leaf.problem(), file.result->vein).valid())) {
        setDrawnVein(leaf, file.result->vein);
        leaf.takeSteps();
        answer.result = std::move(file.solved);
    } else if (hasVein || (file.result && file.result->status == Status::Infeasible)) {
        answer.result = std::move(file.result);
    }
}

Document::Document(QObject* parent) : QObject(parent) {}

void Document::open(PreparedLeaf prepared, LeafOrigin origin) {
    history_.clear();
    strokeName_.clear();
    beforeStroke_.reset();
    leaf_ = std::move(prepared.leaf);
    leaf_.takeChanges();
    answer_ = std::make_shared<Answer>(std::move(prepared.answer));
    answer_->revision = answer_->result ? ++revisions_ : 0;
    noteAnswer();
    emit answerReplaced();
    markSaved(std::move(origin), answer_->revision);
    emit changed(everyChange);
    emit selectionChanged();
    emit opened();
}

LeafFile Document::toFile() const {
    LeafFile file{.problem = problem(), .result = result(), .history = answer_->history.milestones()};
    std::vector<Cell> drawn = leaf_.drawsVein() ? leaf_.cellsWith(CellMark::Drawn) : std::vector<Cell>();
    if (drawn.empty())
        return file;
    file.solved = result();
    file.result = withVein(problem(), {.lowerBound = result() ? result()->lowerBound : 0}, std::move(drawn));
    if (!verify(problem(), file.result->vein).valid())
        file.result->status = Status::Unknown;
    return file;
}

void Document::edit(const QString& name, const Edit& change, bool merges) {
    endStroke();
    extendStroke(name, change);
    endStroke(merges);
}

void Document::extendStroke(const QString& name, const Edit& change) {
    strokeName_ = name;
    change(leaf_);
    const LeafChanges changes = leaf_.takeChanges();
    if (changesAnswer(changes) && !beforeStroke_) {
        answer_->history.shrink();
        beforeStroke_ = std::exchange(answer_, std::make_shared<Answer>());
        emit answerReplaced();
    }
    announce(changes);
}

void Document::endStroke(bool merges) {
    const QString name = std::exchange(strokeName_, {});
    EditableLeaf::Steps steps = leaf_.takeSteps();
    if (steps.empty())
        return;
    history_.push(
        new Command(name, *this, std::move(steps), beforeStroke_ ? std::exchange(beforeStroke_, {}) : answer_, merges));
    emit titleChanged();
    emit settled();
}

void Document::cancelStroke() {
    if (!inStroke())
        return;
    strokeName_.clear();
    EditableLeaf::Steps steps = leaf_.takeSteps();
    leaf_.revert(steps);
    if (beforeStroke_) {
        answer_ = std::exchange(beforeStroke_, {});
        emit answerReplaced();
    }
    announce(leaf_.takeChanges());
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
    const std::shared_ptr<Answer> before = answer_;
    (history_.*step)();
    if (answer_ != before) {
        noteAnswer();
        emit answerReplaced();
    }
    announce(leaf_.takeChanges());
    emit titleChanged();
    emit settled();
}

void Document::announce(LeafChanges changes) {
    if (changes)
        emit changed(changes);
    if (changes & LeafChange::Shape)
        emit selectionChanged();
}

void Document::select(std::span<const Cell> cells) {
    leaf_.markOnly(CellMark::Selected, cells);
    emit selectionChanged();
}

void Document::beginAnswer(const QString& name, Answer answer, const Edit& change) {
    endStroke();
    if (change)
        change(leaf_);
    EditableLeaf::Steps steps = leaf_.takeSteps();
    const auto* latest =
        history_.canRedo() ? nullptr : static_cast<const Command*>(history_.command(history_.index() - 1));
    const bool joinsLatest = steps.empty() && !result() && (!answer.askedFor || (latest && latest->replacesAnswer()));
    answer_->history.shrink();
    std::shared_ptr<Answer> before = std::exchange(answer_, std::make_shared<Answer>());
    if (!joinsLatest)
        history_.push(new Command(name, *this, std::move(steps), std::move(before), false));
    reviseAnswer([&](Answer& empty) { empty = std::move(answer); });
    announce(leaf_.takeChanges());
}

void Document::reviseAnswer(const std::function<void(Answer&)>& change) {
    change(*answer_);
    answer_->revision = answer_->result ? ++revisions_ : 0;
    noteAnswer();
    emit titleChanged();
}

void Document::noteAnswer() {
    if (result() && !result()->vein.empty())
        leaf_.markOnly(CellMark::LastVein, result()->vein);
}

void Document::markModified() {
    unsaved_ = true;
    emit titleChanged();
}

void Document::markSaved(LeafOrigin origin, std::uint64_t revision) {
    savedRevision_ = revision;
    origin_ = std::move(origin);
    unsaved_ = false;
    history_.setClean();
    emit titleChanged();
}

QString stampOf(const QString& path) {
    const QFileInfo file(path);
    return file.exists() ? QStringLiteral("%1 %2").arg(file.size()).arg(file.lastModified().toMSecsSinceEpoch())
                         : QString();
}

std::filesystem::path toPath(const QString& path) {
    return widePaths ? path.toStdString() : QFile::encodeName(path).toStdString();
}

QString fromPath(const std::filesystem::path& path) {
    return widePaths ? QString::fromStdString(path.generic_string()) : QFile::decodeName(path.string().c_str());
}

} // namespace midrib
