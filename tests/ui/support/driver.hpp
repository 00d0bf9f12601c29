// Drives the real window with mouse and key events, in the leaf's coordinates.
#pragma once

#include "canvas/canvas.hpp"
#include "geometry/polygon.hpp"
#include "window/main_window.hpp"

#include <QTest>

#include <deque>
#include <set>

namespace midrib {

/// Adds a test class to the program: `const bool added = addTests<MyTest>();`
std::vector<std::function<std::unique_ptr<QObject>()>>& testClasses();
template <typename Tests>
bool addTests() {
    testClasses().emplace_back([] { return std::make_unique<Tests>(); });
    return true;
}

/// Makes the test program a victim for the recovery test: it paints a stroke, and holds the button down for ever.
constexpr const char* paintUntilKilled = "--paint-until-killed";

/// A path in this run's temporary folder, which is emptied between test classes.
QString scratch(const QString& name);
QString writeScratch(const QString& name, const QByteArray& bytes);
QByteArray contentOf(const QString& path);

/// A solver that offers a first vein, and then floods the callback with bounds until it is stopped.
Result solveUntilStopped(const Problem& problem, const Options& options, const ProgressCallback& onProgress,
                         std::stop_token stop);

class Driver {
public:
    explicit Driver(SolveSession::Solver solver = midrib::solve);
    ~Driver();

    MainWindow window;
    Document& document;
    SolveSession& session;
    Canvas& canvas;

    void open(Problem problem);
    void openBlank(Lattice lattice = Lattice::Square4);
    /// Squares from (0, 0) to (columns - 1, rows - 1), rooted at (0, 0), at reach 1.
    void openGrid(int columns, int rows);

    void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    void hover(Point at);
    void press(Point at, Qt::MouseButton button = Qt::LeftButton, Qt::KeyboardModifiers modifiers = {});
    void release();
    void drag(const std::vector<Point>& path, Qt::MouseButton button = Qt::LeftButton,
              Qt::KeyboardModifiers modifiers = {});
    void click(Point at, Qt::MouseButton button = Qt::LeftButton, Qt::KeyboardModifiers modifiers = {});
    void clickButton(const QString& name);
    void trigger(const QString& action);
    void drop(const QStringList& paths);
    /// Clicks Solve, and returns whether the solve ended.
    [[nodiscard]] bool solve();
    [[nodiscard]] bool idle();

    /// Each of these waits for the next modal dialog, in the order of the calls.
    void onDialog(std::function<void(QWidget&)> act);
    /// The message's text is added to `messages`.
    void answer(const QString& button);
    void chooseFile(const QString& path);
    QStringList messages;
    [[nodiscard]] bool allAnswered() const { return replies_.empty(); }

    template <typename Widget>
    [[nodiscard]] Widget& find(const QString& name = {}) const {
        Widget* found = window.findChild<Widget*>(name);
        if (!found)
            qFatal("The window has no part named %s", qPrintable(name));
        return *found;
    }
    [[nodiscard]] QString label(const QString& name) const;
    [[nodiscard]] QString notice(const QString& name) const;
    [[nodiscard]] const EditableLeaf& leaf() const { return document.leaf(); }
    [[nodiscard]] Cell cellAt(Point at) const { return canvas.picture().cellAt(at).value(); }
    [[nodiscard]] std::set<Site> sites() const;
    [[nodiscard]] QRgb colourAt(Point at) const;

private:
    void send(QEvent::Type type, Qt::MouseButton button);
    void reply();

    QPointF pointer_;
    Qt::MouseButton held_ = Qt::NoButton;
    Qt::KeyboardModifiers modifiers_;
    std::deque<std::function<void(QWidget&)>> replies_;
    QTimer dialogWatch_;
};

} // namespace midrib
