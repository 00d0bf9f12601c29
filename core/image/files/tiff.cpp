#include "image/files/image_file.hpp"
#include "image/files/orientation.hpp"
#include "image/files/samples.hpp"

#include <tiffio.h>

#include <algorithm>
#include <cstdio>
#include <memory>

namespace midrib {
namespace {

constexpr int mostPages = 1'000'000;

thread_local std::array<char, 200> tiffError{};

[[noreturn]] void failTiff() {
    const std::string cause = tiffError.data();
    throw InvalidProblem("This TIFF is damaged or cut short" + (cause.empty() ? "" : " (" + cause + ")") + ".");
}

class TiffReader {
public:
    explicit TiffReader(const std::filesystem::path& path) : tiff_(open(path), TIFFClose) {
        if (!tiff_)
            failTiff();
    }

    Image read(int page, const Phase& phase) {
        const Scale first = scale();
        const int layer = turnTo(page);
        calibrate(first);
        const auto width = tag<std::uint32_t>(TIFFTAG_IMAGEWIDTH);
        const auto height = tag<std::uint32_t>(TIFFTAG_IMAGELENGTH);
        requirePixelCount(width, height);
        image_.codes.width = static_cast<int>(width);
        image_.codes.height = static_cast<int>(height);
        const auto compression = tag(TIFFTAG_COMPRESSION);
        image_.lossy = compression == COMPRESSION_JPEG || compression == COMPRESSION_OJPEG;
        image_.whiteIsZero = photometric() == PHOTOMETRIC_MINISWHITE;
        image_.coloured = isColour();
        if (TIFFIsCODECConfigured(compression) == 0)
            throw InvalidProblem("This TIFF is compressed in a way that Midrib can't read (number " +
                                 std::to_string(compression) + "). Save it with LZW or ZIP compression, or with none.");
        if (photometric() > PHOTOMETRIC_PALETTE && !hasInks())
            readConverted();
        else
            readSamples(layer, phase);
        turnUpright(image_, tag(TIFFTAG_ORIENTATION));
        return std::move(image_);
    }

private:
    static TIFF* open(const std::filesystem::path& path) {
        [[maybe_unused]] static const bool silenced = [] {
            TIFFSetWarningHandler(nullptr);
            TIFFSetErrorHandler([](const char*, const char* format, va_list values) {
                std::vsnprintf(tiffError.data(), tiffError.size(), format, values);
            });
            return true;
        }();
        tiffError[0] = 0;
        const auto openNamed = []<typename Letter>(const Letter* name) {
            if constexpr (std::is_same_v<Letter, char>)
                return TIFFOpen(name, "rm");
            else
                return TIFFOpenW(name, "rm");
        };
        return openNamed(path.c_str());
    }

    template <typename Value = std::uint16_t>
    [[nodiscard]] Value tag(std::uint32_t name) const {
        Value value{};
        TIFFGetFieldDefaulted(tiff_.get(), name, &value);
        return value;
    }

    [[nodiscard]] int photometric() const {
        std::uint16_t value = PHOTOMETRIC_MINISBLACK;
        TIFFGetField(tiff_.get(), TIFFTAG_PHOTOMETRIC, &value);
        return value;
    }

    [[nodiscard]] SampleType sampleType() const {
        using enum SampleType::Kind;
        const auto format = tag(TIFFTAG_SAMPLEFORMAT);
        return {format == SAMPLEFORMAT_IEEEFP ? Real
                : format == SAMPLEFORMAT_INT  ? Signed
                                              : Unsigned,
                tag(TIFFTAG_BITSPERSAMPLE), pagesBefore_ > 0 && TIFFIsByteSwapped(tiff_.get()) != 0};
    }

    [[nodiscard]] bool isColour() const {
        return photometric() > PHOTOMETRIC_PALETTE ||
               (photometric() == PHOTOMETRIC_RGB && tag(TIFFTAG_SAMPLESPERPIXEL) >= 3 && sampleType().canBeColour());
    }

