#include "codec/qt_codec.hpp"
#include "panels/comparing/comparison_view.hpp"
#include "panels/export_dialog.hpp"
#include "panels/importing/photo_import_dialog.hpp"
#include "panels/new_leaf_dialog.hpp"
#include "panels/parts/drawing_view.hpp"
#include "panels/traits_panel.hpp"
#include "shapes/generate.hpp"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QPainter>
#include <QPushButton>
#include <QRadioButton>
#include <QSettings>
#include <QSignalSpy>
#include <QSlider>
#include <QSpinBox>
#include <QTableWidget>
#include <QTemporaryDir>
#include <QTest>

#include <numeric>

using namespace midrib;

namespace {

template <typename Widget>
bool settles(const Widget& widget) {
    return QTest::qWaitFor([&] { return !widget.busy(); }, 60'000);
}

bool clickOk(PreviewDialog& dialog) {
    QTest::mouseClick(dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok), Qt::LeftButton);
    return settles(dialog) && dialog.result() == QDialog::Accepted;
}

void type(QWidget* field, const QString& text) {
    QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(field, text);
}

std::vector<Cell> firstCells(int count) {
    std::vector<Cell> cells(count);
    std::iota(cells.begin(), cells.end(), 0);
    return cells;
}

} // namespace

