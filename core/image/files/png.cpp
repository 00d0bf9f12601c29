// PNG, by libpng. Gamma and colour profiles are left alone, since they would change the values of labels.
#include "image/files/image_file.hpp"

#include <png.h>

#include <algorithm>
#include <csetjmp>
#include <cstring>

namespace midrib {
namespace {

constexpr std::size_t densestDeflate = 1032; ///< bytes that one compressed byte can stand for
constexpr double metresPerInch = 0.0254;

[[noreturn]] void leavePng(png_structp png, png_const_charp) {
    png_longjmp(png, 1);
}

void ignorePngWarning(png_structp, png_const_charp) {}

/// libpng reports an error by a jump, so `calls` must make nothing that has a destructor.
bool pngSucceeds(png_structp png, const auto& calls) {
    if (setjmp(png_jmpbuf(png)) != 0)
        return false;
    calls();
    return true;
}

[[noreturn]] void failPng() {
    throw InvalidProblem("This PNG picture is damaged or cut short.");
}

class PngReader {
public:
    explicit PngReader(std::string_view bytes) : rest_(bytes) {}
    PngReader(const PngReader&) = delete;
    PngReader& operator=(const PngReader&) = delete;
    ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

    Image read(const Phase& phase) {
        if (!info_)
            throw std::bad_alloc();
        call([&] {
            png_set_read_fn(png_, this, take);
            png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
            png_read_info(png_, info_);
        });
        const std::size_t height = png_get_image_height(png_, info_);
        requirePixelCount(png_get_image_width(png_, info_), height);
        if (png_get_rowbytes(png_, info_) * height / densestDeflate > rest_.size())
            failPng();
        if (const double dpi = png_get_x_pixels_per_meter(png_, info_) * metresPerInch; isScannersDpi(dpi))
            image_.dpi = dpi;
        chooseSamples();
        readRows(phase);
        return std::move(image_);
    }

private:
    static void take(png_structp png, png_bytep to, std::size_t count) {
        std::string_view& rest = static_cast<PngReader*>(png_get_io_ptr(png))->rest_;
        if (count > rest.size())
            png_error(png, "cut short");
        std::memcpy(to, rest.data(), count);
        rest.remove_prefix(count);
    }

    void call(const auto& calls) {
        if (!pngSucceeds(png_, calls))
            failPng();
    }

    /// The colours of a file with a palette, or with few or transparent greys.
    [[nodiscard]] std::vector<Rgb> palette() const {
        png_bytep alphas = nullptr;
        int alphaCount = 0;
        png_color_16p clearGrey = nullptr;
        png_get_tRNS(png_, info_, &alphas, &alphaCount, &clearGrey);
        png_colorp colours = nullptr;
        int count = 0;
        std::vector<Rgb> all(256);
        if (png_get_color_type(png_, info_) == PNG_COLOR_TYPE_PALETTE) {
            png_get_PLTE(png_, info_, &colours, &count);
            for (int at = 0; at < count; ++at)
                all[at] =
                    rgbOf(colours[at].red, colours[at].green, colours[at].blue, at < alphaCount ? alphas[at] : 255);
            return all;
        }
        const int white = (1 << png_get_bit_depth(png_, info_)) - 1;
        for (int at = 0; at <= white; ++at) {
            const int grey = at * 255 / white;
            all[at] = clearGrey && clearGrey->gray == at ? 0 : rgbOf(grey, grey, grey);
        }
        return all;
    }

    /// A pixel is to be one number, or else red, green, blue and alpha. The two values of one bit are colours.
    void chooseSamples() {
        const int bits = png_get_bit_depth(png_, info_);
        const int type = png_get_color_type(png_, info_);
        const bool transparent = png_get_valid(png_, info_, PNG_INFO_tRNS) != 0;
        const bool grey = type == PNG_COLOR_TYPE_GRAY && !(transparent && bits == 16);
        image_.coloured = bits == 1 || !(grey || type == PNG_COLOR_TYPE_PALETTE);
        if (!image_.coloured && (!grey || bits < 8 || transparent))
            image_.palette = palette();
        call([&] {
            if (image_.coloured) {
                png_set_expand(png_);
                png_set_gray_to_rgb(png_);
                png_set_filler(png_, 0xffff, PNG_FILLER_AFTER);
            } else {
                png_set_packing(png_);
            }
            passes_ = png_set_interlace_handling(png_);
            png_read_update_info(png_, info_);
        });
    }

