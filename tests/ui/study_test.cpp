// A study in the window, from a folder of drawings to its table, and the corrections that go with it.
#include "panels/parts/drawing_view.hpp"
#include "panels/solve_panel.hpp"
#include "panels/study/study_model.hpp"
#include "picture/figures/study_plot.hpp"
#include "shapes/specimen.hpp"
#include "support/driver.hpp"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QDir>
#include <QDoubleSpinBox>
#include <QInputDialog>
#include <QLineEdit>
#include <QPainter>
#include <QProcess>
#include <QPushButton>
#include <QSettings>
#include <QSortFilterProxyModel>
#include <QTabWidget>
#include <QTableView>
#include <QTimer>

namespace midrib {

class StudyTest : public QObject {
    Q_OBJECT

    static constexpr int patience = 120'000;

    /// Three parts of the drawn micrograph, a to c, and a file that is no picture.
    static QString folderOfFields(const QString& name) {
        QDir().mkpath(scratch(name));
        const QImage field(":/samples/field-drawing.jpg");
        for (int part = 0; part < 3; ++part)
            field.copy(part * 300, part * 100, 600, 600)
                .scaledToWidth(300, Qt::SmoothTransformation)
                .save(scratch(name + '/' + QChar('a' + part) + ".png"));
        writeScratch(name + "/d.jpg", "no picture");
        return scratch(name);
    }

    static StudyModel& model(const Driver& ui) {
        return dynamic_cast<StudyModel&>(
            *dynamic_cast<QSortFilterProxyModel&>(*ui.find<QTableView>("studyTable").model()).sourceModel());
    }
    static QString state(const Driver& ui, int row) {
        return model(ui).index(row, StudyModel::State).data().toString();
    }
    static double number(const Driver& ui, int row, const char* key) {
        return std::stod(model(ui).fields(row).at(key));
    }
    static bool shows(const Driver& ui, const QString& name) {
        return QTest::qWaitFor([&] { return ui.document.origin().name == name && model(ui).pending() == 0; }, patience);
    }
    static void setForAll(Driver& ui, const std::function<void(QWidget&)>& fill) {
        ui.onDialog([fill](QWidget& dialog) {
            fill(dialog);
            dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
        });
        ui.trigger("setForAll");
    }
    static Point at(const Driver& ui, Point pixel) { return placeOf(specimenOf(ui.leaf().leaf()), Pixel(pixel)); }
    static NetworkMeasures measures(const Driver& ui) { return tracedVenation(ui.document.problem()).value().measures; }

private slots:
    void cleanup() { QSettings().remove("study"); }

    void aFolderBecomesTheTableThatBatchGives() {
        const QString folder = folderOfFields("whole");
        const QByteArray photo = contentOf(folder + "/a.png");
        Driver ui;
        ui.drop({folder});
        QVERIFY(shows(ui, "a"));
        QVERIFY(state(ui, 0) == "draft, no scale" && state(ui, 3).startsWith("failed"));
        const double pixels = number(ui, 1, "length");
        setForAll(ui, [](QWidget& dialog) { dialog.findChild<QLineEdit*>("pixelSizeForAll")->setText("4 um"); });
        for (const char* name : {"a", "b", "c"}) {
            QVERIFY(shows(ui, name));
            ui.key(Qt::Key_Y);
        }
        QVERIFY(std::abs(number(ui, 1, "length") / pixels - 0.004) < 1e-8);
        ui.chooseFile(scratch("whole.csv"));
        ui.trigger("exportStudy");
        QVERIFY(ui.label("studySummary").startsWith("3 of 4 accepted") && contentOf(folder + "/a.png") == photo);
        QProcess batch;
        batch.start(MIDRIB_BUILD_DIR "/bin/midrib-cli", {"batch", folder, "--measure", "-j", "1"});
        QVERIFY(batch.waitForFinished(patience));
        QCOMPARE(contentOf(scratch("whole.csv")).split('\n'), batch.readAllStandardOutput().split('\n'));
        ui.find<QTableView>("studyTable").sortByColumn(StudyModel::Name, Qt::DescendingOrder);
        ui.trigger("copyStudy");
        QVERIFY(QApplication::clipboard()->text().split('\n').at(1).contains("d.jpg\t"));
    }

