#pragma once

#include "document/editable_leaf.hpp"
#include "midrib/files.hpp"

#include <QUndoStack>

namespace midrib {

/// Where a leaf came from.
struct LeafOrigin {
    QString name; ///< for the title, and for the files that are exported
    QString path; ///< the .leaf file that Save writes to, or empty
};

/// A file made ready for editing. That takes time in proportion to the leaf, and can be done on any thread.
struct PreparedLeaf {
    PreparedLeaf() = default;
    explicit PreparedLeaf(LeafFile file, const std::stop_token& stop = {});

    EditableLeaf leaf;
    std::optional<Result> result;
    std::vector<std::string> notes;
};

/// The open leaf, its undo stack, and the solver's answer. An edit that changes the question drops the answer, so
/// result() is never stale.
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

    [[nodiscard]] const std::optional<Result>& result() const { return result_; }
    void setResult(std::optional<Result> result);

    [[nodiscard]] bool modified() const { return unsaved_ || !history_.isClean(); }
    /// For work that is on no undo stack, such as a long solve or a recovered leaf.
    void markModified();
    void markSaved(LeafOrigin origin);

signals:
    void opened();
    /// Also sent in mid-stroke, and before opened().
    void changed(midrib::LeafChanges changes);
    /// A stroke, an edit, an undo or a redo is complete.
    void settled();
    void selectionChanged();
    /// The origin or the modified mark may have changed.
    void titleChanged();

private:
    void announce();
    void travel(void (QUndoStack::*step)());

    EditableLeaf leaf_;
    std::optional<Result> result_;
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

} // namespace midrib
