#include "codec/qt_codec.hpp"
#include "study/opening.hpp"

#include "geometry/polygon.hpp"
#include "model/graph.hpp"
#include "model/random.hpp"
#include "shapes/generate.hpp"
#include "shapes/tissue.hpp"

#include <QDataStream>
#include <QFile>
#include <QPainter>
#include <QTemporaryDir>

#include <gtest/gtest.h>

namespace midrib {
namespace {

constexpr int side = 20;

/// A 5 x 4 grid of square cells, numbered from 1, on a background of 0, with wall lines of 0 if `wall` is positive.
int gridLabel(int x, int y, int wall) {
    const bool inCell = x >= side && x < 6 * side && y >= side && y < 5 * side && x % side >= wall && y % side >= wall;
    return inCell ? (y / side - 1) * 5 + x / side : 0;
}

QImage gridImage(QImage::Format format, int wall, const std::function<uint(int)>& valueOf) {
    QImage image(7 * side, 6 * side, format);
    for (int y = 0; y < image.height(); ++y)
        for (int x = 0; x < image.width(); ++x) {
            const uint value = valueOf(gridLabel(x, y, wall));
            if (image.depth() == 8)
                image.scanLine(y)[x] = value;
            else if (image.depth() == 16)
                reinterpret_cast<quint16*>(image.scanLine(y))[x] = value;
            else
                image.setPixel(x, y, value | 0xff000000);
        }
    return image;
}

/// A leaf that lies with its stalk to the right, beside a crumb. A noisy one has a midrib as pale as the ground.
QImage photo(const QColor& ground, const QBrush& leaf, int noise) {
    QImage image(600, 400, QImage::Format_ARGB32);
    image.fill(ground);
    QPolygonF outline;
    for (const Point corner : generateLeaf({.cells = 1000, .lattice = Lattice::None}).leaf.margin)
        outline << QPointF(470 - 9 * corner.y, 200 + 9 * corner.x);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(leaf);
    painter.drawPolygon(outline);
    painter.drawEllipse(30, 30, 12, 12);
    if (noise > 0)
        painter.fillRect(100, 199, 340, 3, ground);
    painter.end();
    Random random(1);
    for (int y = 0; noise > 0 && y < image.height(); ++y)
        for (int x = 0; x < image.width(); ++x)
            image.setPixelColor(x, y, image.pixelColor(x, y).darker(100 + random.below(noise)));
    return image;
}

LeafFile opened(const std::filesystem::path& path, const ImportOptions& import = {}, const ReadOptions& options = {}) {
    return openLeaf(path, import, qtCodec(), options);
}

class ImageImport : public testing::Test {
protected:
    std::filesystem::path saved(const QImage& image, const char* format = "png") const {
        EXPECT_TRUE(image.save(path, format));
        return path.toStdString();
    }

    std::string refusalOf(const QByteArray& bytes) const {
        QFile file(path);
        EXPECT_TRUE(file.open(QIODevice::WriteOnly) && file.write(bytes) > 0 && file.flush());
        try {
            opened(path.toStdString());
        } catch (const FileError& error) {
            return error.what();
        }
        return {};
    }