    void workIsSavedAsItGoesAndGoesOnWhereItWas() {
        const QString folder = folderOfFields("later");
        double area = 0;
        {
            Driver ui;
            ui.drop({folder + "/a.png", folder + "/b.png"});
            QVERIFY(shows(ui, "a") && model(ui).leaves() == 2);
            ui.key(Qt::Key_PageDown);
            QVERIFY(shows(ui, "b"));
            ui.key(Qt::Key_D);
            ui.drag({at(ui, {50, 50}), at(ui, {150, 50}), at(ui, {150, 150}), at(ui, {50, 150})});
            QTRY_VERIFY_WITH_TIMEOUT(number(ui, 1, "blade_area") < 81'000, patience);
            area = number(ui, 1, "blade_area");
        }
        Driver ui;
        ui.window.start({});
        QVERIFY(shows(ui, "b"));
        QCOMPARE(measures(ui).bladeArea.value(), area);
        ui.key(Qt::Key_PageUp);
        QVERIFY(shows(ui, "a"));
        ui.trigger("closeStudy");
        QVERIFY(!ui.find<QWidget>("study").isVisible());
    }

    void choicesForAllSpareWhatWasAcceptedOrCorrected() {
        Driver ui;
        ui.drop({folderOfFields("choices")});
        QVERIFY(shows(ui, "a"));
        ui.key(Qt::Key_Y);
        QVERIFY(shows(ui, "b"));
        ui.click(at(ui, specimenOf(ui.leaf().leaf()).tracedLines.at(5).front()), Qt::RightButton);
        setForAll(ui, [](QWidget& dialog) {
            dialog.findChild<QDoubleSpinBox*>("detailForAll")->setValue(1);
            dialog.findChild<QComboBox*>("kindForAll")->setCurrentText("Fields");
            dialog.findChild<QComboBox*>("unitForAll")->setCurrentText("cm");
            dialog.findChild<QLineEdit*>("pixelSizeForAll")->setText("254 dpi");
        });
        QVERIFY(shows(ui, "b"));
        QVERIFY(number(ui, 0, "detail") == 0.5 && number(ui, 1, "detail") == 0.5 && number(ui, 2, "detail") == 1);
        QVERIFY(number(ui, 0, "pixel_size") == 0.01 && number(ui, 2, "pixel_size") == 0.01);
        QVERIFY(model(ui).choices().kind == ImageKind::Field);
    }

    void choicesForAllSpareAMovedRootButNotANewName() {
        Driver ui;
        ui.drop({folderOfFields("roots")});
        QVERIFY(shows(ui, "a"));
        ui.document.edit("Move", [](EditableLeaf& leaf) { leaf.setRoot(7); });
        ui.key(Qt::Key_PageDown);
        QVERIFY(shows(ui, "b"));
        model(ui).setData(model(ui).index(1, StudyModel::Name), "oak", Qt::EditRole);
        QTRY_VERIFY_WITH_TIMEOUT(model(ui).fields(1).at("name") == "oak", patience);
        setForAll(ui, [](QWidget& dialog) { dialog.findChild<QDoubleSpinBox*>("detailForAll")->setValue(1); });
        QVERIFY(shows(ui, "b"));
        QVERIFY(number(ui, 0, "detail") == 0.5 && number(ui, 1, "detail") == 1);
        QCOMPARE(model(ui).fields(1).at("name"), "oak");
    }

    void eachLeafOfAScanGetsARowAndAcceptingComesToAnEnd() {
        QDir().mkpath(scratch("scan"));
        QImage scan(400, 300, QImage::Format_RGB32);
        scan.fill(Qt::white);
        QPainter painter(&scan);
        painter.setBrush(QColor(60, 130, 50));
        painter.drawEllipse(QRect(30, 20, 140, 260));
        painter.drawEllipse(QRect(230, 50, 110, 200));
        QVERIFY(painter.end() && scan.save(scratch("scan/two.png")));
        Driver ui;
        ui.drop({scratch("scan")});
        QVERIFY(shows(ui, "two") && model(ui).leaves() == 2);
        QVERIFY(state(ui, 0).startsWith("no veins") && model(ui).fields(1).at("name") == "two-2");
        ui.key(Qt::Key_Y);
        QVERIFY(shows(ui, "two-2"));
        ui.key(Qt::Key_Y);
        QTRY_VERIFY(ui.notice("remarks").contains("last draft"));
    }

    void aLargeStudyShowsItsFirstLeafBeforeTheOthersAreDrafted() {
        const QString folder = folderOfFields("large");
        for (int copy = 0; copy < 496; ++copy)
            QVERIFY(QFile::copy(folder + "/a.png", folder + QString("/more-%1.png").arg(copy)));
        Driver ui;
        ui.drop({folder});
        QTRY_VERIFY_WITH_TIMEOUT(ui.document.origin().name == "a", patience);
        ui.find<QTableView>("studyTable").scrollToBottom();
        QVERIFY(model(ui).leaves() == 500 && model(ui).pending() > 400 && state(ui, 499) == "waiting");
    }

    void fieldsOfOneNameGetTheirMeanAndAPointOpensItsLeaf() {
        Driver ui;
        ui.drop({folderOfFields("named")});
        QVERIFY(shows(ui, "a"));
        for (const int row : {0, 2})
            model(ui).setData(model(ui).index(row, StudyModel::Name), "oak", Qt::EditRole);
        QTRY_COMPARE_WITH_TIMEOUT(model(ui).rowCount(), 5, patience);
        QVERIFY(std::abs(2 * number(ui, 4, "length") / (number(ui, 0, "length") + number(ui, 2, "length")) - 1) < 1e-9);
        for (int call = 0; call < 2; ++call)
            QProcess::execute(MIDRIB_BUILD_DIR "/bin/midrib-cli",
                              {"batch", scratch("named"), "--measure", "-q", "-o", scratch("named.csv")});
        ui.chooseFile(scratch("window.csv"));
        ui.trigger("exportStudy");
        QCOMPARE(contentOf(scratch("named.csv")).split('\n').mid(5),
                 contentOf(scratch("window.csv")).split('\n').mid(5));
        ui.onDialog([&](QWidget& dialog) {
            dialog.findChild<QComboBox*>("plotUp")->setCurrentText("Vein length");
            dialog.findChild<QComboBox*>("plotAcross")->setCurrentText("Mean vein width");
            const StudyPlot plot = studyPlot(model(ui).rows(), "length", "mean_width", {}, {});
            for (int place = 0; place < 450 * 320; ++place)
                if (const QPoint point(place % 450, place / 450); plot.rowAt(point) == 1U)
                    return emit dialog.findChild<DrawingView*>()->clicked(point);
        });
        ui.trigger("plotStudy");
        QVERIFY(shows(ui, "b"));
    }

    void theOutlineToolCorrectsTheBladeAndShiftCutsAStretch() {
        Driver ui;
        ui.trigger("openDrawing");
        ui.trigger("findVeins");
        const NetworkMeasures whole = measures(ui);
        ui.click(at(ui, {545, 780}), Qt::RightButton, Qt::ShiftModifier);
        QVERIFY(measures(ui).length < whole.length - 10 && measures(ui).length > 0.98 * whole.length);
        QCOMPARE(measures(ui).pieces, 2);
        ui.trigger("undo");
        ui.key(Qt::Key_O);
        ui.drag({at(ui, {450, 500}), at(ui, {650, 500}), at(ui, {650, 700}), at(ui, {450, 700})}, Qt::RightButton);
        QVERIFY(std::abs(*whole.bladeArea - *measures(ui).bladeArea - 200 * 200) < 2500);
        QVERIFY(measures(ui).length < whole.length - 190);
        ui.drag({at(ui, {430, 480}), at(ui, {670, 480}), at(ui, {670, 720}), at(ui, {430, 720})});
        QVERIFY(std::abs(*whole.bladeArea - *measures(ui).bladeArea) < 2500);
    }

    void measuringShowsItsNumbersInTheChosenUnitAndNoSolver() {
        Driver ui;
        QVERIFY(ui.find<SolvePanel>().isVisible());
        ui.trigger("field-drawing.jpg");
        ui.trigger("findVeins");
        QVERIFY(!ui.find<SolvePanel>().isVisible() && ui.label("detailLabel") == "Detail 0.50");
        ui.onDialog([](QWidget& dialog) {
            dynamic_cast<QInputDialog&>(dialog).setTextValue("2 um");
            dynamic_cast<QInputDialog&>(dialog).accept();
        });
        ui.trigger("pixelSize");
        QTRY_VERIFY(ui.label("step3State").contains("8.5") && ui.label("step3State").endsWith("per mm"));
        emit ui.find<QComboBox>("realUnit").textActivated("cm");
        QTRY_COMPARE(ui.label("blade_areaValue"), "0.0432 cm²");
        ui.find<QTabWidget>().setCurrentIndex(0);
        QVERIFY(ui.find<SolvePanel>().isVisible());
        QTRY_VERIFY(ui.find<QWidget>("whoseTraits").isVisible());
    }

    void measureCopiesAndExportsItsNumbers() {
        Driver ui;
        ui.trigger("field-drawing.jpg");
        ui.trigger("findVeins");
        ui.onDialog([&](QWidget& dialog) {
            dialog.findChild<QPushButton*>("copyMeasures")->click();
            QTimer::singleShot(0, &dialog, [&dialog] {
                dialog.findChild<QPushButton*>("exportMeasures")->click();
                dialog.close();
            });
            ui.chooseFile(scratch("measures.csv"));
        });
        ui.trigger("measureReal");
        QVERIFY(QApplication::clipboard()->text().contains("\tmeasured\ttrue\tpixels\t184"));
        QVERIFY(contentOf(scratch("measures.csv")).contains(",measured,true,pixels,184"));
    }

    void aButtonUsesTheFilesDpi() {
        QImage scan = QImage(":/samples/leaf-drawing.jpg").scaledToWidth(400);
        scan.setDotsPerMeterX(20'000);
        scan.setDotsPerMeterY(20'000);
        QVERIFY(scan.save(scratch("scan.jpg")));
        Driver ui;
        ui.onDialog(
            [](QWidget& dialog) { dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click(); });
        ui.drop({scratch("scan.jpg")});
        QTRY_VERIFY_WITH_TIMEOUT(ui.notice("notes").contains("508 dpi"), patience);
        ui.clickButton("notesOffer");
        QCOMPARE(ui.label("step2State"), "a pixel is 0.05 mm");
        QVERIFY(!ui.notice("notes").contains("dpi"));
    }
};

const bool addedStudy = addTests<StudyTest>();

} // namespace midrib

#include "study_test.moc"
