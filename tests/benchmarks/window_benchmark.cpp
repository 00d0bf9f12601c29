// How quickly the real window answers, with software rendering on the offscreen platform. A frame is an input event,
// all the work that it causes, and the repaint. The CPU column is the window's own thread, and holds on a busy machine.
#include "canvas/canvas.hpp"
#include "codec/qt_codec.hpp"
#include "shapes/generate.hpp"
#include "window/main_window.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QTemporaryDir>

#include <cstdio>
#include <ctime>

namespace midrib {
namespace {

double threadMilliseconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e3 * static_cast<double>(now.tv_sec) + 1e-6 * static_cast<double>(now.tv_nsec);
}

double millisecondsOf(const std::function<void()>& work) {
    QElapsedTimer clock;
    clock.start();
    work();
    return 1e-6 * static_cast<double>(clock.nsecsElapsed());
}

void waitUntil(const std::function<bool()>& done) {
    while (!done())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    QApplication::processEvents(); // the repaint
}

class Bench {
public:
    Bench(int cells, Lattice lattice) : canvas_(window_.bench().canvas), session_(window_.bench().session) {
        window_.resize(1366, 768);
        window_.show();
        QApplication::processEvents();
        canvas_.document().open(PreparedLeaf({generateLeaf({.cells = cells, .lattice = lattice})}), {});
        waitUntil([&] { return canvas_.picture().current(); });
        std::printf("\n%d cells, %s\n", canvas_.document().leaf().size(),
                    lattice == Lattice::None ? "irregular tissue" : "hexagons");
    }

    void firstVeinAndStop() {
        std::printf("  first vein on screen   %7.1f ms\n", millisecondsOf([&] {
                        session_.solve();
                        waitUntil([&] { return !session_.busy() || !session_.shownVein().empty(); });
                    }));
        waitUntil([&] { return !session_.busy() || session_.seconds() > 1; });
        if (session_.busy())
            std::printf("  Stop, after 1 s        %7.1f ms\n", millisecondsOf([&] { stop(); }));
    }

    void panZoomAndPaint() {
        send(QEvent::MouseButtonPress, onCircle(0), Qt::MiddleButton);
        frames("pan", [&](int frame) { send(QEvent::MouseMove, onCircle(frame), Qt::NoButton); });
        send(QEvent::MouseButtonRelease, onCircle(0), Qt::MiddleButton);
        frames("zoom", [&](int frame) {
            QWheelEvent wheel(canvas_.rect().center(), {}, {}, {0, frame < frameCount / 2 ? 40 : -40}, {}, {},
                              Qt::NoScrollPhase, false);
            QApplication::sendEvent(&canvas_, &wheel);
        });
        canvas_.setBrushSize(4);
        for (const QString tool : {"eraser", "brush"}) {
            canvas_.setTool(toolKind(tool));
            send(QEvent::MouseButtonPress, onCircle(0), Qt::LeftButton);
            frames(qPrintable(tool), [&](int frame) { send(QEvent::MouseMove, onCircle(frame), Qt::NoButton); });
            send(QEvent::MouseButtonRelease, onCircle(frameCount), Qt::LeftButton);
        }
    }

    void solveAsIEdit() {
        session_.setSolvesOnEdit(true);
        waitUntil([&] { return !session_.shownVein().empty(); });
        canvas_.setTool(toolKind("brush"));
        std::vector<double> times;
        for (int stroke = 0; stroke < 30; ++stroke) {
            const std::vector<Point>& positions = canvas_.document().problem().leaf.positions;
            const Point side = std::ranges::max(positions, {}, [&](Point at) { return dot(at, polar(1, stroke)); });
            times.push_back(millisecondsOf([&] {
                send(QEvent::MouseButtonPress, canvas_.viewport().toView(side), Qt::LeftButton);
                send(QEvent::MouseButtonRelease, canvas_.viewport().toView(side + polar(1.5, stroke)), Qt::LeftButton);
                waitUntil([&] { return !session_.shownVein().empty(); });
            }));
        }
        std::printf("  solve as I edit        %7.1f ms median, %.1f ms worst of %zu strokes\n", median(times),
                    std::ranges::max(times), times.size());
    }

