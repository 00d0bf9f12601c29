// PNG and JPEG files.
#include "image/files/orientation.hpp"
#include "io/text/source.hpp"
#include "pictures.hpp"

#include <png.h>

namespace midrib {
namespace {

using namespace std::string_literals;

struct PngKind {
    int type = PNG_COLOR_TYPE_GRAY;
    int bits = 8;
    int interlace = PNG_INTERLACE_NONE;
    unsigned pixelsPerMetre = 0;
};

/// The squares, each with its number in every channel but alpha, which is 0 around them.
std::string squaresPng(const PngKind& kind) {
    std::string bytes;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    const auto append = [](png_structp to, png_bytep data, std::size_t size) {
        static_cast<std::string*>(png_get_io_ptr(to))->append(data, data + size);
    };
    png_set_write_fn(png, &bytes, append, [](png_structp) {});
    png_set_IHDR(png, info, 70, 60, kind.bits, kind.type, kind.interlace, 0, 0);
    std::array<png_color, 21> palette{};
    palette[7] = {10, 20, 30};
    if (kind.type == PNG_COLOR_TYPE_PALETTE)
        png_set_PLTE(png, info, palette.data(), palette.size());
    png_set_pHYs(png, info, kind.pixelsPerMetre, kind.pixelsPerMetre, PNG_RESOLUTION_METER);
    png_write_info(png, info);
    png_set_packing(png);
    const int channels = png_get_channels(png, info);
    for (int pass = png_set_interlace_handling(png); pass > 0; --pass)
        for (int y = 0; y < 60; ++y) {
            std::vector<png_byte> row;
            for (int at = 0; at < 70 * channels; ++at) {
                const int label = squareAt(at / channels, y) % (1 << kind.bits);
                const bool opaque = channels % 2 == 0 && at % channels == channels - 1 && label != 0;
                if (kind.bits == 16)
                    row.push_back(opaque ? 255 : 0);
                row.push_back(opaque ? 255 : label);
            }
            png_write_row(png, row.data());
        }
    png_write_end(png, nullptr);
    png_destroy_write_struct(&png, &info);
    return bytes;
}

/// 64 x 32 pixels, of which the top left 16 x 16 are red.
std::string flagJpeg() {
    return loadBytes(MIDRIB_SOURCE_DIR "/tests/core/image/data/flag.jpg");
}

/// With an orientation, 600 dpi and, from a camera, a focal length.
std::string withExif(std::string jpeg, char orientation, bool camera = false) {
    const std::string exif = "Exif\0\0MM\0*\0\0\0\x08\0\3\x01\x12\0\3\0\0\0\1\0"s + orientation +
                             "\0\0\x01\x1a\0\5\0\0\0\1\0\0\0\x2e\x87\x69\0\4\0\0\0\1\0\0\0\x36\0\0\x02\x58\0\0\0\1\0"s +
                             (camera ? "\1\x92\x0a\0\5\0\0\0\1\0\0\0\x2e"s : "\0"s);
    return jpeg.insert(2, "\xff\xe1\0"s + static_cast<char>(exif.size() + 2) + exif);
}

using PictureFiles = WithFolder;

TEST_F(PictureFiles, EveryKindOfPngKeepsItsLabels) {
    for (const int interlace : {PNG_INTERLACE_NONE, PNG_INTERLACE_ADAM7})
        for (const int type : {PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GA, PNG_COLOR_TYPE_RGB, PNG_COLOR_TYPE_RGBA})
            for (const int bits : {8, 16}) {
                const Image image = decodePicture(squaresPng({type, bits, interlace}));
                EXPECT_EQ(image.name(image.codes(25, 25)), type != PNG_COLOR_TYPE_GRAY && bits == 8 ? "#070707" : "7");
                EXPECT_EQ(leafOf(image, {.kind = ImageKind::Labels}).problem.leaf.links.size(), 31U);
            }
    const Image indexed = decodePicture(squaresPng({PNG_COLOR_TYPE_PALETTE}));
    EXPECT_EQ(indexed.codes.values, imageOf(70, 60, squareAt).codes.values);
    EXPECT_EQ(indexed.colour(7), rgbOf(10, 20, 30));
    for (const int bits : {1, 2, 4}) {
        const Image few = decodePicture(squaresPng({.bits = bits}));
        EXPECT_EQ(few.colour(few.codes(55, 35)), 0xffffffff); // the square 15
        EXPECT_EQ(few.colour(few.codes(0, 0)), 0xff000000);
    }
}

TEST_F(PictureFiles, AnUnderlayLiesOnWhite) {
    const Grid<Rgb> picture = imageOf(2, 1, [](int x, int) { return x == 0 ? 0x00123456 : 0xff123456; }).codes;
    EXPECT_EQ(decodePicture(pngOf(picture)).codes.values, (std::vector<Rgb>{0xffffffff, 0xff123456}));
}

TEST_F(PictureFiles, AJpegIsTurnedUprightAndItsStoredPlacesFollow) {
    const std::array<Point, 8> red{{{8, 8}, {56, 8}, {56, 24}, {8, 24}, {8, 8}, {24, 8}, {24, 56}, {8, 56}}};
    for (char orientation = 1; orientation <= 8; ++orientation) {
        const Image image = decodePicture(withExif(flagJpeg(), orientation));
        const Point size = orientation <= 4 ? Point{64, 32} : Point{32, 64};
        ASSERT_EQ(image.codes.width, size.x);
        const Point place = red[orientation - 1];
        EXPECT_GT(channelsOf(image.codes(place.x, place.y))[0], 240);
        EXPECT_EQ(uprightPlace({8, 8}, image.orientation, size), place);
    }
}

TEST_F(PictureFiles, ALeafKeepsTheVeryFileOfATurnedPhoto) {
    const std::string jpeg = withExif(flagJpeg(), 6);
    const LeafFile file = openLeaf(written("a.jpg", jpeg), {.kind = ImageKind::Photo}, noCodec);
    EXPECT_EQ(file.problem.leaf.specimen->underlay, jpeg);
    EXPECT_EQ(file.problem.leaf.specimen->size, (Point{32, 64}));
}

TEST_F(PictureFiles, AFileThatIsCutShortIsRefused) {
    const std::string jpeg = flagJpeg();
    EXPECT_TRUE(says(refusalOf(written("a.jpg", jpeg.substr(0, jpeg.size() - 40))), "a.jpg: This JPEG picture is cut"));
    EXPECT_EQ(decodePicture(jpeg.substr(0, jpeg.size() - 2)).codes.values, decodePicture(jpeg).codes.values);
    const std::string png = squaresPng({});
    EXPECT_TRUE(says(refusalOf(written("a.png", png.substr(0, png.size() - 40))), "cut short"));
}

TEST_F(PictureFiles, AScannersDpiIsToldButNotACamerasOrAScreens) {
    EXPECT_EQ(decodePicture(withExif(flagJpeg(), 1)).dpi, 600);
    EXPECT_FALSE(decodePicture(withExif(flagJpeg(), 1, true)).dpi);
    EXPECT_FALSE(decodePicture(squaresPng({.pixelsPerMetre = 2835})).dpi);
    const auto scan = written("scan.png", squaresPng({.pixelsPerMetre = 23622}));
    const LeafFile file = openLeaf(scan, {.kind = ImageKind::Labels}, {});
    EXPECT_TRUE(says(file.notes, "600 dpi. If it is a scan, a pixel is 0.04233 mm"));
    EXPECT_EQ(file.problem.leaf.unit, "");
}

TEST_F(PictureFiles, WithoutACodecTheOtherFormatsAreRefusedByName) {
    EXPECT_TRUE(says(refusalOf(written("a.gif", "GIF89a")), "GIF"));
}

TEST(Shrinking, AveragesByAlpha) {
    Image image = imageOf(4, 2, [](int x, int y) { return x == 0 ? 0 : rgbOf(40 * x, 100 * y, 7); });
    image.coloured = true;
    EXPECT_EQ(shrunk(image, 2).values, (std::vector{rgbOf(40, 50, 7, 127), rgbOf(100, 50, 7)}));
    EXPECT_EQ(shrunk(imageOf(2, 1, [](int x, int) { return 1000 + x; }), 9).values,
              (std::vector<Rgb>{0xff000000, 0xffffffff}));
}

} // namespace
} // namespace midrib
