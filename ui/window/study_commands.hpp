#pragma once

#include "panels/study/study_model.hpp"
#include "window/workbench.hpp"

#include <QTimer>

namespace midrib {

class StudyPanel;

/// Leads through the leaves of a study: it opens each in the window, and saves the work on it as it goes.
class StudyCommands : public QObject {
    Q_OBJECT
public:
    StudyCommands(QMenu& menu, const Workbench& bench, FileCommands& files);

    [[nodiscard]] StudyPanel& panel() const { return *panel_; }
    /// Opens the study that was open when Midrib last ended, if there is one.
    void resume();

private:
    /// Folders, photos or .leaf files.
    void open(const QStringList& paths);
    void close();
    [[nodiscard]] std::optional<int> openRow() const;
    /// At once, or as soon as its file is written.
    void show(int row);
    void showWanted();
    void step(int by);
    void accept();
    void rename(int row, const QString& name);
    void setForAll();
    /// Waits until all rows are up to date. Nothing if the user will not wait.
    std::optional<std::string> table(char separator);
    bool waitUntil(const QString& doing, const std::function<bool()>& done);
    void saveSoon();

    const Workbench* bench_;
    FileCommands* files_;
    StudyModel model_;
    StudyPanel* panel_;
    std::optional<int> wanted_;
    bool seeksFirst_ = false; ///< the wanted row is only a guess at where the work goes on
    QString measuredStamp_;   ///< of the open leaf's file
    QTimer saving_;
};

} // namespace midrib