    void followTheSlider() {
        std::vector<double> times;
        for (int step = 0; step < 20; ++step) {
            const Goal goal = step < 10 ? Goal{GoalKind::DirectPaths, static_cast<double>(step)}
                                        : Goal{GoalKind::LeastTransport, (step - 9) / 10.0};
            times.push_back(millisecondsOf([&] {
                session_.setGoal(goal);
                waitUntil([&] { return !session_.shownVein().empty(); });
            }));
        }
        stop();
        std::printf("  the goal's slider      %7.1f ms median, %.1f ms worst of %zu steps\n", median(times),
                    std::ranges::max(times), times.size());
    }

    void putPictureUnder() {
        const Box box = boxAround(canvas_.document().problem().leaf.positions);
        const double pixel = box.height() / 1500;
        const Specimen specimen{{box.centre().x - 1000 * pixel, box.high.y},
                                {pixel, 0},
                                {0, -pixel},
                                {2000, 1500},
                                pngOf({2000, 1500, 0xff608040})};
        canvas_.document().edit({}, [&](EditableLeaf& leaf) { leaf.setSpecimen(specimen); });
        canvas_.fit();
        waitUntil([&] { return canvas_.picture().current(); });
        std::printf("  with an underlay of 2000 x 1500 pixels:\n");
    }

    /// A net of wavy lines over the underlay.
    void traceMinorVeins() {
        Specimen specimen = canvas_.document().problem().leaf.specimen.value();
        const auto node = [](int x, int y) { return Point{400.0 + 7.5 * x, 150.0 + 7.5 * y}; };
        for (int at = 0; at < 50'000; ++at) {
            const Point from = node(at / 2 % 160, at / 320);
            const Point to = node(at / 2 % 160 + at % 2, at / 320 + 1 - at % 2);
            specimen.tracedLines.push_back({from, between(from, to) + polar(1, at), to});
            specimen.tracedWidths.push_back(1.5);
        }
        specimen.draft = true;
        std::printf("  with 50,000 traced segments, shown after %.0f ms:\n", millisecondsOf([&] {
                        canvas_.document().edit({}, [&](EditableLeaf& leaf) { leaf.setSpecimen(specimen); });
                        canvas_.fit();
                        waitUntil([&] { return canvas_.picture().current(); });
                    }));
    }

private:
    static constexpr int frameCount = 100;

    void stop() {
        session_.stop();
        waitUntil([&] { return !session_.busy(); });
    }

    [[nodiscard]] QPointF onCircle(int frame) const {
        const Point offset = polar(90, 6.0 * frame / frameCount);
        return canvas_.rect().center() + QPointF(offset.x, offset.y);
    }

    void send(QEvent::Type type, QPointF at, Qt::MouseButton button) {
        QMouseEvent event(type, at, button, button, {});
        QApplication::sendEvent(&canvas_, &event);
    }

    static void frames(const char* name, const std::function<void(int)>& input) {
        const double cpuBefore = threadMilliseconds();
        const double wall = millisecondsOf([&] {
            for (int frame = 0; frame < frameCount; ++frame) {
                input(frame);
                QApplication::processEvents();
            }
        });
        std::printf("  %-22s %7.0f frames/s   %5.1f ms CPU a frame\n", name, 1000 * frameCount / wall,
                    (threadMilliseconds() - cpuBefore) / frameCount);
    }

    MainWindow window_;
    Canvas& canvas_;
    SolveSession& session_;
};

} // namespace
} // namespace midrib

int main(int argc, char** argv) {
    using namespace midrib;
    const QTemporaryDir home;
    for (const char* folder : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(folder, home.path().toLocal8Bit());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);

    {
        Bench bench(300, Lattice::HexColumns);
        bench.putPictureUnder();
        bench.traceMinorVeins();
        bench.panZoomAndPaint();
    }
    Bench(200, Lattice::HexColumns).solveAsIEdit();
    Bench(200, Lattice::HexColumns).followTheSlider();
    Bench(378, Lattice::HexColumns).firstVeinAndStop();
    for (const auto& [cells, lattice] :
         {std::pair{10'000, Lattice::HexColumns}, {100'000, Lattice::HexColumns}, {10'000, Lattice::None}}) {
        Bench bench(cells, lattice);
        bench.firstVeinAndStop();
        bench.panZoomAndPaint();
        bench.putPictureUnder();
        bench.panZoomAndPaint();
    }
}