    void readRows(const Phase& phase) {
        Grid<std::uint32_t>& codes = image_.codes;
        codes.width = static_cast<int>(png_get_image_width(png_, info_));
        codes.height = static_cast<int>(png_get_image_height(png_, info_));
        codes.values.reserve(codes.index(0, codes.height));
        // Each pass of an interlaced file adds to all rows. Any other file needs one row at a time.
        const std::size_t rowBytes = png_get_rowbytes(png_, info_);
        const std::size_t stride = passes_ > 1 ? rowBytes : 0;
        std::vector<png_byte> rows(rowBytes + stride * (codes.height - 1));
        Coder coder(image_);
        for (int pass = 1; pass <= passes_; ++pass)
            for (int y = 0; y < codes.height; ++y) {
                phase.reach(pass == passes_ ? y : 0, codes.height);
                png_byte* row = rows.data() + y * stride;
                call([&] { png_read_row(png_, row, nullptr); });
                if (pass == passes_)
                    addRow(row, coder);
            }
    }

    void addRow(const png_byte* row, Coder& coder) {
        std::vector<std::uint32_t>& values = image_.codes.values;
        const std::size_t width = image_.codes.width;
        values.resize(values.size() + width);
        const std::span codes = std::span(values).last(width);
        const auto wide = [&](std::size_t at) { return unsigned{row[2 * at]} << 8 | row[2 * at + 1]; };
        const bool deep = png_get_bit_depth(png_, info_) == 16;
        if (image_.coloured && deep)
            for (std::size_t x = 0; x < width; ++x)
                codes[x] = coder.deepColour({wide(4 * x), wide(4 * x + 1), wide(4 * x + 2), wide(4 * x + 3)});
        else if (image_.coloured)
            for (std::size_t x = 0; x < width; ++x, row += 4)
                codes[x] = row[3] == 0 ? 0 : rgbOf(row[0], row[1], row[2], row[3]);
        else if (deep)
            for (std::size_t x = 0; x < width; ++x)
                codes[x] = wide(x);
        else
            std::copy_n(row, width, codes.begin());
    }

    std::string_view rest_;
    png_structp png_ = png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, leavePng, ignorePngWarning);
    png_infop info_ = png_create_info_struct(png_);
    int passes_ = 1;
    Image image_;
};

} // namespace

Image parsePng(std::string_view bytes, const Phase& phase) {
    return PngReader(bytes).read(phase);
}

std::string pngOf(const Grid<Rgb>& picture) {
    const bool grey = std::ranges::all_of(picture.values,
                                          [](Rgb colour) { return (colour & 0xffffff) == (colour & 255) * 0x010101; });
    std::vector<std::uint8_t> levels;
    levels.reserve((grey ? 1 : 3) * picture.values.size());
    for (const Rgb colour : picture.values) {
        const std::array channels = channelsOf(onWhite(colour));
        levels.insert(levels.end(), channels.begin(), channels.begin() + (grey ? 1 : 3));
    }
    png_image png{.version = PNG_IMAGE_VERSION,
                  .width = static_cast<png_uint_32>(picture.width),
                  .height = static_cast<png_uint_32>(picture.height),
                  .format = grey ? PNG_FORMAT_GRAY : PNG_FORMAT_RGB,
                  .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&png, bytes.data(), &size, 0, levels.data(), 0, nullptr) == 0)
        throw std::bad_alloc();
    return bytes.substr(0, size);
}

} // namespace midrib
