#include "panels/parts/prompts.hpp"
#include "support/driver.hpp"
#include "window/files/samples.hpp"

#include <QAbstractButton>
#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QDir>
#include <QMenu>
#include <QPainter>
#include <QProcess>
#include <QProgressDialog>
#include <QPushButton>
#include <QSettings>
#include <QTextBrowser>

namespace midrib {
namespace {

QDir recoveryFolder() {
    return {scratch("midrib/midrib/recovery"), "*.leaf"};
}

void acceptDialog(QWidget& dialog) {
    dynamic_cast<QDialog&>(dialog).accept();
}

} // namespace

class FilesTest : public QObject {
    Q_OBJECT
private slots:
    void init() {
        QSettings().clear();
        recoveryFolder().removeRecursively();
    }

    void everySampleButTheFieldOpensWithARoot() {
        Driver ui;
        for (const Sample& sample : samples()) {
            ui.trigger(sample.file);
            QVERIFY(sample.file.startsWith(ui.document.origin().name));
            QCOMPARE(ui.leaf().root().has_value(), !sample.file.startsWith("field"));
            QVERIFY(ui.leaf().onLattice() != sample.file.endsWith(".leaf"));
        }
    }

    void newLeafOpensWhatTheDialogMade() {
        Driver ui;
        ui.onDialog(acceptDialog);
        ui.key(Qt::Key_N, Qt::ControlModifier);
        QCOMPARE(ui.document.origin().name, "Untitled");
        QVERIFY(ui.leaf().size() > 50 && ui.leaf().root());
    }

