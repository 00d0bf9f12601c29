// A result is work: nothing that a user does by the way may lose one.
#include "document/edits.hpp"
#include "io/formats.hpp"
#include "model/random.hpp"
#include "panels/new_leaf_dialog.hpp"
#include "shapes/generate.hpp"
#include "support/driver.hpp"

#include <QApplication>
#include <QComboBox>
#include <QDir>
#include <QFileDialog>
#include <QPushButton>
#include <QScrollArea>
#include <QSettings>
#include <QSpinBox>
#include <QToolBar>
#include <QToolButton>

namespace midrib {
namespace {

void saveAs(Driver& ui, const QString& name) {
    ui.chooseFile(scratch(name));
    ui.trigger("saveAs");
}

void changeAtRandom(Driver& ui, Random& random) {
    const Cell cell = random.below(ui.leaf().size());
    const auto edit = [&](const Document::Edit& change) { ui.document.edit("Edit", change); };
    const std::vector<std::function<void()>> changes{
        [&] { edit([&](EditableLeaf& leaf) { leaf.setRoot(cell); }); },
        [&] { edit([&](EditableLeaf& leaf) { removeCells(leaf, {cell}); }); },
        [&] { edit([&](EditableLeaf& leaf) { leaf.setMark(cell, CellMark::Required, true); }); },
        [&] { edit([&](EditableLeaf& leaf) { setDrawnVein(leaf, std::vector{cell}); }); },
        [&] { ui.find<QDoubleSpinBox>("cellSize").setValue(1 + random.below(9)); },
        [&] { ui.find<QSpinBox>("reach").setValue(1 + random.below(3)); },
        [&] { ui.find<QComboBox>("variant").setCurrentIndex(random.below(2)); },
        [&] { ui.find<QComboBox>("goal").setCurrentIndex(random.below(3)); },
        [&] { ui.session.solve(); },
        [&] { ui.session.solve(); },
        [&] { ui.session.findAnother(); },
        [&] { ui.document.undo(); },
    };
    changes[random.below(changes.size())]();
}

} // namespace

class WorkTest : public QObject {
    Q_OBJECT
private slots:
    void init() { QSettings().clear(); }

    void undoingEverythingGivesBackTheSameFile() {
        for (int seed = 0; seed < 12; ++seed) {
            Random random(seed);
            Driver ui;
            ui.session.options().timeLimit = 0.02;
            ui.openGrid(7, 5);
            if (seed % 2 == 0)
                QVERIFY(ui.solve());
            ui.document.open(PreparedLeaf(ui.document.toFile()), {"test"});
            const std::string first = serialiseLeaf(ui.document.toFile());
            for (int step = 0; step < 20; ++step) {
                changeAtRandom(ui, random);
                if (random.below(3) > 0) // or else the next change comes in mid-solve
                    QVERIFY(ui.idle());
            }
            QVERIFY(ui.idle());
            const std::string last = serialiseLeaf(ui.document.toFile());
            const int steps = ui.document.history().index();
            while (ui.document.history().canUndo())
                ui.document.undo();
            QCOMPARE(serialiseLeaf(ui.document.toFile()), first);
            QVERIFY(!ui.window.isWindowModified());
            while (ui.document.history().index() < steps)
                ui.document.redo();
            QCOMPARE(serialiseLeaf(ui.document.toFile()), last);
        }
    }

    void aSavedResultSurvivesAClickAndItsUndo() {
        Driver ui;
        ui.openGrid(5, 3);
        QVERIFY(ui.solve());
        saveAs(ui, "solved");
        const QByteArray saved = contentOf(scratch("solved.leaf"));
        QVERIFY(saved.contains("\"history\""));
        ui.drop({scratch("solved.leaf")});
        ui.click({2, 2});
        QVERIFY(!ui.document.result());
        ui.trigger("undo");
        QVERIFY(ui.label("detail").startsWith("Optimal") && !ui.session.history().moments().empty());
        ui.trigger("save");
        QCOMPARE(contentOf(scratch("solved.leaf")), saved);
    }

    void aResultBetweenTwoChangesOfTheReachIsKept() {
        Driver ui;
        ui.openGrid(6, 1);
        ui.key(Qt::Key_K);
        QVERIFY(ui.solve());
        ui.key(Qt::Key_K);
        ui.trigger("undo");
        QCOMPARE(ui.label("headline"), "4 vein cells of 6");
    }

    void theSolversVeinIsSavedBehindADrawnOne() {
        Driver ui;
        ui.openGrid(5, 1);
        QVERIFY(ui.solve());
        const Result solved = *ui.document.result();
        ui.document.edit("Draw", [](EditableLeaf& leaf) { setDrawnVein(leaf, std::vector{0, 1, 2, 3, 4}); });
        const PreparedLeaf opened(parseLeaf(serialiseLeaf(ui.document.toFile()), "x.leaf"));
        QVERIFY(opened.answer.result == solved && opened.leaf.cellsWith(CellMark::Drawn).size() == 5);
    }

    void aResultIsAutosavedAndAskedAbout() {
        Driver ui(solveUntilStopped);
        ui.openGrid(4, 4);
        ui.key(Qt::Key_F5);
        QTRY_VERIFY(ui.document.result() && ui.window.isWindowModified());
        const QDir recovery(scratch("midrib/midrib/recovery"), "*.leaf");
        QTRY_VERIFY(!QDir(recovery.path(), "*.leaf").isEmpty());
        QVERIFY(contentOf(QDir(recovery.path(), "*.leaf").entryInfoList().first().filePath()).contains("\"vein\""));
        ui.answer("Cancel");
        QVERIFY(!ui.window.close() && ui.session.busy());
        ui.answer("Discard");
        QVERIFY(ui.window.close());
    }

