#include "document/edits.hpp"
#include "panels/comparing/comparison_view.hpp"
#include "panels/parts/drawing_view.hpp"
#include "solve/searches/trade_off.hpp"
#include "support/driver.hpp"

#include <QComboBox>
#include <QPushButton>
#include <QSlider>

namespace midrib {

class GoalsTest : public QObject {
    Q_OBJECT
private slots:
    void theVeinFollowsTheGoalAndItsSlider() {
        Driver ui;
        ui.trigger("middle-leaf.graphml");
        ui.key(Qt::Key_K, Qt::ShiftModifier);
        ui.find<QComboBox>("goal").setCurrentText("Direct paths");
        QVERIFY(ui.idle());
        QCOMPARE(ui.label("headline"), "25 vein cells of 62");
        ui.find<QSlider>("goalSetting").setValue(2);
        QVERIFY(ui.idle());
        QCOMPARE(ui.label("headline"), "23 vein cells of 62");
        QCOMPARE(ui.label("goalValue"), "2 links");

        ui.find<QComboBox>("goal").setCurrentText("Least transport");
        QTRY_VERIFY(ui.label("detail").startsWith("Best found"));
        QVERIFY(ui.label("detail").contains("over the lower bound"));
        QCOMPARE(ui.document.problem().transport, std::optional(0.5));
        for (const char* earlier : {"23 vein cells of 62", "25 vein cells of 62"}) {
            ui.trigger("undo");
            QCOMPARE(ui.label("headline"), earlier);
        }
        ui.trigger("undo");
        QCOMPARE(ui.find<QComboBox>("goal").currentText(), "Fewest cells");
    }

    void oneDragOfTheSliderIsOneUndoStep() {
        Driver ui;
        ui.openGrid(4, 3);
        ui.find<QComboBox>("goal").setCurrentText("Direct paths");
        auto& slider = ui.find<QSlider>("goalSetting");
        for (const int from : {1, 4}) {
            slider.setSliderDown(true);
            for (int detour = from; detour < from + 3; ++detour) {
                QVERIFY(ui.idle());
                slider.setValue(detour);
            }
            slider.setSliderDown(false);
        }
        for (const int detour : {3, 0}) {
            ui.trigger("undo");
            QVERIFY(ui.document.problem().detour == detour && ui.document.result());
        }
    }

    void aDrawnVeinShowsItsCellsPastTheDetour() {
        Driver ui;
        ui.openGrid(3, 2);
        ui.find<QComboBox>("goal").setCurrentText("Direct paths");
        ui.document.edit("Draw", [](EditableLeaf& leaf) { setDrawnVein(leaf, std::vector{0, 3, 4, 5, 2}); });
        QVERIFY(ui.label("detail").startsWith("1 past the detour."));
        QCOMPARE(ui.colourAt({2.35, -0.35}), coloursOf({}).indirect);
    }

    void aDrawnVeinLightsUpAPatchThatIsTooLarge() {
        Driver ui;
        ui.openGrid(3, 2);
        ui.find<QComboBox>("goal").setCurrentText("Small areoles");
        ui.document.edit("Draw", [](EditableLeaf& leaf) { setDrawnVein(leaf, std::vector{0, 1, 2}); });
        const QRgb fine = ui.colourAt({1, 1});
        ui.find<QSlider>("goalSetting").setValue(2);
        QVERIFY(ui.idle());
        ui.document.edit("Draw", [](EditableLeaf& leaf) { setDrawnVein(leaf, std::vector{0, 1, 2}); });
        QVERIFY(ui.label("detail").startsWith("3 in too large a patch."));
        QVERIFY(ui.colourAt({1, 1}) != fine);
    }

    void aKeptVeinIsTheTrunkOfSmallAreoles() {
        Driver ui;
        ui.trigger("middle-leaf.graphml");
        ui.trigger("longerReach");
        ui.trigger("solve");
        QVERIFY(ui.idle());
        const std::vector<Cell> trunk = ui.document.result().value().vein;
        ui.trigger("keepVein");
        QCOMPARE(ui.document.problem().required, trunk);
        ui.find<QComboBox>("goal").setCurrentText("Small areoles");
        ui.find<QSlider>("goalSetting").setValue(6);
        QVERIFY(ui.idle());
        const Result net = ui.document.result().value();
        QVERIFY(ui.label("goalValue") == "6 cells" && net.status == Status::Optimal);
        QVERIFY(net.vein.size() > trunk.size() && std::ranges::includes(net.vein, trunk));
    }

    void aClickInTheTradeOffShowsThatVeinAndThePlotStays() {
        Driver ui;
        ui.trigger("middle-leaf.graphml");
        ui.session.options().timeLimit = 0.1;
        ui.trigger("tradeOff");
        auto& view = ui.find<ComparisonView>();
        QTRY_VERIFY_WITH_TIMEOUT(view.runs().size() == tradeOffGoals().size() && !view.busy(), 60'000);
        auto& plot = *view.findChild<DrawingView*>();
        for (QPoint at; !ui.document.result() && at.y() < plot.height(); at.ry() += 8)
            for (at.rx() = 0; !ui.document.result() && at.x() < plot.width(); at.rx() += 8)
                QTest::mouseClick(&plot, Qt::LeftButton, {}, at);
        const auto shown = std::ranges::find(view.runs(), goalOf(ui.document.problem()), &ComparedRun::goal);
        QCOMPARE(ui.session.shownVein(), shown->result.vein);
        QVERIFY(!shown->goal.fewestCells() && view.isVisible()); // the highest point has the most cells
        view.window()->close();
        ui.find<QPushButton>("lastComparisonButton").click();
        QVERIFY(view.isVisible() && view.runs().size() == tradeOffGoals().size());
    }

    void theGoalsAreComparedSideBySide() {
        Driver ui;
        ui.openGrid(4, 3);
        ui.trigger("compareGoals");
        auto& view = ui.find<ComparisonView>();
        QTRY_COMPARE_WITH_TIMEOUT(view.runs().size(), 4U, 60'000);
        QVERIFY(view.runs()[3].goal.areole());
        QVERIFY(view.runs()[1].goal.detour() == 0 && view.runs()[2].result.transportCost);
    }

    void coloursTellForcedCellsFromFreeOnes() {
        Driver ui;
        ui.openGrid(2, 2); // the root and either of its neighbours
        ui.trigger("frequencyColours");
        QVERIFY(ui.solve());
        QCOMPARE(ui.canvas.picture().style().sample->uses, (std::vector{2, 1, 1, noValue}));
        QVERIFY(ui.colourAt({-0.4, -0.4}) != ui.colourAt({1.4, -0.4}));
        QCOMPARE(ui.colourAt({-0.4, 1.4}), ui.colourAt({1.4, -0.4}));
    }
};

const bool goalsTestAdded = addTests<GoalsTest>();

} // namespace midrib

#include "goals_test.moc"
