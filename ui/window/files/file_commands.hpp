#pragma once

#include "document/autosave.hpp"
#include "window/workbench.hpp"

namespace midrib {

struct Sample;

/// New, Open, Save and recovery. The open document is replaced only when its successor is ready.
class FileCommands : public QObject {
    Q_OBJECT
public:
    explicit FileCommands(const Workbench& bench);

    void addTo(QMenu& menu);
    /// One file, or a cell graph and its table of centres in either order. A folder or several photos are a study.
    bool open(QStringList paths);
    void openSample(const Sample& sample);
    /// Offers back the work of programs that died. Returns whether some was opened.
    bool offerRecovery();
    /// Asks about unsaved work. Returns whether the window may close.
    bool close();
    /// The same, for opening another leaf.
    bool mayReplace();
    bool save();
    /// Puts an empty page in the open leaf's place, with no question.
    void clear(Lattice lattice = Lattice::HexColumns);

    /// Whether the open leaf is saved with no question.
    std::function<bool()> savesByItself;

signals:
    void studyAsked(const QStringList& paths);

private:
    void addBlankLeaves(QMenu& menu);
    void addSamples(QMenu& menu);
    void listRecentFiles(QMenu& menu);
    void newLeaf();
    void replace(PreparedLeaf prepared, LeafOrigin origin);
    bool saveAs();
    bool saveTo(const QString& path);

    const Workbench* bench_;
    Autosave autosave_;
};

} // namespace midrib