class DialogsTest : public QObject {
    Q_OBJECT
private slots:
    void initTestCase() {
        QLocale::setDefault(QLocale::c());
        static const QTemporaryDir settings;
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, settings.path());
    }

    void cleanup() { QSettings().clear(); }

    void newLeafGivesWhatItPreviews() {
        NewLeafDialog dialog;
        dialog.show();
        dialog.findChild<QComboBox*>("lattice")->setCurrentText("Irregular tissue");
        type(dialog.findChild<QSpinBox*>("cells"), "77");
        QVERIFY(settles(dialog));
        QVERIFY(dialog.status().startsWith("77 cells"));
        QVERIFY(dialog.width() <= 1366 && dialog.height() <= 700);
        QVERIFY(clickOk(dialog));
        QCOMPARE(dialog.problem().leaf.outlines.size(), 77U);
    }

    void newLeafExplainsAnImpossibleGraphAndStaysOpen() {
        NewLeafDialog dialog;
        dialog.show();
        dialog.findChild<QComboBox*>("shape")->setCurrentText("Random graph (GNM)");
        type(dialog.findChild<QSpinBox*>("links"), "5");
        QVERIFY(!clickOk(dialog));
        QVERIFY(dialog.status().contains("199"));
        type(dialog.findChild<QSpinBox*>("links"), "300");
        QVERIFY(clickOk(dialog));
        QCOMPARE(dialog.problem().leaf.links.size(), 300U);
        QCOMPARE(dialog.problem().leaf.positions.size(), 200U);
    }

    void thePreviewChoosesLeafRootCropAndThreshold() {
        // 300 pixels wide, so that a pixel is a point of the drawing.
        QImage image(300, 150, QImage::Format_RGB32);
        image.fill(Qt::white);
        QPainter painter(&image);
        painter.setPen(Qt::NoPen);
        painter.fillRect(60, 60, 110, 30, QColor(235, 235, 235));
        painter.setBrush(Qt::darkGreen);
        painter.drawEllipse(20, 20, 60, 110);
        painter.drawEllipse(220, 40, 40, 70);
        painter.end();
        const QTemporaryDir folder;
        QVERIFY(image.save(folder.filePath("two.png")));
        const std::filesystem::path path = folder.filePath("two.png").toStdString();
        PhotoImportDialog dialog(
            path, {.kind = ImageKind::Photo, .image = std::make_shared<Image>(readImage(path, {}, qtCodec()))});
        dialog.show();
        auto& view = *dialog.findChild<DrawingView*>();
        const auto chosen = [&] {
            return settles(dialog) ? openLeaf(path, dialog.options(), qtCodec()).problem : Problem();
        };
        const auto rightEdge = [&] { return boxAround(chosen().leaf.specimen->blade.front()).high.x; };
        QVERIFY(rightEdge() < 85 && dialog.status().contains("1 was left out"));
        emit view.clicked({240, 70});
        QVERIFY(rightEdge() > 255);
        emit view.clicked({257, 75});
        const Problem rooted = chosen();
        QVERIFY(length(pixelOf(*rooted.leaf.specimen, rooted.leaf.positions[*rooted.root]) - Point{257, 75}) < 3);
        emit view.dragged({0, 0}, {200, 150});
        QVERIFY(rightEdge() < 85 && !dialog.status().contains("left out"));
        type(dialog.findChild<QSpinBox*>("threshold"), "5");
        QVERIFY(rightEdge() > 165);
    }

    void aClickMarksTheBackgroundAndAnErrorBarsTheImport() {
        // The leaf lies all along the picture's edge, and the background shows in a bay.
        QImage image(300, 150, QImage::Format_RGB32);
        image.fill(Qt::darkGreen);
        QPainter(&image).fillRect(100, 0, 100, 90, Qt::white);
        const QTemporaryDir folder;
        QVERIFY(image.save(folder.filePath("bay.png")));
        const std::filesystem::path path = folder.filePath("bay.png").toStdString();
        PhotoImportDialog dialog(
            path, {.kind = ImageKind::Photo, .image = std::make_shared<Image>(readImage(path, {}, qtCodec()))});
        dialog.show();
        const auto area = [&] {
            return settles(dialog)
                       ? std::abs(signedArea(
                             openLeaf(path, dialog.options(), qtCodec()).problem.leaf.specimen->blade.front()))
                       : 0;
        };
        QVERIFY(area() < 10'000);
        dialog.findChild<QRadioButton*>("marksBackground")->click();
        emit dialog.findChild<DrawingView*>()->clicked({150, 40});
        QVERIFY(area() > 35'000);

        const QPushButton& import = *dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
        auto& kind = *dialog.findChild<QComboBox*>("kind");
        kind.setCurrentIndex(static_cast<int>(ImageKind::Veins));
        QVERIFY(settles(dialog) && dialog.status().contains("no line drawing") && !import.isEnabled());
        kind.setCurrentIndex(static_cast<int>(ImageKind::Photo));
        QVERIFY(settles(dialog) && import.isEnabled());
    }

    void exportWritesTheChosenFileOrSaysWhyNot() {
        const QTemporaryDir folder;
        ExportDialog dialog([](const PictureStyle& style) { return leafFigure(generateLeaf({}), {}, style); }, {},
                            folder.filePath("missing/leaf.svg"));
        dialog.show();
        QVERIFY(!clickOk(dialog));
        QVERIFY(dialog.status().contains("leaf.svg"));

        dialog.setPath(folder.filePath("leaf.svg"));
        dialog.findChild<QComboBox*>("format")->setCurrentIndex(static_cast<int>(PictureFormat::Png));
        dialog.findChild<QComboBox*>("unit")->setCurrentText("pixels");
        type(dialog.findChild<QDoubleSpinBox*>("width"), "321");
        type(dialog.findChild<QLineEdit*>("caption"), "Mine");
        QVERIFY(clickOk(dialog));
        QCOMPARE(QImage(folder.filePath("leaf.png")).width(), 321);
        QCOMPARE(dialog.pictureStyle().caption, "Mine");
    }

    void traitsFollowTheLatestVeinAndAnnounceTheCellSize() {
        TraitsPanel panel;
        const Problem problem = generateGrid(50, 40);
        for (const int cells : {5, 6, 7})
            panel.setVein(problem, firstCells(cells));
        QTRY_VERIFY_WITH_TIMEOUT(!panel.traits().rows.empty() && panel.traits().at("vein_cells").value == 7, 60'000);
        QVERIFY(panel.csv().find("\ncell widths,7,1993,") != std::string::npos);

        const QSignalSpy changes(&panel, &TraitsPanel::cellSizeChanged);
        type(panel.findChild<QDoubleSpinBox*>(), "25\r");
        QCOMPARE(changes.last(), (QVariantList{25.0, QString("µm")}));
        panel.setVein(problem, {});
        QVERIFY(panel.traits().rows.empty());
    }

    void comparisonTabulatesEachRun() {
        ComparisonView view;
        view.start(generateGrid(5, 1), 2);
        view.addRun(
            {"k = 1",
             1,
             {.status = Status::Feasible, .vein = firstCells(4), .lowerBound = 3, .seconds = 1.5, .rowsAdded = 12},
             "separator"});
        view.addRun({"k = 2", 2, {.status = Status::Unknown}});
        QVERIFY(settles(view));
        const auto* table = view.findChild<QTableWidget*>();
        QCOMPARE(table->item(0, 3)->text(), "[3, 4]");
        QCOMPARE(table->item(1, 3)->text(), "–");
        QVERIFY(view.csv().find("\nseparator,1,feasible,4,3,1.5,12,finished,cell widths,4,1,") != std::string::npos);
    }
};

QTEST_MAIN(DialogsTest)
#include "dialogs_test.moc"
