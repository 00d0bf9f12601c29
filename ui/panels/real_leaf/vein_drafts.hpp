#pragma once

#include "geometry/polygon.hpp"

#include <QObject>

#include <optional>

class QWidget;

namespace midrib {

class Canvas;
class Document;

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
    void accept();

signals:
    void detailChanged(int detail);

private:
    /// Returns whether the canvas now has a finder.
    bool lookAtPicture();
    void draft();
    void noteChange();
    void serveFollowTool();

    Canvas* canvas_;
    Document* document_;
    Specimen seen_; ///< the picture and the blade that the finder was made for, and its root as the base
    int detail_;
    bool looking_ = false;
};

} // namespace midrib
