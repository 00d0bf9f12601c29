#include "document/edits.hpp"
#include "panels/real_leaf/real_veins_dialog.hpp"
#include "shapes/specimen.hpp"
#include "support/driver.hpp"
#include "traits/traced.hpp"

#include <QAction>
#include <QDialogButtonBox>
#include <QInputDialog>
#include <QPainter>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>

namespace midrib {

class RealLeafTest : public QObject {
    Q_OBJECT

    /// A picture that is red on the left and blue on the right, under 9 x 9 squares.
    static void openOverPicture(Driver& ui) {
        QImage image(90, 90, QImage::Format_RGB32);
        image.fill(Qt::red);
        QPainter(&image).fillRect(45, 0, 45, 90, Qt::blue);
        QVERIFY(image.save(scratch("halves.png")));
        ui.openGrid(9, 9);
        ui.chooseFile(scratch("halves.png"));
        ui.answer("Put It Under These Cells");
        ui.trigger("putPicture");
    }

private slots:
    void theUnderlayFadesFlipsAndIsSavedAndUndone() {
        Driver ui;
        openOverPicture(ui);
        ui.find<QSlider>("opacity").setValue(100);
        QVERIFY(qRed(ui.colourAt({1, 4})) > 250 && qGreen(ui.colourAt({1, 4})) < 5);
        ui.trigger("flipAcross");
        QVERIFY(qBlue(ui.colourAt({1, 4})) > 250 && qRed(ui.colourAt({1, 4})) < 5);
        writeLeaf(toPath(scratch("under.leaf")), ui.document.toFile());
        QVERIFY(readLeaf(toPath(scratch("under.leaf"))).problem == ui.document.problem());
        for (int step = 0; step < 3; ++step)
            ui.trigger("undo");
        QVERIFY(!ui.leaf().leaf().specimen && !ui.document.modified());
        QVERIFY(qGreen(ui.colourAt({1, 4})) > 150);
    }

    void aRulerGivesTheReachInRealUnits() {
        Driver ui;
        openOverPicture(ui);
        ui.onDialog([](QWidget& dialog) {
            static_cast<QInputDialog&>(dialog).setTextValue("20 mm");
            static_cast<QInputDialog&>(dialog).accept();
        });
        ui.trigger("ruler");
        QVERIFY(ui.find<QAction>("ruler").isChecked() && !ui.find<QAction>("root").isChecked());
        QVERIFY(ui.label("toolHint").startsWith("Ruler") && ui.label("step2") == "2");
        ui.drag({{0, 0}, {4, 0}, {8, 0}});
        QTRY_VERIFY(ui.find<QSpinBox>("reach").text().contains("2.5 mm"));
        QCOMPARE(ui.label("step2"), "✓");
    }

    void aRulerAsksWhatAnAmbiguousCommaMeans() {
        Driver ui;
        openOverPicture(ui);
        ui.onDialog([](QWidget& dialog) {
            static_cast<QInputDialog&>(dialog).setTextValue("1,000 um");
            static_cast<QInputDialog&>(dialog).accept();
        });
        ui.answer("1000 µm");
        ui.trigger("ruler");
        ui.drag({{0, 0}, {4, 0}, {8, 0}});
        QTRY_VERIFY(ui.allAnswered() && std::abs(ui.leaf().leaf().scale - 0.125) < 0.002);
    }

    void aLentToolIsNamedInPlaceOfTheChosenOne() {
        Driver ui;
        openOverPicture(ui);
        ui.trigger("movePicture");
        QVERIFY(ui.label("toolHint").startsWith("Drag the picture") && !ui.find<QAction>("root").isChecked());
        ui.drag({{0, 0}, {2, 0}});
        QVERIFY(ui.label("toolHint") == toolKind("root").hint && ui.find<QAction>("root").isChecked());
    }

    void aPhotoOfAnotherLeafGetsCellsOfItsOwn() {
        Driver ui;
        const QString photo = writeScratch("photo.jpg", contentOf(":/samples/leaf-drawing.jpg"));
        ui.chooseFile(photo);
        ui.answer("Open as a New Leaf");
        ui.onDialog(
            [](QWidget& dialog) { dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click(); });
        ui.trigger("putPicture");
        QVERIFY(ui.document.origin().name == "photo" && !ui.leaf().leaf().specimen->blade.empty());
        QVERIFY(ui.find<QPushButton>("findVeinsButton").isVisible() && ui.label("step1") == "✓");
    }

    void keepingTheLoopsLeavesTheVeinletsFree() {
        Driver ui;
        ui.openGrid(5, 4);
        ui.key(Qt::Key_P);
        ui.drag({{2, 0}, {2, 1.5}, {2, 3}});
        ui.document.edit("Trace", [](EditableLeaf& leaf) {
            changeSpecimen(leaf, [](Specimen& specimen) {
                const auto at = [&](double x, double y) -> Point { return pixelOf(specimen, Point{x, y}); };
                specimen.tracedLines = {{at(0, 0), at(4, 0), at(4, 3), at(0, 3), at(0, 0)}, {at(1, 0), at(1, 1)}};
                specimen.tracedWidths.clear();
            });
        });
        ui.trigger("keepLoops");
        QCOMPARE(ui.document.problem().required, (std::vector{0, 1, 2, 3, 4, 5, 9, 10, 14, 15, 16, 17, 18, 19}));
        QCOMPARE(tracedCells(ui.leaf().leaf()).cells.size(), 15U);
    }

    void tracedVeinsProposeTheRootAreKeptAndCompared() {
        Driver ui;
        ui.openGrid(5, 4);
        ui.key(Qt::Key_P);
        ui.drag({{2, 0}, {2, 1.5}, {2, 3}});
        QCOMPARE(tracedCells(ui.leaf().leaf()).cells, (std::vector{2, 7, 12, 17}));
        QCOMPARE(ui.leaf().root(), 2);
        ui.trigger("keepLoops");
        QVERIFY(ui.document.problem().required.empty());
        ui.trigger("keepTraced");
        QCOMPARE(ui.document.problem().required, (std::vector{2, 7, 12, 17}));
        QString title;
        const auto close = [&](QWidget& dialog) {
            if (qobject_cast<RealVeinsDialog*>(&dialog) != nullptr)
                title = dialog.windowTitle();
            dialog.close();
        };
        ui.onDialog(close);
        ui.trigger("compareReal");
        QVERIFY(title.startsWith("Real and Solved"));
        ui.click({2, 2}, Qt::RightButton);
        QVERIFY(!ui.leaf().leaf().specimen->traced());
    }

    void anOutlineIsAskedAboutAndFilledAgainInOneStep() {
        Driver ui;
        const auto fillWith = [](int cells) {
            return [cells](QWidget& dialog) {
                dialog.findChild<QSpinBox*>("cells")->setValue(cells);
                dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
            };
        };
        ui.answer("Fill the Outline");
        ui.onDialog(fillWith(100));
        ui.window.start({writeScratch("kite.txt", "50.5 200\n0 80\n50 0\n100 80\n")});
        QVERIFY(std::abs(ui.leaf().size() - 100) < 5);
        QVERIFY(ui.solve());
        const LeafFile before = ui.document.toFile();
        ui.onDialog(fillWith(500));
        ui.trigger("fillAgain");
        QVERIFY(std::abs(ui.leaf().size() - 500) < 15);
        ui.trigger("undo");
        QVERIFY(ui.document.problem() == before.problem && ui.document.result() == before.result);
    }
};

const bool realLeafAdded = addTests<RealLeafTest>();

} // namespace midrib

#include "real_leaf_test.moc"