    void saveTakesAValueThatIsStillBeingTyped() {
        Driver ui;
        ui.openGrid(3, 3);
        QVERIFY(ui.solve());
        auto& size = ui.find<QDoubleSpinBox>("cellSize");
        size.setFocus();
        size.selectAll();
        QTest::keyClicks(&size, "12.5");
        saveAs(ui, "typed");
        QCOMPARE(readLeaf(toPath(scratch("typed.leaf"))).problem.leaf.scale, 12.5);
    }

    void theWheelChangesNoFieldAndEnterLeavesIt() {
        Driver ui;
        auto& reach = ui.find<QSpinBox>("reach");
        const int before = reach.value();
        reach.setFocus();
        QWheelEvent notch({5, 5}, {5, 5}, {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&reach, &notch);
        QCOMPARE(reach.value(), before);
        reach.selectAll();
        QTest::keyClicks(&reach, "12");
        QTest::keyClick(&reach, Qt::Key_Return);
        QCOMPARE(ui.document.problem().reach, 12);
        QVERIFY(ui.canvas.hasFocus());
    }

    void aFileThatChangedOnDiskIsNotOverwrittenInSilence() {
        Driver ui;
        ui.openGrid(3, 3);
        saveAs(ui, "shared");
        ui.key(Qt::Key_K);
        ui.trigger("save"); // its own write is no change
        writeScratch("shared.leaf", "from the other window");
        ui.answer("Cancel");
        ui.trigger("save");
        QCOMPARE(contentOf(scratch("shared.leaf")), "from the other window");
        ui.answer("Overwrite");
        ui.trigger("save");
        QVERIFY(contentOf(scratch("shared.leaf")).contains("midrib-leaf"));
    }

    void aTableAsksBeforeItsAddedExtensionReplacesAFile() {
        Driver ui;
        ui.openGrid(3, 3);
        QVERIFY(ui.solve());
        writeScratch("mine.csv", "mine");
        auto& button = ui.find<QPushButton>("traitsCsv");
        QTRY_VERIFY(button.isEnabled());
        ui.chooseFile(scratch("mine"));
        ui.answer("Cancel");
        button.click();
        QCOMPARE(contentOf(scratch("mine.csv")), "mine");
    }

    void openShowsExtensionsInAnyCase() {
        Driver ui;
        QString filter;
        ui.onDialog([&](QWidget& dialog) {
            filter = dynamic_cast<QFileDialog&>(dialog).nameFilters().first();
            dialog.close();
        });
        ui.trigger("open");
        QVERIFY(filter.contains("*.[jJ][pP][gG]"));
    }

    void theTimeLimitAndANewLeafsChoicesAreRemembered() {
        Driver().find<QSpinBox>("timeLimit").setValue(7);
        QCOMPARE(Driver().session.options().timeLimit, std::optional(7.0));
        NewLeafDialog first;
        first.findChild<QComboBox*>("shape")->setCurrentIndex(2);
        first.findChild<QDoubleSpinBox*>("aspect")->setValue(2.5);
        first.accept();
        QTRY_COMPARE(first.result(), int(QDialog::Accepted));
        const NewLeafDialog second;
        QCOMPARE(second.findChild<QComboBox*>("shape")->currentIndex(), 2);
        QCOMPARE(second.findChild<QDoubleSpinBox*>("aspect")->value(), 2.5);
    }

    void aSmallWindowHidesNoTool() {
        Driver ui;
        ui.window.resize(700, 480);
        QTRY_COMPARE(ui.window.size(), QSize(700, 480));
        for (const QToolBar* bar : ui.window.findChildren<QToolBar*>())
            for (QAction* action : bar->actions())
                QTRY_VERIFY2(bar->widgetForAction(action)->isVisible(), qPrintable(action->objectName()));
    }

    void aDrawnVeinSaysWhatIsLeftOut() {
        Driver ui;
        ui.openGrid(3, 1);
        ui.document.edit("Draw", [](EditableLeaf& leaf) { setDrawnVein(leaf, std::vector{1}); });
        QVERIFY(ui.label("detail").startsWith("The root is left out."));
    }

    void pastedCellsAreLinkedToThoseThatTheyTouch() {
        for (const bool outlined : {false, true}) {
            Problem problem = generateGrid(3, 1);
            problem.leaf.lattice = Lattice::None;
            for (const Point centre : outlined ? problem.leaf.positions : std::vector<Point>())
                problem.leaf.outlines.push_back(regularPolygon(centre, 0.48, 8));
            EditableLeaf leaf(problem);
            CellClip clip = clipOf(leaf, std::vector{0, 1});
            for (CellRecord& cell : clip.cells)
                cell.id.clear();
            clip.transform({1, 1}, {3, 0});
            putClip(leaf, clip);
            QCOMPARE(leaf.leaf().links, (std::vector<Link>{{0, 1}, {1, 2}, {3, 4}, {2, 3}}));
        }
    }
};

const bool workTestAdded = addTests<WorkTest>();

} // namespace midrib

#include "work_test.moc"
