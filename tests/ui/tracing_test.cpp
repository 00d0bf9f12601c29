// Finding, following and tracing real veins, on the drawing that comes as a sample.
#include "network/tracing.hpp"
#include "shapes/specimen.hpp"
#include "support/driver.hpp"
#include "traits/venation.hpp"

#include <QAction>
#include <QDialogButtonBox>
#include <QJsonDocument>
#include <QPainter>
#include <QProcess>
#include <QPushButton>
#include <QSlider>

namespace midrib {

class TracingTest : public QObject {
    Q_OBJECT

    // Pixels of the drawing.
    static constexpr Point midribTip{587, 90};
    static constexpr Point onMidrib{545, 780};
    static constexpr Point sideTip{194, 586};
    static constexpr Point onSideVein{330, 800};

    static Specimen specimen(const Driver& ui) { return specimenOf(ui.leaf().leaf()); }
    static Point at(const Driver& ui, Point pixel) { return placeOf(specimen(ui), Pixel(pixel)); }
    static NetworkMeasures measures(const Driver& ui) { return tracedVenation(ui.document.problem()).value().measures; }

    static bool tracedNear(const Driver& ui, Point pixel) {
        return std::ranges::any_of(specimen(ui).tracedLines,
                                   [&](const std::vector<Point>& line) { return distanceToLine(pixel, line) < 8; });
    }

    static bool shows(const Driver& ui, QRgb colour) {
        const QImage image = ui.canvas.grab().toImage();
        for (int y = 0; y < image.height(); ++y)
            for (int x = 0; x < image.width(); ++x)
                if (image.pixel(x, y) == colour)
                    return true;
        return false;
    }

private slots:
    void aDraftIsOneUndoStepAtAnyDetailAndIsADraftUntilAccepted() {
        Driver ui;
        ui.trigger("openDrawing");
        ui.trigger("findVeins");
        QVERIFY(specimen(ui).draft && tracedNear(ui, onMidrib) && tracedNear(ui, onSideVein));
        QVERIFY(ui.label("step3") == "3" && ui.label("step3State").startsWith("draft"));
        QVERIFY(shows(ui, coloursOf({}).draft) && !shows(ui, coloursOf({}).traced));
        auto& detail = ui.find<QSlider>("detailSlider");
        detail.setValue(0);
        const double coarse = measures(ui).length;
        detail.setValue(detail.maximum());
        QVERIFY(measures(ui).length > coarse);
        QCOMPARE(ui.document.history().count(), 1);
        ui.trigger("acceptDraft");
        QVERIFY(!specimen(ui).draft && ui.label("step3") == "✓" && !detail.isEnabled());
        QVERIFY(!shows(ui, coloursOf({}).draft) && shows(ui, coloursOf({}).traced));
        ui.answer("Cancel");
        ui.trigger("findVeins");
        QVERIFY(!specimen(ui).draft);
        ui.trigger("undo");
        ui.trigger("undo");
        QVERIFY(!specimen(ui).traced() && !ui.document.modified());
    }

