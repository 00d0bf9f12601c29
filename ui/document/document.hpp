#pragma once

#include "document/answer.hpp"
#include "document/editable_leaf.hpp"
#include "midrib/files.hpp"

#include <QUndoStack>

namespace midrib {

/// Where a leaf came from.
struct LeafOrigin {
    QString name;  ///< for the title, and for the files that are exported
    QString path;  ///< the .leaf file that Save writes to, or empty
    QString stamp; ///< stampOf(path), as of when it was read or written
};

/// Differs whenever the file has been written. Empty if there is no such file.
QString stampOf(const QString& path);

/// A file made ready for editing. That takes time in proportion to the leaf, and can be done on any thread.
struct PreparedLeaf {
    PreparedLeaf() = default;
    explicit PreparedLeaf(LeafFile file, const std::stop_token& stop = {});

    EditableLeaf leaf;
    Answer answer;
    std::vector<std::string> notes;
    std::vector<std::string> warnings;
};

/// The open leaf, its undo stack, and the solver's answer. An edit that changes the question sets the answer aside,
/// so result() is never stale, and undoing the edit brings it back.
class Document : public QObject {
    Q_OBJECT
public:
    using Edit = std::function<void(EditableLeaf&)>;

    explicit Document(QObject* parent = nullptr);

    void open(PreparedLeaf prepared, LeafOrigin origin);
    [[nodiscard]] const EditableLeaf& leaf() const { return leaf_; }
    [[nodiscard]] const Problem& problem() const { return leaf_.problem(); }
    [[nodiscard]] const LeafOrigin& origin() const { return origin_; }
    /// All that Save writes.
    [[nodiscard]] LeafFile toFile() const;

    /// One undo step. With `merges`, it joins the step before it if that has the same name.
    void edit(const QString& name, const Edit& change, bool merges = false);
    /// Adds to the stroke, which shows at once and becomes one undo step when it ends.
    void extendStroke(const QString& name, const Edit& change);
    void endStroke(bool merges = false);
    void cancelStroke();
    [[nodiscard]] bool inStroke() const { return !strokeName_.isEmpty(); }
    void undo();
    void redo();
    [[nodiscard]] const QUndoStack& history() const { return history_; }

    [[nodiscard]] std::vector<Cell> selection() const { return leaf_.cellsWith(CellMark::Selected); }
    void select(std::span<const Cell> cells);

    [[nodiscard]] const Answer& answer() const { return *answer_; }
    [[nodiscard]] const std::optional<Result>& result() const { return answer_->result; }
    /// Puts another answer in the place of this one, as an undo step. The first answer after an edit of the question is
    /// part of that edit's step instead, and so is one that was not asked for. `change` belongs to the same step, and
    /// leaves the question alone.
    void beginAnswer(const QString& name, Answer answer, const Edit& change = {});
    void reviseAnswer(const std::function<void(Answer&)>& change);
    /// These are not saved, so they leave the modified mark alone.
    void setKnownVeins(std::vector<std::vector<Cell>> known, bool noneLeft) {
        answer_->known = std::move(known);
        answer_->noneLeft = noneLeft;
    }

    [[nodiscard]] bool modified() const {
        return unsaved_ || !history_.isClean() || answer_->revision != savedRevision_;
    }
    /// For work that is on no undo stack, such as a recovered leaf.
    void markModified();
    /// `revision` is that of the answer that was written, as a solve may have moved on since.
    void markSaved(LeafOrigin origin, std::uint64_t revision);

signals:
    void opened();
    /// Also sent in mid-stroke, and before opened().
    void changed(midrib::LeafChanges changes);
    /// A stroke, an edit, an undo or a redo is complete.
    void settled();
    /// An edit, an undo or a redo has put another answer in place. Sent before changed().
    void answerReplaced();
    void selectionChanged();
    /// The origin or the modified mark may have changed.
    void titleChanged();

private:
    class Command;
    void announce(LeafChanges changes);
    void noteAnswer();
    void travel(void (QUndoStack::*step)());

    EditableLeaf leaf_;
    // Steps that leave the question alone share their answer, so that it grows under them all while a solve runs.
    std::shared_ptr<Answer> answer_ = std::make_shared<Answer>();
    std::shared_ptr<Answer> beforeStroke_; // null until the stroke changes the question
    std::uint64_t revisions_ = 0;
    std::uint64_t savedRevision_ = 0;
    LeafOrigin origin_;
    QUndoStack history_;
    QString strokeName_;
    bool unsaved_ = false;
};

/// Whether a change makes the solver's answer stale.
inline bool changesAnswer(LeafChanges changes) {
    return changes & (LeafChange::Shape | LeafChange::Question);
}

std::filesystem::path toPath(const QString& path);
QString fromPath(const std::filesystem::path& path);

} // namespace midrib
