// TIFF files whose pages, scale or colours are out of the ordinary.
#include "pictures.hpp"

#include <tiffio.h>

namespace midrib {
namespace {

class TiffFiles : public WithFolder {
protected:
    /// A directory of one row, with the pixel twice.
    template <typename Number>
    void add(
        std::vector<Number> pixel, const std::function<void(TIFF*)>& tags = [](TIFF*) {}) {
        file_ = file_ ? file_ : TIFFOpen((folder / "a.tif").string().c_str(), "w");
        for (const auto& [tag, value] : std::vector<std::pair<int, std::size_t>>{
                 {TIFFTAG_IMAGEWIDTH, 2},
                 {TIFFTAG_IMAGELENGTH, 1},
                 {TIFFTAG_BITSPERSAMPLE, 8 * sizeof(Number)},
                 {TIFFTAG_SAMPLESPERPIXEL, pixel.size()},
                 {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG},
                 {TIFFTAG_PHOTOMETRIC, pixel.size() == 4   ? PHOTOMETRIC_SEPARATED
                                       : pixel.size() == 3 ? PHOTOMETRIC_RGB
                                                           : PHOTOMETRIC_MINISBLACK},
                 {TIFFTAG_SAMPLEFORMAT, std::is_floating_point_v<Number> ? SAMPLEFORMAT_IEEEFP : SAMPLEFORMAT_UINT}})
            TIFFSetField(file_, tag, static_cast<int>(value));
        tags(file_);
        std::vector<Number> row = pixel;
        row.insert(row.end(), pixel.begin(), pixel.end());
        TIFFWriteEncodedStrip(file_, 0, row.data(), row.size() * sizeof(Number));
        TIFFWriteDirectory(file_);
    }

    Image page(int number) {
        if (file_)
            TIFFClose(std::exchange(file_, nullptr));
        return readImage(folder / "a.tif", number, noCodec);
    }

private:
    TIFF* file_ = nullptr;
};

TEST_F(TiffFiles, EachPageHasItsOwnScale) {
    for (const double perCentimetre : {5000.0, 20000.0})
        add<std::uint8_t>({1}, [&](TIFF* file) {
            TIFFSetField(file, TIFFTAG_RESOLUTIONUNIT, RESUNIT_CENTIMETER);
            TIFFSetField(file, TIFFTAG_XRESOLUTION, perCentimetre);
        });
    add<std::uint8_t>({1});
    EXPECT_DOUBLE_EQ(page(1).calibration.value().pixel.x, 2);
    EXPECT_DOUBLE_EQ(page(2).calibration.value().pixel.x, 0.5);
    EXPECT_FALSE(page(3).calibration);

    add<std::uint8_t>({1}, [](TIFF* file) {
        TIFFSetField(
            file, TIFFTAG_IMAGEDESCRIPTION,
            R"(<OME><Image><Pixels SizeZ="2" PhysicalSizeX="3"/></Image><Image><Pixels PhysicalSizeX="4"/></Image></OME>)");
    });
    add<std::uint8_t>({1});
    add<std::uint8_t>({1});
    EXPECT_EQ(page(2).calibration.value().pixel.x, 3);
    EXPECT_EQ(page(3).calibration.value().pixel.x, 4);
}

TEST_F(TiffFiles, AThumbnailIsNoPage) {
    for (const bool below : {false, true}) {
        add<std::uint8_t>({1}, [&](TIFF* file) {
            TIFFSetField(file, TIFFTAG_SUBFILETYPE, FILETYPE_REDUCEDIMAGE);
            if (std::uint64_t place = 0; below)
                TIFFSetField(file, TIFFTAG_SUBIFD, 1, &place);
        });
        add<std::uint8_t>({2});
        EXPECT_EQ(page(1).codes(0, 0), 2U);
        EXPECT_EQ(page(1).pages, 1);
    }
}

TEST_F(TiffFiles, InksAndRealNumbersAreColours) {
    add<std::uint16_t>({65535, 0, 0, 32768});
    add<float>({0, 127, 200});
    add<float>({0, 0.5, 1});
    const auto colour = [&](int number) { return page(number).colour(page(number).codes(0, 0)); };
    EXPECT_EQ(colour(1), rgbOf(0, 127, 127));
    EXPECT_EQ(colour(2), rgbOf(0, 127, 200));
    EXPECT_EQ(colour(3), rgbOf(0, 127, 255));
}

TEST_F(TiffFiles, AStackMayHaveOneDirectory) {
    const std::filesystem::path stack = MIDRIB_SOURCE_DIR "/tests/fuzz/seeds/stack.tif";
    EXPECT_EQ(readImage(stack, 2, noCodec).codes.values, readImage(stack, 1, noCodec).codes.values);
    copy_file(stack, folder / "a.tif");
    std::fstream(folder / "a.tif", std::ios::in | std::ios::out).seekp(-1, std::ios::end).put(9);
    EXPECT_EQ(page(2).codes.values.back(), 9U);
    resize_file(folder / "a.tif", file_size(stack) - 1);
    EXPECT_THROW(page(2), InvalidProblem);
}

} // namespace
} // namespace midrib