    QTemporaryDir folder;
    QString path = folder.filePath("picture"); // with no extension to go by
};

/// A TIFF of one grey strip, with 64 bytes of pixels whatever its size.
QByteArray tiff(int width, int height, int bits) {
    const std::vector<std::pair<int, int>> tags{{256, width}, {257, height}, {258, bits},   {259, 1}, {262, 1},
                                                {273, 8},     {277, 1},      {278, height}, {279, 64}};
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out << quint32{0x4d4d002a} << quint32{72};
    out.writeRawData(QByteArray(64, 1), 64);
    out << static_cast<quint16>(tags.size());
    for (const auto& [tag, value] : tags)
        out << static_cast<quint16>(tag) << quint16{4} << quint32{1} << value;
    out << quint32{0};
    return bytes;
}

TEST_F(ImageImport, EveryKindOfLabelImageGivesTheSameGrid) {
    const auto plain = [](int label) { return label; };
    const auto deep = [](int label) { return label == 0 ? 0 : 1000 + label; };
    const auto onWhite = [](int label) { return label == 0 ? 0xffffff : label * 0x0b3d71; };
    const auto fewColours = [](int label) { return label == 0 ? 0 : 0x402000 * (1 + label % 3); };
    for (const int wall : {0, 1, 2, 5})
        for (const char* format : {"png", "tiff"})
            for (const QImage& image :
                 {gridImage(QImage::Format_Grayscale8, wall, plain), gridImage(QImage::Format_Grayscale16, wall, deep),
                  gridImage(QImage::Format_RGB32, wall, onWhite), gridImage(QImage::Format_RGB32, wall, fewColours)}) {
                SCOPED_TRACE(testing::Message() << format << ", wall " << wall << ", depth " << image.depth());
                const Leaf leaf = opened(saved(image, format)).problem.leaf;
                ASSERT_EQ(leaf.size(), 20);
                EXPECT_EQ(leaf.links.size(), 31U);
                EXPECT_NEAR(signedArea(leaf.outlines[7]), side * side, wall == 0 ? 0 : 20);
                EXPECT_TRUE(tissueOf(leaf).added.empty());
                EXPECT_TRUE(image.depth() != 16 || leaf.ids[7] == "1008");
            }
}

TEST_F(ImageImport, ReadsIrregularTissueFromItsWallsAloneOrWithLabels) {
    const Leaf tissue = generateLeaf({.cells = 150, .petiole = false, .lattice = Lattice::None}).leaf;
    for (const bool labelled : {false, true}) {
        QImage image(500, 700, QImage::Format_RGB32);
        image.fill(Qt::white);
        QPainter painter(&image);
        painter.setPen(QPen(Qt::black, 2));
        for (Cell cell = 0; cell < tissue.size(); ++cell) {
            QPolygonF outline;
            for (const Point corner : tissue.outlines[cell])
                outline << QPointF(250 + 35 * corner.x, 680 - 35 * corner.y);
            painter.setBrush(QColor(labelled ? 0x010305 * (cell + 1) : 0xffffff));
            painter.drawPolygon(outline);
        }
        const Leaf leaf = opened(saved(image)).problem.leaf;
        EXPECT_EQ(leaf.size(), tissue.size());
        EXPECT_NEAR(leaf.links.size(), tissue.links.size(), 8);
        EXPECT_TRUE(tissueOf(leaf).added.empty());
    }
}

TEST_F(ImageImport, AnIslandStaysAnIslandAndIsNotTheRoot) {
    QImage image = gridImage(QImage::Format_RGB32, 0, [](int label) { return label * 0x0b0b0b; });
    QPainter(&image).fillRect(0, image.height() - 10, 10, 10, Qt::red);
    const Problem problem = opened(saved(image)).problem;
    const Pieces pieces = findPieces(Graph(problem.leaf));
    EXPECT_EQ(pieces.sizes, (std::vector{20, 1}));
    EXPECT_EQ(pieces.of[*problem.root], 0);
}

TEST_F(ImageImport, APhotoIsFilledAndRootedAtItsStalk) {
    QLinearGradient shading(0, 0, 600, 0);
    shading.setStops({{0, QColor(30, 90, 30)}, {1, QColor(90, 140, 50)}});
    const std::vector<std::pair<QImage, const char*>> pictures{{photo(Qt::white, Qt::black, 0), "png"},
                                                               {photo(Qt::black, Qt::white, 0), "tiff"},
                                                               {photo(Qt::transparent, Qt::black, 0), "png"},
                                                               {photo(Qt::white, shading, 0), "png"},
                                                               {photo(QColor(225, 220, 210), shading, 15), "png"},
                                                               {photo(QColor(225, 220, 210), shading, 15), "jpeg"}};
    for (const auto& [image, format] : pictures) {
        const Problem problem = opened(saved(image, format), {.fill = {400}}).problem;
        const Box box = boxAround(problem.leaf.positions);
        EXPECT_NEAR(problem.leaf.size(), 400, 10);
        EXPECT_NEAR(problem.leaf.positions[*problem.root].x, box.high.x, 1);
        EXPECT_NEAR(box.width() / box.height(), 1.8, 0.25);
    }
}

TEST_F(ImageImport, SaysWhatIsWrong) {
    EXPECT_NE(refusalOf(tiff(40, 40, 32)).find("cut short"), std::string::npos);
    EXPECT_NE(refusalOf(tiff(20'000, 20'000, 8)).find("200 megapixels"), std::string::npos);
    EXPECT_NE(refusalOf(tiff(8, 8, 8)).find("No leaf stands out"), std::string::npos);
    EXPECT_NE(refusalOf("\x89PNG\r\n\x1a\nshort").find("picture: This PNG picture is damaged"), std::string::npos);
}

TEST_F(ImageImport, ReportsProgressAndCanBeCancelled) {
    const auto file = saved(gridImage(QImage::Format_Grayscale8, 1, [](int label) { return label; }));
    std::stop_source source;
    double done = 0;
    const auto stopHalfway = [&](double share) {
        EXPECT_GE(share, std::exchange(done, share));
        if (share > 0.5)
            source.request_stop();
    };
    EXPECT_THROW(opened(file, {}, {.onProgress = stopHalfway, .stop = source.get_token()}), ReadCancelled);
    EXPECT_LT(done, 0.7);
}

} // namespace
} // namespace midrib
