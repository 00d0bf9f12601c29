#pragma once

#include "geometry/polygon.hpp"

#include <QObject>

#include <optional>

class QWidget;

namespace midrib {

class Canvas;
class Document;
struct LeafFile;

/// Finds the veins in the leaf's picture. It looks at a picture once, on a worker thread, and leaves what it saw with
/// the canvas. Drafts of any detail and the Follow Vein tool then answer at once.
class VeinDrafts : public QObject {
    Q_OBJECT
public:
    static constexpr int finestDetail = 100;

    explicit VeinDrafts(Canvas& canvas);

    /// Makes a draft of the traced veins, as one undo step. It asks before it replaces accepted ones.
    void find();
    /// Of the draft on show, or else of the next one.
    [[nodiscard]] int detail() const { return detail_; }
    /// Drafts again, within the last draft's undo step if nothing was done since.
    void setDetail(int detail);
    /// Says which veins are sought, and drafts again if a draft is on show.
    void seek(bool minorVeins, std::optional<bool> paleVeins);
    void accept();

signals:
    void detailChanged(int detail);
    /// What is to be said of a new draft.
    void told(const midrib::LeafFile& file);

private:
    /// Returns whether the canvas now has a finder.
    bool lookAtPicture();
    void draft();
    void noteChange();
    void serveFollowTool();

    Canvas* canvas_;
    Document* document_;
    Specimen seen_; ///< what the finder was made for, and its root as the base
    int detail_;
    bool looking_ = false;
    bool newFinder_ = false; ///< the draft on show is another finder's, so it can't be held against this one's
};

} // namespace midrib