    [[nodiscard]] bool hasInks() const {
        return photometric() == PHOTOMETRIC_SEPARATED && tag(TIFFTAG_SAMPLESPERPIXEL) >= 4 &&
               sampleType().canBeColour();
    }

    [[nodiscard]] bool hasAlpha() const {
        std::uint16_t count = 0;
        const std::uint16_t* kinds = nullptr;
        TIFFGetField(tiff_.get(), TIFFTAG_EXTRASAMPLES, &count, &kinds);
        return count == 1 && kinds[0] != EXTRASAMPLE_UNSPECIFIED && sampleType().canBeColour() &&
               tag(TIFFTAG_SAMPLESPERPIXEL) == (isColour() ? 4 : 2);
    }

    [[nodiscard]] std::string description() const {
        const char* text = tag<const char*>(TIFFTAG_IMAGEDESCRIPTION);
        return text ? text : "";
    }

    /// What a directory says of the size of its pixels.
    struct Scale {
        std::string description;
        Point resolution;
        std::string_view unit;
    };

    [[nodiscard]] Scale scale() const {
        const auto unit = tag(TIFFTAG_RESOLUTIONUNIT);
        return {description(),
                {tag<float>(TIFFTAG_XRESOLUTION), tag<float>(TIFFTAG_YRESOLUTION)},
                unit == RESUNIT_INCH         ? "inch"
                : unit == RESUNIT_CENTIMETER ? "cm"
                                             : ""};
    }

    /// ImageJ and OME describe all pages in the first directory. Any other page speaks for itself.
    void calibrate(const Scale& first) {
        const Scale own = scale();
        const Scale& stated = own.resolution.x == 0 && first.description.starts_with("ImageJ=") ? first : own;
        if (!own.description.empty() && own.description != first.description)
            image_.calibration = calibrationOf(own.description, own.resolution, own.unit);
        if (!image_.calibration)
            image_.calibration = calibrationOf(first.description, stated.resolution, stated.unit, directory_);
    }

