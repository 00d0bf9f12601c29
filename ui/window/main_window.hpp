#pragma once

#include "solving/solve_session.hpp"
#include "window/files/file_commands.hpp"
#include "window/study_commands.hpp"

#include <QMainWindow>

class QSplitter;
class QTabWidget;
class QToolButton;

namespace midrib {

/// Lays the parts out and joins them up. What they do is in their own files.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    explicit MainWindow(SolveSession::Solver solver = midrib::solve);
    ~MainWindow() override;

    /// Opens the work that a crash left, if the user wants it, or else the given files, or else the last study.
    void start(const QStringList& paths);
    [[nodiscard]] const Workbench& bench() const { return *bench_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* buildCanvas();
    QWidget* buildSidePanel(QMenu& models);
    QWidget* buildTraits();
    /// Returns the menu of models for other solvers.
    QMenu& buildMenus();
    void buildMainBar();
    void restoreLayout();
    void showTitle();
    [[nodiscard]] QAction& action(const QString& name) const;

    Document document_;
    SolveSession session_;
    std::optional<Workbench> bench_;
    std::optional<FileCommands> files_;
    std::optional<StudyCommands> study_;
    std::function<void()> foldSolver_;
    bool showsPlot_ = true;
    QSplitter* columns_;
    QSplitter* rows_;
    QTabWidget* tabs_ = nullptr;
    std::array<QToolBar*, 2> toolBars_{};
    QToolBar* mainBar_ = nullptr;
    std::vector<QToolButton*> labelledButtons_;
    QMenu* viewMenu_ = nullptr;
    QMenu* solveMenu_ = nullptr;
};

} // namespace midrib
