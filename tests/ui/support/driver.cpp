#include "support/driver.hpp"

#include "panels/notice_bar.hpp"

#include <QAction>
#include <QApplication>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QMimeData>
#include <QProgressDialog>
#include <QPushButton>

namespace midrib {

QString scratch(const QString& name) {
    return qEnvironmentVariable("XDG_DATA_HOME") + '/' + name;
}

QString writeScratch(const QString& name, const QByteArray& bytes) {
    QFile file(scratch(name));
    if (!file.open(QFile::WriteOnly) || file.write(bytes) != bytes.size())
        qFatal("Can't write %s", qPrintable(name));
    return file.fileName();
}

QByteArray contentOf(const QString& path) {
    QFile file(path);
    return file.open(QFile::ReadOnly) ? file.readAll() : QByteArray();
}

Result solveUntilStopped(const Problem& problem, const Options&, const ProgressCallback& onProgress,
                         std::stop_token stop) {
    Result result{.status = Status::Feasible, .lowerBound = 1, .stoppedBy = StopReason::Interrupted};
    for (Cell cell = 0; cell < problem.leaf.size(); ++cell)
        result.vein.push_back(cell);
    for (int round = 0; !stop.stop_requested(); ++round) {
        result.seconds += 1e-6;
        onProgress({result.vein, 1 + round % 2, result.seconds});
        std::this_thread::yield();
    }
    return result;
}

Driver::Driver(SolveSession::Solver solver)
    : window(std::move(solver)), document(window.bench().document), session(window.bench().session),
      canvas(window.bench().canvas) {
    window.resize(1000, 700);
    window.show();
    window.activateWindow();
    if (!QTest::qWaitForWindowActive(&window))
        qFatal("The window did not become active");
    QObject::connect(&dialogWatch_, &QTimer::timeout, [this] { reply(); });
    dialogWatch_.start(5);
}

Driver::~Driver() {
    if (!allAnswered())
        QTest::qFail("A dialog that was expected never came", __FILE__, __LINE__);
    openBlank(); // or a slow test leaves an autosave, which the next one is offered
}

void Driver::open(Problem problem) {
    document.open(PreparedLeaf(LeafFile{std::move(problem)}), {"test"});
}

void Driver::openBlank(Lattice lattice) {
    open({.leaf = {.lattice = lattice}});
}

void Driver::openGrid(int columns, int rows) {
    std::vector<Site> sites;
    for (int at = 0; at < columns * rows; ++at)
        sites.push_back({at % columns, at / columns});
    open({.leaf = leafOnSites(Lattice::Square4, sites), .root = 0, .reach = 1});
    canvas.zoomBy(0.4);
}

void Driver::key(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    QApplication::setActiveWindow(&window);
    canvas.setFocus();
    QTest::keyClick(&canvas, key, modifiers);
}

// QTest::mouseMove() moves the real cursor and forgets the buttons, so the events are made here.
void Driver::send(QEvent::Type type, Qt::MouseButton button) {
    QMouseEvent event(type, pointer_, button, held_, modifiers_);
    QApplication::sendEvent(&canvas, &event);
}

void Driver::hover(Point at) {
    pointer_ = canvas.viewport().toView(at);
    send(QEvent::MouseMove, Qt::NoButton);
    canvas.repaint();
}

void Driver::press(Point at, Qt::MouseButton button, Qt::KeyboardModifiers modifiers) {
    modifiers_ = modifiers;
    hover(at);
    held_ = button;
    send(QEvent::MouseButtonPress, button);
}

void Driver::release() {
    send(QEvent::MouseButtonRelease, std::exchange(held_, Qt::NoButton));
}

void Driver::drag(const std::vector<Point>& path, Qt::MouseButton button, Qt::KeyboardModifiers modifiers) {
    press(path.front(), button, modifiers);
    for (const Point at : std::span(path).subspan(1))
        hover(at);
    release();
}

void Driver::click(Point at, Qt::MouseButton button, Qt::KeyboardModifiers modifiers) {
    drag({at}, button, modifiers);
}

void Driver::clickButton(const QString& name) {
    QTest::mouseClick(&find<QPushButton>(name), Qt::LeftButton);
}

void Driver::trigger(const QString& action) {
    find<QAction>(action).trigger();
}

void Driver::drop(const QStringList& paths) {
    QList<QUrl> urls;
    for (const QString& path : paths)
        urls << QUrl::fromLocalFile(path);
    QMimeData data;
    data.setUrls(urls);
    QDragEnterEvent enter({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QDropEvent drop({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &drop);
    QApplication::processEvents();
}

bool Driver::solve() {
    clickButton("solveButton");
    return idle();
}

bool Driver::idle() {
    return QTest::qWaitFor([this] { return !session.busy(); }, 60'000);
}

void Driver::onDialog(std::function<void(QWidget&)> act) {
    replies_.push_back(std::move(act));
}

void Driver::answer(const QString& button) {
    onDialog([this, button](QWidget& dialog) {
        auto& box = dynamic_cast<QMessageBox&>(dialog);
        messages << box.text();
        for (QAbstractButton* candidate : box.buttons())
            if (candidate->text().remove('&') == button)
                return candidate->click();
        qFatal("No button %s under: %s", qPrintable(button), qPrintable(box.text()));
    });
}

void Driver::chooseFile(const QString& path) {
    onDialog([path](QWidget& dialog) {
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(path);
        static_cast<QDialog&>(dynamic_cast<QFileDialog&>(dialog)).accept();
    });
}

void Driver::reply() {
    QWidget* dialog = QApplication::activeModalWidget();
    if (!dialog || qobject_cast<QProgressDialog*>(dialog))
        return;
    if (!replies_.empty()) {
        const auto act = std::move(replies_.front());
        replies_.pop_front();
        act(*dialog);
    } else if (const auto* box = qobject_cast<QMessageBox*>(dialog)) {
        QTest::qFail(qPrintable("An unexpected message: " + box->text()), __FILE__, __LINE__);
        dialog->close();
    }
}

QString Driver::label(const QString& name) const {
    return find<QLabel>(name).text();
}

QString Driver::notice(const QString& name) const {
    return find<NoticeBar>(name).text();
}

std::set<Site> Driver::sites() const {
    std::set<Site> sites;
    for (const Point position : leaf().leaf().positions)
        sites.insert(siteAt(leaf().leaf().lattice, position));
    return sites;
}

QRgb Driver::colourAt(Point at) const {
    return canvas.grab().toImage().pixel(canvas.viewport().toView(at).toPoint());
}

} // namespace midrib