    void theWindowTheCommandLineAndPythonMakeTheSameDraft() {
        const QString photo = scratch("large.jpg"); // wider than any working copy
        QVERIFY(QImage(":/samples/leaf-drawing.jpg").scaledToWidth(2100, Qt::SmoothTransformation).save(photo));
        Driver ui;
        ui.onDialog(
            [](QWidget& dialog) { dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click(); });
        ui.drop({photo});
        QTRY_VERIFY_WITH_TIMEOUT(ui.leaf().leaf().specimen, 120'000);
        QCOMPARE(QByteArray::fromStdString(specimen(ui).underlay), contentOf(photo));
        writeLeaf(toPath(scratch("bare.leaf")), ui.document.toFile());
        ui.trigger("findVeins");
        const auto lengthBy = [](const QString& program, const QStringList& arguments) {
            QProcess process;
            process.setWorkingDirectory(MIDRIB_BUILD_DIR "/python");
            process.start(program, arguments);
            process.waitForFinished(300'000);
            return QJsonDocument::fromJson(process.readAllStandardOutput())["network"]["length"].toDouble();
        };
        for (const QString& file : {photo, scratch("bare.leaf")}) {
            QCOMPARE(lengthBy(MIDRIB_BUILD_DIR "/bin/midrib-cli", {"measure", file, "--find-veins", "--json"}),
                     measures(ui).length);
#ifdef MIDRIB_PYTHON
            const char* script =
                "import json, midrib, sys; print(json.dumps({'network': midrib.find_veins(sys.argv[1]).measures}))";
            QCOMPARE(lengthBy(MIDRIB_PYTHON, {"-B", "-c", script, file}), measures(ui).length);
#endif
        }
    }

    void aReopenedDraftHasItsDetailAndLacksNoCorrections() {
        Driver ui;
        ui.trigger("openDrawing");
        ui.trigger("findVeins");
        ui.find<QSlider>("detailSlider").setValue(80);
        writeLeaf(toPath(scratch("draft.leaf")), ui.document.toFile());
        Driver later;
        later.drop({scratch("draft.leaf")});
        QTRY_VERIFY(later.leaf().leaf().specimen);
        QCOMPARE(later.find<QSlider>("detailSlider").value(), 80);
        later.trigger("findVeins");
        QVERIFY(!later.notice("remarks").contains("corrections") && specimen(later) == specimen(ui));
    }

    void anotherDetailSaysThatCorrectionsAreGoneAndUndoBringsThemBack() {
        Driver ui;
        ui.trigger("openDrawing");
        ui.trigger("findVeins");
        ui.click(at(ui, onSideVein), Qt::RightButton);
        const Specimen corrected = specimen(ui);
        ui.find<QSlider>("detailSlider").setValue(60);
        QVERIFY(ui.notice("remarks").contains("corrections"));
        ui.trigger("undo");
        QVERIFY(specimen(ui) == corrected);
        ui.trigger("undo");
        QCOMPARE(ui.find<QSlider>("detailSlider").value(), 50);
    }

    void aPictureWithNoVeinsSaysSoAndGetsNone() {
        QImage image(300, 300, QImage::Format_RGB32);
        image.fill(Qt::white);
        {
            QPainter painter(&image);
            painter.setPen(Qt::NoPen);
            painter.setBrush(Qt::darkGreen);
            painter.drawEllipse(80, 30, 140, 240);
        }
        QVERIFY(image.save(scratch("plain.png")));
        Driver ui;
        ui.onDialog(
            [](QWidget& dialog) { dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click(); });
        ui.window.start({scratch("plain.png")});
        ui.trigger("findVeins");
        QVERIFY(!specimen(ui).traced() && ui.notice("remarks").startsWith("No veins show"));
    }

    void aClickFollowsAVeinBackAndTheRightButtonRemovesItsBranch() {
        Driver ui;
        ui.trigger("openDrawing");
        ui.trigger("follow");
        QTRY_VERIFY_WITH_TIMEOUT(ui.canvas.veinFinder().has_value(), 60'000);
        const QImage before = ui.canvas.grab().toImage();
        ui.hover(at(ui, midribTip));
        const QPoint onPath = ui.canvas.viewport().toView(at(ui, onMidrib)).toPoint();
        QVERIFY(ui.canvas.grab().toImage().pixel(onPath) != before.pixel(onPath) && !specimen(ui).traced());
        ui.click(at(ui, midribTip));
        ui.click(at(ui, sideTip));
        QVERIFY(tracedNear(ui, onMidrib) && tracedNear(ui, onSideVein) && !specimen(ui).draft);
        QVERIFY(measures(ui).freeEndings == 2 && measures(ui).areoles.empty());
        ui.drag({at(ui, onSideVein), at(ui, {545, 700})});
        QCOMPARE(measures(ui).areoles.size(), 1U);
        ui.trigger("undo");
        ui.click(at(ui, onSideVein), Qt::RightButton);
        QVERIFY(tracedNear(ui, onMidrib) && !tracedNear(ui, onSideVein) && !tracedNear(ui, sideTip));
    }

    void clicksTraceALinePointByPoint() {
        Driver ui;
        ui.openGrid(9, 9);
        ui.key(Qt::Key_P);
        for (const Point point : {Point{0, 0}, {4, 0}, {4, 3}, {8, 8}})
            ui.click(point);
        ui.trigger("undo");
        ui.click({4, 6});
        ui.key(Qt::Key_Return);
        for (const Point point : {Point{4, 3}, {7, 3}, {7, 3}, {0, 8}}) // a double click ends a line too
            ui.click(point);
        QCOMPARE(specimen(ui).tracedLines.size(), 2U);
        QVERIFY(std::abs(measures(ui).length - 13) < 0.01 && measures(ui).freeEndings == 2);
    }

    void aTracingIsAddedOrTakesTheOthersPlaceAndLoosePiecesShow() {
        Driver ui;
        ui.openGrid(9, 9);
        ui.key(Qt::Key_P);
        ui.drag({{0, 0}, {0, 3}, {0, 6}});
        const QString path = writeScratch("line.geojson", R"({"type": "LineString", "coordinates": [[4, 1], [4, 8]]})");
        for (const auto& [answer, length, pieces] : {std::tuple{"Cancel", 6, 1}, {"Add", 13, 2}, {"Replace", 7, 1}}) {
            ui.chooseFile(path);
            ui.answer(answer);
            ui.trigger("openTracing");
            QVERIFY(std::abs(measures(ui).length - length) < 0.01 && measures(ui).pieces == pieces);
            ui.canvas.zoomBy(1.2);
            QCOMPARE(shows(ui, coloursOf({}).tracedLoose), pieces > 1);
        }
    }

    void theRightButtonRemovesABranchOfAnOutline() {
        Driver ui;
        ui.openGrid(9, 9);
        ui.chooseFile(writeScratch("tee.txt", "3.8 0\n3.8 8\n4.2 8\n4.2 4.2\n8 4.2\n8 3.8\n4.2 3.8\n4.2 0\n"));
        ui.trigger("openTracing");
        QCOMPARE(measures(ui).freeEndings, 2);
        ui.key(Qt::Key_P);
        ui.click({6, 4}, Qt::RightButton);
        QVERIFY(measures(ui).freeEndings == 1 && std::abs(measures(ui).length - 8) < 0.5);
    }
};

const bool tracingAdded = addTests<TracingTest>();

} // namespace midrib

#include "tracing_test.moc"
