#include "image/labels/roles.hpp"
#include "pictures.hpp"

#include <tiffio.h>

namespace midrib {
namespace {

void expectSquares(const LeafFile& file) {
    EXPECT_EQ(file.problem.leaf.size(), 20);
    EXPECT_EQ(file.problem.leaf.links.size(), 31U);
}

struct Layout {
    const char* mode = "w";
    bool tiled = false;
    int planes = 1;
    int photometric = PHOTOMETRIC_MINISBLACK;
    int pages = 1; ///< the last has the squares
};

class LabelFiles : public WithFolder {
protected:
    template <typename Number>
    std::filesystem::path tiff(const std::function<Number(int)>& valueOf, const Layout& layout = {}) const {
        const std::filesystem::path path = folder / "labels.tif";
        TIFF* file = TIFFOpen(path.string().c_str(), layout.mode);
        const int width = layout.tiled ? 32 : 70;
        const int height = layout.tiled ? 16 : 6;
        for (int page = 1; page <= layout.pages; ++page) {
            for (const auto& [tag, value] :
                 std::vector<std::pair<int, int>>{{TIFFTAG_IMAGEWIDTH, 70},
                                                  {TIFFTAG_IMAGELENGTH, 60},
                                                  {TIFFTAG_BITSPERSAMPLE, 8 * sizeof(Number)},
                                                  {TIFFTAG_SAMPLESPERPIXEL, layout.planes},
                                                  {TIFFTAG_PLANARCONFIG, PLANARCONFIG_SEPARATE},
                                                  {TIFFTAG_PHOTOMETRIC, layout.photometric},
                                                  {TIFFTAG_COMPRESSION, COMPRESSION_LZW},
                                                  {TIFFTAG_SAMPLEFORMAT, std::is_floating_point_v<Number> ? 3
                                                                         : std::is_signed_v<Number>       ? 2
                                                                                                          : 1},
                                                  {layout.tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, height}})
                TIFFSetField(file, tag, value);
            if (layout.tiled)
                TIFFSetField(file, TIFFTAG_TILEWIDTH, width);
            for (int plane = 0, chunk = 0; plane < layout.planes; ++plane)
                for (int top = 0; top < 60; top += height)
                    for (int left = 0; left < 70; left += width) {
                        std::vector<Number> values;
                        for (int at = 0; at < width * height; ++at)
                            values.push_back(valueOf(page == layout.pages && plane == layout.planes - 1
                                                         ? squareAt(left + at % width, top + at / width)
                                                         : 0));
                        (layout.tiled ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip)(file, chunk++, values.data(),
                                                                                      values.size() * sizeof(Number));
                    }
            TIFFWriteDirectory(file);
        }
        TIFFClose(file);
        return path;
    }