    [[nodiscard]] bool isThumbnail() const {
        return (tag<std::uint32_t>(TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE) != 0;
    }

    /// A picture in the file, whose channels are pages unless they make a colour.
    struct Directory {
        std::uint64_t place = 0;
        std::int64_t number = 0;
        int pages = 1;
    };

    [[nodiscard]] Directory directory(std::int64_t number) const {
        return {TIFFCurrentDirOffset(tiff_.get()), number, isColour() || hasAlpha() ? 1 : tag(TIFFTAG_SAMPLESPERPIXEL)};
    }

    /// Those that are no thumbnails. A thumbnail may have its picture in a directory below it.
    std::vector<Directory> pictures() {
        TIFF* tiff = tiff_.get();
        const Directory first = directory(0);
        std::vector<Directory> found;
        std::vector<std::uint64_t> below;
        std::int64_t number = 0;
        do {
            std::uint16_t count = 0;
            const std::uint64_t* places = nullptr;
            if (!isThumbnail())
                found.push_back(directory(number));
            else if (TIFFGetField(tiff, TIFFTAG_SUBIFD, &count, &places) != 0 && below.size() < mostPages)
                below.insert(below.end(), places, places + count);
        } while (++number < mostPages && TIFFReadDirectory(tiff) != 0);
        for (const std::uint64_t place : found.empty() ? below : std::vector<std::uint64_t>())
            if (place != 0 && TIFFSetSubDirectory(tiff, place) != 0 && !isThumbnail())
                found.push_back(directory(std::ssize(found)));
        return found.empty() ? std::vector{first} : found;
    }

    /// Counts the pages, and returns the page's channel.
    int turnTo(int page) {
        const std::vector<Directory> all = pictures();
        std::uint64_t place = all.front().place;
        int layer = 0;
        image_.pages = 0;
        for (const Directory& picture : all) {
            if (image_.pages < page) {
                place = picture.place;
                directory_ = picture.number;
                layer = page - 1 - image_.pages;
            }
            image_.pages = std::min(image_.pages + picture.pages, mostPages);
        }
        if (TIFFSetSubDirectory(tiff_.get(), place) == 0)
            failTiff();
        // ImageJ gives a large stack one directory, and lets the plain pixels of its pages follow each other.
        if (image_.pages == 1 && tag(TIFFTAG_COMPRESSION) == COMPRESSION_NONE && TIFFIsTiled(tiff_.get()) == 0 &&
            photometric() <= PHOTOMETRIC_PALETTE && tag(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG) {
            image_.pages = static_cast<int>(std::clamp<std::int64_t>(imageJPages(description()), 1, mostPages));
            pagesBefore_ = std::exchange(layer, 0);
        }
        requirePage(page, image_.pages);
        return layer;
    }

    // YCbCr and Lab, which only photos use.
    void readConverted() {
        if (std::array<char, 1024> cause{};
            TIFFRGBAImageOK(tiff_.get(), cause.data()) == 0 || tag(TIFFTAG_BITSPERSAMPLE) > 16)
            throw InvalidProblem("This TIFF has its colours in a form that Midrib can't read. Save it as RGB.");
        Grid<std::uint32_t>& codes = image_.codes;
        codes.values.resize(codes.index(0, codes.height));
        if (TIFFReadRGBAImageOriented(tiff_.get(), codes.width, codes.height, codes.values.data(),
                                      tag(TIFFTAG_ORIENTATION), 1) == 0)
            failTiff();
        for (std::uint32_t& code : codes.values)
            code = 0xff000000 | TIFFGetR(code) << 16 | TIFFGetG(code) << 8 | TIFFGetB(code);
    }

    void readPalette(int bits) {
        const std::uint16_t* red = nullptr;
        const std::uint16_t* green = nullptr;
        const std::uint16_t* blue = nullptr;
        if (bits <= 16 && TIFFGetField(tiff_.get(), TIFFTAG_COLORMAP, &red, &green, &blue) != 0)
            for (int at = 0; at < 1 << bits; ++at)
                image_.palette.push_back(rgbOf(red[at] >> 8, green[at] >> 8, blue[at] >> 8));
    }

    /// A strip is a tile that is as wide as the picture.
    struct Tiling {
        std::int64_t width = 0;
        std::int64_t height = 0;
        tmsize_t bytes = 0;
        tmsize_t rowBytes = 0;
    };

    [[nodiscard]] Tiling tiling() const {
        TIFF* tiff = tiff_.get();
        const Grid<std::uint32_t>& codes = image_.codes;
        const Tiling tiles =
            TIFFIsTiled(tiff) != 0
                ? Tiling{tag<std::uint32_t>(TIFFTAG_TILEWIDTH), tag<std::uint32_t>(TIFFTAG_TILELENGTH),
                         TIFFTileSize(tiff), TIFFTileRowSize(tiff)}
                : Tiling{codes.width, std::min<std::int64_t>(codes.height, tag<std::uint32_t>(TIFFTAG_ROWSPERSTRIP)),
                         TIFFStripSize(tiff), TIFFScanlineSize(tiff)};
        if (tiles.width <= 0 || tiles.height <= 0 || tiles.rowBytes <= 0 ||
            tiles.bytes / tiles.rowBytes < tiles.height ||
            std::cmp_greater(tiles.bytes, 64 * codes.index(0, codes.height) + (1 << 27)))
            failTiff();
        return tiles;
    }

    void readTile(char* bytes, const Tiling& tiles, std::int64_t left, std::int64_t top, int plane) const {
        TIFF* tiff = tiff_.get();
        const std::int64_t wanted = std::min(tiles.height, image_.codes.height - top) * tiles.rowBytes;
        if (pagesBefore_ > 0) {
            const std::uint64_t rows = static_cast<std::uint64_t>(pagesBefore_) * image_.codes.height + top;
            const std::uint64_t place = TIFFGetStrileOffset(tiff, 0) + rows * tiles.rowBytes;
            if (TIFFGetSeekProc(tiff)(TIFFClientdata(tiff), place, SEEK_SET) != place ||
                TIFFGetReadProc(tiff)(TIFFClientdata(tiff), bytes, wanted) != wanted)
                failTiff();
            return;
        }
        const tmsize_t read = TIFFIsTiled(tiff) != 0
                                  ? TIFFReadTile(tiff, bytes, left, top, 0, plane)
                                  : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane), bytes, tiles.bytes);
        if (read < wanted)
            failTiff();
    }