    void aSavedLeafComesBackWithItsProofOrItsDrawing() {
        Driver ui;
        ui.openGrid(5, 1);
        QVERIFY(ui.solve());
        ui.chooseFile(scratch("mine"));
        ui.key(Qt::Key_S, Qt::ControlModifier);
        const Problem saved = ui.document.problem();
        ui.openBlank();
        ui.chooseFile(scratch("mine.leaf"));
        ui.key(Qt::Key_O, Qt::ControlModifier);
        QVERIFY(ui.document.problem() == saved);
        QVERIFY(ui.label("detail").startsWith("Optimal"));

        ui.key(Qt::Key_V);
        ui.click({1, 0});
        ui.key(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(!ui.window.isWindowModified());
        ui.openBlank();
        emit ui.find<QMenu>("recentFiles").aboutToShow();
        ui.trigger("recentFile");
        QCOMPARE(ui.label("headline"), "Your vein: 3 cells");
    }

    void workIsNotLostWithoutAsking() {
        Driver ui;
        ui.openBlank();
        ui.click({0, 0});
        ui.answer("Cancel");
        ui.trigger("maple.graphml");
        ui.answer("Cancel");
        QVERIFY(!ui.window.close());
        QCOMPARE(ui.leaf().size(), 1);
        QTRY_COMPARE(recoveryFolder().count(), 1U);
        ui.answer("Save");
        ui.chooseFile(scratch("kept.leaf"));
        QVERIFY(ui.window.close());
        QCOMPARE(readLeaf(toPath(scratch("kept.leaf"))).problem.leaf.size(), 1);
        QCOMPARE(recoveryFolder().count(), 0U);
    }

    void aFailedSaveSaysWhyAndKeepsTheMark() {
        Driver ui;
        ui.document.open(PreparedLeaf(LeafFile{.problem = {.leaf = {.lattice = Lattice::Square4}}}),
                         {"lost", scratch("no/such/folder.leaf")});
        ui.click({0, 0});
        ui.answer("OK");
        ui.key(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(ui.messages.join("").contains("folder.leaf"));
        QVERIFY(ui.window.isWindowModified());
    }

    void aKilledProgramsWorkIsOfferedBack() {
        QProcess victim;
        victim.start(QApplication::applicationFilePath(), {paintUntilKilled});
        const auto savedInFull = [] {
            const QFileInfoList copies = recoveryFolder().entryInfoList();
            return !copies.isEmpty() && readLeaf(toPath(copies[0].filePath())).problem.leaf.size() == 8;
        };
        QTRY_VERIFY_WITH_TIMEOUT(savedInFull(), 60'000);
        Driver ui;
        ui.window.start({}); // asks nothing, since the work belongs to a running program
        QCOMPARE(ui.document.origin().name, QFileInfo(samples().front().file).completeBaseName());

        victim.kill();
        QVERIFY(victim.waitForFinished());
        ui.answer("Ask Next Time");
        ui.window.start({});
        ui.answer("Recover");
        ui.window.start({});
        QCOMPARE(ui.leaf().size(), 8);
        QCOMPARE(ui.document.origin().name, "test");
        QVERIFY(ui.window.isWindowModified());
        ui.answer("Discard");
        QVERIFY(ui.window.close());
        QCOMPARE(recoveryFolder().count(), 0U);
    }

    void aDroppedLinkListIsLaidOutAndItsNotesShow() {
        Driver ui;
        ui.drop({writeScratch("links.csv", "source,target\na,b\nb,a\nb,c\n")});
        QTRY_COMPARE(ui.leaf().size(), 3);
        QCOMPARE(ui.leaf().leaf().positions.size(), 3U);
        QVERIFY(ui.notice("notes").contains("laid them out"));
        QVERIFY(ui.document.origin().path.isEmpty());
    }

    void aDamagedFileLeavesTheDocumentAsItWas() {
        Driver ui;
        const Problem before = ui.document.problem();
        ui.answer("OK");
        ui.window.start({writeScratch("broken.graphml", "<graphml>\n<graph>\n<node id=")});
        QVERIFY(ui.messages.join("").contains("broken.graphml"));
        QVERIFY(ui.document.problem() == before);
    }

    void aCellGraphAsksForItsCentres() {
        const QString graph =
            writeScratch("cells.ply", "ply\nformat ascii 1.0\nelement vertex 3\nproperty int label\nelement edge 2\n"
                                      "property int source\nproperty int target\nend_header\n5\n6\n7\n0 1\n1 2\n");
        const QString table = writeScratch("centres.csv", "Label,Center_X,Center_Y\n5,0,0\n6,10,1\n7,13,9\n");
        Driver ui;
        ui.answer("Choose Table…");
        ui.chooseFile(table);
        ui.window.start({graph});
        const std::vector<Point> positions = ui.leaf().leaf().positions;
        QCOMPARE(positions.size(), 3U);
        QVERIFY(!ui.notice("notes").contains("laid them out"));
        ui.openBlank();
        ui.drop({table, graph});
        QTRY_VERIFY(ui.leaf().leaf().positions == positions);
    }

    void aProofIsExported() {
        Driver ui;
        ui.openGrid(5, 1);
        QVERIFY(ui.solve());
        ui.chooseFile(scratch("proof.gz"));
        ui.trigger("exportProof");
        QVERIFY(ui.notice("notes").contains("no vein has fewer than 4 cells"));
        QVERIFY(contentOf(scratch("proof.gz")).startsWith("\x1f\x8b"));
    }

    void aPhotoOpensThroughItsPreview() {
        QImage photo(200, 300, QImage::Format_RGB32);
        photo.fill(Qt::white);
        QPainter painter(&photo);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setBrush(Qt::darkGreen);
        painter.drawEllipse(30, 20, 140, 260);
        painter.end();
        QVERIFY(photo.save(scratch("scan.jpg")));
        Driver ui;
        ui.onDialog(acceptDialog);
        ui.window.start({scratch("scan.jpg")});
        QCOMPARE(ui.document.origin().name, "scan");
        QVERIFY(ui.leaf().size() > 100);
    }

    void longWorkShowsProgressAndCanBeCancelled() {
        QWidget parent;
        QTimer user;
        connect(&user, &QTimer::timeout, [] {
            if (auto* dialog = qobject_cast<QProgressDialog*>(QApplication::activeModalWidget());
                dialog && dialog->value() == 40)
                dialog->findChild<QPushButton*>()->click();
        });
        user.start(10);
        QVERIFY(!runWithProgress(parent, {"Reading", "Failed", true}, [](const WorkContext& context) {
            context.onProgress(0.4);
            while (!context.stop.stop_requested())
                QTest::qSleep(1);
            throw ReadCancelled("cancelled");
        }));
    }

    void graphsAndModelsAreExported() {
        Driver ui;
        ui.openGrid(4, 2);
        QVERIFY(ui.solve());
        ui.chooseFile(scratch("out.graphml"));
        ui.trigger("exportGraph");
        QCOMPARE(readLeaf(toPath(scratch("out.graphml"))).result->vein, ui.session.shownVein());
        for (const auto& [name, word] : {std::pair{"mps", "ROWS"}, {"lp", "Minimize"}, {"asp", "#minimize"}}) {
            ui.chooseFile(scratch("model"));
            ui.trigger(name + QString("Model"));
            QVERIFY2(contentOf(scratch("model.") + name).contains(word), name);
        }
    }

    void theThemeAndTheLayoutAreRemembered() {
        {
            Driver ui;
            for (const char* name : {"darkTheme", "greyPalette", "showPlot"})
                ui.trigger(name);
            QVERIFY(ui.window.close());
        }
        Driver ui;
        QVERIFY(qGray(ui.canvas.grab().toImage().pixel(2, 2)) < 60);
        QVERIFY(ui.window.palette().window().color().lightness() < 60);
        QCOMPARE(ui.canvas.picture().style().palette, Palette::Grey);
        QVERIFY(!ui.find<QAction>("showPlot").isChecked());
    }

    void theWindowIsWithinReachOfEveryone() {
        Driver ui;
        QVERIFY(ui.window.minimumSizeHint().width() <= 1366 && ui.window.minimumSizeHint().height() <= 680);
        for (const QWidget* widget : ui.window.findChildren<QWidget*>()) {
            const auto* button = qobject_cast<const QAbstractButton*>(widget);
            if (qobject_cast<const QComboBox*>(widget) || qobject_cast<const QAbstractSpinBox*>(widget) ||
                (button && button->isVisible() && button->text().isEmpty()))
                QVERIFY2(!widget->accessibleName().isEmpty(), qPrintable(widget->objectName()));
        }
        std::set<QString> taken;
        for (const QAction* action : ui.window.findChildren<QAction*>())
            for (const QKeySequence& keys : action->shortcuts())
                QVERIFY2(taken.insert(keys.toString()).second, qPrintable(keys.toString()));
        ui.key(Qt::Key_F1);
        for (const ToolKind& kind : toolKinds()) {
            QVERIFY(!ui.find<QAction>(kind.key).icon().isNull());
            QVERIFY(ui.find<QTextBrowser>().toPlainText().contains(kind.hint));
        }
    }
};

const bool filesTestAdded = addTests<FilesTest>();

} // namespace midrib

#include "files_test.moc"