    static LeafFile read(const std::filesystem::path& path, const ImportOptions& import = {}) {
        return openLeaf(path, import, noCodec);
    }
};

TEST_F(LabelFiles, TiffKeepsEveryKindOfNumber) {
    for (const Layout& layout : std::vector<Layout>{{}, {"w8", true}, {"wb", false, 1, PHOTOMETRIC_MINISWHITE}}) {
        const auto expectId = [&](const std::filesystem::path& path, const char* id) {
            const LeafFile file = read(path);
            expectSquares(file);
            EXPECT_EQ(file.problem.leaf.ids.at(0), id);
        };
        expectId(tiff<std::uint8_t>([](int label) { return label * 9; }, layout), "9");
        expectId(tiff<std::int16_t>([](int label) { return label - 1; }, layout), "0");
        expectId(tiff<std::uint32_t>([](int label) { return label == 0 ? 0 : 4'000'000'000U + label; }, layout),
                 "4000000001");
        expectId(tiff<std::int64_t>([](int label) { return label == 0 ? 0 : (1LL << 60) + label; }, layout),
                 "1152921504606846977");
        expectId(tiff<float>([](int label) { return label * 2.5; }, layout), "2.5");
        expectId(tiff<double>([](int label) { return label == 0 ? NAN : label * 7.0; }, layout), "7");
    }
    expectSquares(
        read(tiff<std::uint16_t>([](int label) { return label; }, {.planes = 3, .photometric = PHOTOMETRIC_RGB})));
}

TEST_F(LabelFiles, AStackSaysSoAndGivesThePageThatIsAskedFor) {
    const auto path = tiff<std::uint16_t>([](int label) { return 100 * label; }, {.pages = 3});
    EXPECT_TRUE(says(read(path).warnings, "stack of 3 pages, and only page 3"));
    EXPECT_FALSE(says(read(path, {.page = 3}).warnings, "stack"));
    EXPECT_TRUE(says(refusalOf(path, {.page = 2}), "Page 2 of a stack of 3"));
    EXPECT_TRUE(says(refusalOf(path, {.page = 4}), "no page 4"));
    resize_file(path, 20);
    testing::internal::CaptureStderr();
    EXPECT_TRUE(says(refusalOf(path), "labels.tif: This TIFF is damaged"));
    EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
}

TEST_F(LabelFiles, NumpyArraysAreReadInEitherOrderAndPicklesNever) {
    std::string byRow;
    std::string byColumn;
    for (int at = 0; at < 70 * 60; ++at) {
        byRow += {static_cast<char>(squareAt(at % 70, at / 70)), 0};
        byColumn += {0, static_cast<char>(squareAt(at / 60, at % 60))};
    }
    const LeafFile file = read(written("a.npy", npy("<u2", "60, 70", byRow)));
    expectSquares(file);
    EXPECT_EQ(read(written("b.npy", npy(">i2", "1, 60, 70", byColumn, true))).problem, file.problem);
    EXPECT_TRUE(says(refusalOf(written("c_seg.npy", npy("|O", "", "anything"))), "_cp_masks"));
    EXPECT_TRUE(says(refusalOf(written("d.npy", npy("<u2", "61, 70", byRow))), "cut short"));
    EXPECT_TRUE(says(refusalOf(written("e.npy", npy("<u2", "20000, 20000", ""))), "200 megapixels"));
}

TEST(Calibration, ComesFromImageJOmeOrAResolutionThatIsNoScreens) {
    const auto imageJ = calibrationOf("ImageJ=1.5\nunit=\\u00B5m\n", {2, 1}, "").value();
    EXPECT_EQ(imageJ.pixel, (Point{0.5, 1}));
    EXPECT_EQ(imageJ.unit, "µm");
    const auto ome =
        calibrationOf(R"(<Pixels PhysicalSizeX="250" PhysicalSizeXUnit="nm" PhysicalSizeY="0.5"/>)", {72, 72}, "inch")
            .value();
    EXPECT_NEAR(ome.pixel.y, 500, 1e-9);
    EXPECT_EQ(ome.unit, "nm");
    EXPECT_NEAR(calibrationOf("", {254, 254}, "inch")->pixel.x, 0.1, 1e-12);
    EXPECT_FALSE(calibrationOf("", {72, 72}, "inch") || calibrationOf("", {37.795, 37.795}, "cm") ||
                 calibrationOf("", {5, 5}, ""));

    Image image = imageOf(70, 60, squareAt);
    image.calibration = imageJ;
    const Leaf leaf = leafOf(image).problem.leaf;
    EXPECT_DOUBLE_EQ(std::abs(signedArea(leaf.outlines[0])) * leaf.scale * leaf.scale, 50);
}

TEST(Labels, TheBackgroundIsNotAlwaysZeroNorZeroBackground) {
    const LeafFile cropped = leafOf(imageOf(80, 40, [](int x, int y) { return 1 + squareAt(x + 10, y + 10); }));
    expectSquares(cropped);
    EXPECT_TRUE(says(cropped.warnings, "value 1 was taken for background"));
    Image indexed = imageOf(50, 40, [](int x, int y) { return squareAt(x + 10, y + 10) - 1; });
    for (int index = 0; index < 20; ++index)
        indexed.palette.push_back(rgbOf(40 + 10 * index, 90, 200));
    expectSquares(leafOf(indexed));
}

TEST(Labels, EachGapIsDecidedByItself) {
    const auto shrunkBy = [](int label, int pixels) {
        return leafOf(imageOf(70, 60, [=](int x, int y) {
            const bool rim = std::min({x % 10, y % 10, 9 - x % 10, 9 - y % 10}) < pixels;
            return rim && (label == 0 || squareAt(x, y) == label) ? 0 : 3 * squareAt(x, y);
        }));
    };
    expectSquares(shrunkBy(8, 1));
    EXPECT_FALSE(says(shrunkBy(8, 1).warnings, "touch"));
    EXPECT_TRUE(shrunkBy(0, 3).problem.leaf.links.empty());
    EXPECT_TRUE(says(shrunkBy(0, 3).warnings, "don't touch"));
}

TEST(Labels, OnePixelWallsEncloseSmallCellsToo) {
    // 40 whole or cut diamonds, and a cell of nine pixels in one of them.
    const Leaf diamonds = leafOf(imageOf(161, 161, [](int x, int y) {
                              const bool ring = std::max(std::abs(x - 80), std::abs(y - 60)) == 2;
                              return (x + y) % 40 == 0 || (x - y) % 40 == 0 || ring ? 255 : 0;
                          })).problem.leaf;
    EXPECT_EQ(diamonds.size(), 41);
}

/// The squares as a drawing of their walls.
bool onWall(int x, int y) {
    return squareAt(x, y) != squareAt(x - 1, y) || squareAt(x, y) != squareAt(x, y - 1);
}

TEST(Labels, AFrameHidesNoBackground) {
    for (const int width : {1, 3})
        for (const std::uint32_t frame : {255, 128}) {
            const auto framed = [&](const std::function<std::uint32_t(int, int)>& inside) {
                return leafOf(imageOf(70, 60, [&](int x, int y) {
                    return std::min({x, y, 69 - x, 59 - y}) < width ? frame : inside(x, y);
                }));
            };
            expectSquares(framed([](int x, int y) { return onWall(x, y) ? 255 : 0; }));
            expectSquares(framed([](int x, int y) { return 1 + 3 * squareAt(x, y); }));
        }
    const auto cropped = [](int x, int y) { return x % 10 == 0 || y % 10 == 0 ? 255 : 0; };
    expectSquares(leafOf(imageOf(51, 41, cropped)));
}

TEST(Labels, AFlatDrawingOfAGreenLeafIsNone) {
    for (const Rgb veins : {0xffd8e8b0, 0xffffffff, 0xff203010}) {
        Image image = imageOf(200, 300, [&](int x, int y) {
            const int across = std::abs(x - 100);
            const bool vein = across < 2 || (y + across) % 40 < 2;
            return std::hypot(across / 80.0, (y - 150) / 130.0) > 1 ? 0xffffffff : vein ? veins : 0xff3c7a32;
        });
        image.coloured = true;
        EXPECT_FALSE(looksLikeLabels(image)) << veins;
    }
    Image tissue =
        imageOf(70, 60, [](int x, int y) { return squareAt(x, y) == 0 ? 0 : rgbOf(0, 10 * squareAt(x, y), 0); });
    tissue.coloured = true;
    EXPECT_TRUE(looksLikeLabels(tissue));
}

TEST_F(LabelFiles, MayBeText) {
    std::string matrix;
    for (int at = 0; at < 70 * 60; ++at)
        matrix += std::to_string(squareAt(at % 70, at / 70)) + (at % 70 == 69 ? ".0\n" : ".0\t");
    expectSquares(read(written("a.txt", matrix)));
    EXPECT_TRUE(says(refusalOf(written("b.txt", matrix.substr(0, matrix.size() - 20))), "Line 60 is damaged"));

    std::string rims;
    for (int cell = 0; cell < 20; ++cell) {
        int x = 10 + cell % 5 * 10;
        int y = 10 + cell / 5 * 10;
        for (int step = 0; step < 36; ++step) {
            rims += std::to_string(x) + "," + std::to_string(y) + (step == 35 ? "\n" : ",");
            (step / 9 % 2 == 0 ? x : y) += step < 18 ? 1 : -1;
        }
    }
    const LeafFile file = read(written("a_cp_outlines.txt", rims));
    expectSquares(file);
    EXPECT_EQ(signedArea(file.problem.leaf.outlines.at(7)), 100);
}

} // namespace
} // namespace midrib