    void readSamples(int layer, const Phase& phase) {
        SampleType type = sampleType();
        if (!type.readable() || tag(TIFFTAG_SAMPLEFORMAT) > SAMPLEFORMAT_VOID)
            throw InvalidProblem(
                "This TIFF has complex values, or an unusual number of bits. Save it with 8, 16, 32 or 64.");
        if (photometric() == PHOTOMETRIC_PALETTE && type.kind == SampleType::Kind::Unsigned)
            readPalette(type.bits);
        const bool inks = hasInks();
        const bool real = type.kind == SampleType::Kind::Real;
        if (real && image_.coloured)
            forEachPixel(layer, phase.part(0, 0), [&](std::uint32_t&, std::span<Number> pixel) {
                type.makeRoomFor(pixel.first(inks ? 3 : pixel.size()));
            });
        Coder coder(image_);
        forEachPixel(layer, phase, [&](std::uint32_t& code, std::span<Number> pixel) {
            if (inks) {
                const double full = real ? type.white : (1 << type.bits) - 1;
                for (Number& channel : pixel.first(3))
                    channel = (full - channel.value) * (full - pixel[3].value) / full;
                pixel = pixel.first(3);
            }
            code = codeOfSamples(coder, type, pixel);
        });
    }

    /// Calls `visit` with the place of each pixel's code, and with its samples.
    void forEachPixel(int layer, const Phase& phase, const auto& visit) {
        const SampleType type = sampleType();
        const Tiling tiles = tiling();
        const bool planar = tag(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
        const std::size_t step = planar ? 1 : tag(TIFFTAG_SAMPLESPERPIXEL);
        std::vector<Number> pixel((image_.coloured ? 3 : 1) + (hasAlpha() || hasInks() ? 1 : 0));
        // Memory is touched only as it is filled, so a false header takes none.
        const std::unique_ptr<void, decltype(&_TIFFfree)> memory(
            _TIFFmalloc(tiles.bytes * (planar ? std::ssize(pixel) : 1)), _TIFFfree);
        if (!memory)
            throw std::bad_alloc();
        const auto plane = [&](int channel) {
            return static_cast<char*>(memory.get()) + (planar ? channel * tiles.bytes : 0);
        };

        Grid<std::uint32_t>& codes = image_.codes;
        codes.values.reserve(codes.index(0, codes.height));
        for (std::int64_t top = 0; top < codes.height; top += tiles.height)
            for (std::int64_t left = 0; left < codes.width; left += tiles.width) {
                for (int channel = 0; channel < (planar ? std::ssize(pixel) : 1); ++channel)
                    readTile(plane(channel), tiles, left, top, planar ? layer + channel : 0);
                const auto bottom = static_cast<int>(std::min<std::int64_t>(top + tiles.height, codes.height));
                codes.values.resize(codes.index(0, bottom));
                for (auto y = static_cast<int>(top); y < bottom; ++y) {
                    phase.reach(left == 0 ? y : bottom, codes.height);
                    for (auto x = static_cast<int>(left); x < std::min<std::int64_t>(left + tiles.width, codes.width);
                         ++x) {
                        for (int channel = 0; channel < std::ssize(pixel); ++channel)
                            pixel[channel] = type.at(plane(channel) + (y - top) * tiles.rowBytes,
                                                     (x - left) * step + (planar ? 0 : layer + channel));
                        visit(codes(x, y), pixel);
                    }
                }
            }
    }

    std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_;
    Image image_;
    std::int64_t directory_ = 0; ///< of the page, in the file's own chain of them
    int pagesBefore_ = 0;        ///< between the directory's pixels and the page's, in a stack with one directory
};

} // namespace

Image readTiff(const std::filesystem::path& path, int page, const Phase& phase) {
    return TiffReader(path).read(page, phase);
}

} // namespace midrib
