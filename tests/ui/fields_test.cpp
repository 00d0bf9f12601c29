// Minor veins in the window, on the drawn micrograph that comes as a sample. Its lines are 18,473 pixels long.
#include "shapes/specimen.hpp"
#include "support/driver.hpp"
#include "traits/venation.hpp"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QSlider>

namespace midrib {

class FieldsTest : public QObject {
    Q_OBJECT

    static constexpr Point onThickVein{920, 307};
    static constexpr Point onVeinlet{145, 460};

    static Specimen specimen(const Driver& ui) { return specimenOf(ui.leaf().leaf()); }
    static Point at(const Driver& ui, Point pixel) { return placeOf(specimen(ui), Pixel(pixel)); }
    static NetworkMeasures measures(const Driver& ui) { return tracedVenation(ui.document.problem()).value().measures; }

    static void openField(Driver& ui) {
        ui.trigger("field-drawing.jpg");
        ui.trigger("findVeins");
    }

    static void choose(const Driver& ui, const char* name, int index) {
        auto& box = ui.find<QComboBox>(name);
        box.setCurrentIndex(index);
        emit box.activated(index);
    }

private slots:
    void aFieldHasNoRootUntilItIsSolved() {
        Driver ui;
        openField(ui);
        QVERIFY(std::abs(measures(ui).length / 18'473 - 1) < 0.01);
        QVERIFY(!ui.leaf().root() && !ui.find<QComboBox>("soughtVeins").isEnabled());
        ui.session.solve();
        ui.session.stop();
        QVERIFY(ui.idle() && ui.leaf().root());
        QVERIFY((ui.notice("notes") + ui.notice("remarks") + ui.notice("warnings")).contains("thickest vein"));
    }

    void oneChoiceInTheImportDialogOverrulesAField() {
        const QString photo = scratch("field.png");
        QVERIFY(QImage(":/samples/leaf-drawing.jpg").scaledToWidth(400).save(photo));
        Driver ui;
        ui.onDialog([](QWidget& dialog) {
            dialog.findChild<QComboBox*>("kind")->setCurrentText("A field: a piece of a leaf");
            dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
        });
        ui.drop({photo});
        QTRY_VERIFY_WITH_TIMEOUT(ui.leaf().leaf().specimen, 120'000);
        QVERIFY(specimen(ui).field);
    }

    void aVeinletIsRemovedAndFollowedAgain() {
        Driver ui;
        openField(ui);
        const NetworkMeasures whole = measures(ui);
        ui.click(at(ui, onVeinlet), Qt::RightButton);
        QCOMPARE(measures(ui).freeEndings, whole.freeEndings - 1);
        ui.click(at(ui, {113, 458}));
        QCOMPARE(measures(ui).freeEndings, whole.freeEndings);
        QVERIFY(std::abs(measures(ui).length - whole.length) < 10 && specimen(ui).tracedWidths.back() > 4);
    }

    void aClickRanksAVeinAndItsColourChanges() {
        Driver ui;
        openField(ui);
        ui.key(Qt::Key_A);
        const auto lengthOfRank = [&](int rank) {
            double sum = 0;
            for (const SegmentMeasures& segment : measures(ui).segments)
                sum += segment.rank == rank ? segment.length : 0;
            return sum;
        };
        const QRgb minor = ui.colourAt(at(ui, {900, 307}));
        ui.click(at(ui, onThickVein));
        QVERIFY(lengthOfRank(3) > 1000);
        QTRY_VERIFY(ui.colourAt(at(ui, {900, 307})) != minor);
        ui.click(at(ui, onThickVein), Qt::RightButton);
        ui.click(at(ui, onThickVein), Qt::RightButton);
        QCOMPARE(lengthOfRank(3), 0);
        QCOMPARE(specimen(ui).ranks.size(), 2U);
    }

    void eachColouringLooksDifferent() {
        Driver ui;
        openField(ui);
        QList<QImage> seen;
        for (const char* name : {"rankColours", "widthColours", "areoleColours", "plainColours"}) {
            ui.trigger(name);
            QVERIFY2(!seen.contains(ui.canvas.grab().toImage()), name);
            seen << ui.canvas.grab().toImage();
        }
    }

    void aPartIsLeftOutAndTakenInAgain() {
        Driver ui;
        openField(ui);
        const NetworkMeasures whole = measures(ui);
        ui.key(Qt::Key_D);
        ui.drag({at(ui, {300, 300}), at(ui, {600, 300}), at(ui, {600, 500}), at(ui, {300, 500})});
        QVERIFY(std::abs(*whole.bladeArea - *measures(ui).bladeArea - 300 * 200) < 1500);
        QVERIFY(measures(ui).length < whole.length - 700 && measures(ui).areoles.size() < whole.areoles.size());
        ui.drag({at(ui, {280, 280}), at(ui, {620, 280}), at(ui, {620, 520}), at(ui, {280, 520})}, Qt::RightButton);
        QCOMPARE(measures(ui).length, whole.length);
    }

    void theChoicesOfVeinsAndShadeDraftAgain() {
        Driver ui;
        ui.trigger("openDrawing");
        ui.trigger("findVeins");
        const Specimen major = specimen(ui);
        choose(ui, "soughtVeins", 1);
        const Specimen all = specimen(ui);
        QVERIFY(all.minorVeins && all.tracedLines != major.tracedLines);
        QVERIFY(ui.notice("notes").contains("paler") && !ui.notice("remarks").contains("corrections"));
        choose(ui, "veinShade", 1);
        QVERIFY(specimen(ui).paleVeins == false && specimen(ui).tracedLines != all.tracedLines);
        ui.trigger("undo");
        QVERIFY(!specimen(ui).traced() && ui.find<QComboBox>("soughtVeins").currentIndex() == 0);
    }
};

const bool addedFields = addTests<FieldsTest>();

} // namespace midrib

#include "fields_test.moc"
