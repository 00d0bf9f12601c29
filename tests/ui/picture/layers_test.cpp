#include "model/lattice.hpp"
#include "picture/leaf_picture.hpp"
#include "picture/legend.hpp"

#include <QBuffer>
#include <QImage>
#include <QPainter>
#include <gtest/gtest.h>

namespace midrib {
namespace {

/// 5 x 5 squares over a blue picture, with a vein up the middle and a traced line up the left column.
class Layers : public testing::Test {
protected:
    Layers() {
        std::vector<Site> sites;
        for (int at = 0; at < 25; ++at)
            sites.push_back({at % 5, at / 5});
        problem = {.leaf = leafOnSites(Lattice::Square4, sites), .root = 2};
        QImage blue(50, 50, QImage::Format_RGB32);
        blue.fill(Qt::blue);
        QBuffer file;
        blue.save(&file, "PNG");
        problem.leaf.specimen = {.origin = {-0.5, 4.5},
                                 .right = {0.1, 0},
                                 .down = {0, -0.1},
                                 .size = {50, 50},
                                 .underlay = file.data().toStdString(),
                                 .tracedLines = {{{25, 45}, {5, 45}, {5, 5}}}};
    }

    [[nodiscard]] QRgb colourAt(Point place) const {
        const Viewport viewport{{50.5, 450.5}, 100};
        QImage image(500, 500, QImage::Format_RGB32);
        QPainter painter(&image);
        LeafPicture(problem, vein, style).paint(painter, image.rect(), viewport);
        return image.pixel(viewport.toView(place).toPoint() - QPoint(1, 1));
    }
    [[nodiscard]] std::string legend() const {
        QStringList labels;
        for (const LegendEntry& entry : LeafPicture(problem, vein, style).legend())
            labels << entry.label;
        return labels.join("; ").toStdString();
    }

    Problem problem;
    std::vector<Cell> vein{2, 7, 12, 17, 22};
    PictureStyle style{.underlay = 1};
};

TEST_F(Layers, EachCanBeHiddenAndLeavesTheLegend) {
    constexpr QRgb blue = 0xff0000ff;
    EXPECT_EQ(colourAt({4, 2}), blue);
    EXPECT_EQ(colourAt({2, 2}), coloursOf(style).veinLine);
    EXPECT_EQ(colourAt({0, 2}), coloursOf(style).traced);
    EXPECT_EQ(legend(), "Vein, wider with load; Traced veins; Root");

    style.hidden = {Layer::Traced};
    EXPECT_EQ(colourAt({0, 2}), blue);
    EXPECT_EQ(legend(), "Vein, wider with load; Root");
    style.hidden = {Layer::Vein};
    EXPECT_EQ(colourAt({2, 2}), blue);
    EXPECT_EQ(legend(), "Traced veins; Root");
    style.hidden = {Layer::Picture};
    EXPECT_EQ(colourAt({3, 2}), coloursOf(style).near);
    EXPECT_EQ(legend(), "Vein cell; Mesophyll, by distance; Vein, wider with load; Traced veins; Root");
    style.hidden = {Layer::Picture, Layer::Cells};
    EXPECT_EQ(colourAt({3, 2}), coloursOf(style).paper);
    EXPECT_EQ(colourAt({2, 2}), coloursOf(style).veinLine);
    EXPECT_EQ(legend(), "Vein, wider with load; Traced veins; Root");
}

TEST_F(Layers, ThePictureNeverTintsAColourOfTheLegend) {
    style = {.veins = false, .underlay = 0.5};
    EXPECT_EQ(colourAt({2, 2}), coloursOf(style).veinCell);
    style.colourBy = CellValue::Distance;
    EXPECT_EQ(colourAt({4, 2}), LeafPicture(problem, vein, style).legend().front().fills.back());
}

TEST_F(Layers, ATracedLineHasItsWidthAndADraftItsNameAndColour) {
    EXPECT_NE(colourAt({0.15, 2}), coloursOf(style).traced);
    problem.leaf.specimen->tracedWidths = {4};
    EXPECT_EQ(colourAt({0.15, 2}), coloursOf(style).traced);
    EXPECT_NE(colourAt({0.25, 2}), coloursOf(style).traced);
    problem.leaf.specimen->draft = true;
    EXPECT_NE(colourAt({0.15, 2}), coloursOf(style).draft); // thin and dashed, so that the vein shows
    int onDashes = 0;
    for (int step = 0; step < 20; ++step)
        onDashes += colourAt({0, 1.5 + step / 20.0}) == coloursOf(style).draft ? 1 : 0;
    EXPECT_TRUE(onDashes > 5 && onDashes < 20) << onDashes;
    EXPECT_EQ(legend(), "Vein, wider with load; Traced veins, a draft; Root");
}

TEST_F(Layers, DistancesInTheLegendAreInRealUnits) {
    style.colourBy = CellValue::Distance;
    EXPECT_EQ(LeafPicture(problem, vein, style).legend().front().highText().toStdString(), "2");
    problem.leaf.scale = 15;
    problem.leaf.unit = "mm";
    EXPECT_EQ(LeafPicture(problem, vein, style).legend().front().highText().toStdString(), "30 mm");
}

} // namespace
} // namespace midrib
