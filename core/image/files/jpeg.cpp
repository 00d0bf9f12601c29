// JPEG, by libjpeg-turbo.
#include "image/files/exif.hpp"
#include "image/files/image_file.hpp"
#include "image/files/orientation.hpp"

#include <algorithm>
#include <bit>
#include <csetjmp>
#include <cstdio>
#include <cstdlib>
#include <memory>

#include <jpeglib.h>
// jerror.h lists its messages by what jpeglib.h has defined.
#include <jerror.h>

namespace midrib {
namespace {

constexpr int mostScans = 200; ///< programs write about 10, and each costs a pass over the picture

/// libjpeg reports an error by a jump, so `calls` must make nothing that has a destructor.
struct JpegErrors : jpeg_error_mgr {
    JpegErrors() : jpeg_error_mgr() {
        jpeg_std_error(this);
        error_exit = leave;
        // Where pixels are missing, libjpeg only warns, and makes them grey.
        emit_message = [](j_common_ptr codec, int) {
            auto& errors = *static_cast<JpegErrors*>(codec->err);
            const int code = errors.msg_code;
            errors.ended |= code == JWRN_JPEG_EOF;
            if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC)
                leave(codec);
        };
    }

    bool succeed(const auto& calls) {
        if (setjmp(exit) != 0)
            return false;
        calls();
        return true;
    }

    [[noreturn]] static void leave(j_common_ptr codec) { std::longjmp(static_cast<JpegErrors*>(codec->err)->exit, 1); }

    std::jmp_buf exit{};
    bool ended = false; ///< the file stops before its last marker
};

class JpegReader {
public:
    JpegReader() = default;
    JpegReader(const JpegReader&) = delete;
    JpegReader& operator=(const JpegReader&) = delete;
    ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

    Image read(std::string_view bytes, const Phase& phase) {
        call([&] {
            jpeg_create_decompress(&jpeg_);
            jpeg_.progress = &scanLimit_;
            jpeg_mem_src(&jpeg_, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
            jpeg_save_markers(&jpeg_, JPEG_APP0 + 1, 0xffff);
            jpeg_read_header(&jpeg_, TRUE);
        });
        requirePixelCount(jpeg_.image_width, jpeg_.image_height);
        const Exif tags = exif();
        const double inUnits = jpeg_.density_unit == 1 ? 1 : jpeg_.density_unit == 2 ? 2.54 : 0;
        const double dpi = isScannersDpi(jpeg_.X_density * inUnits) ? jpeg_.X_density * inUnits : tags.dpi;
        Image image{.coloured = jpeg_.num_components > 1, .lossy = true};
        if (isScannersDpi(dpi) && !tags.fromCamera)
            image.dpi = dpi;
        readRows(image.codes, phase);
        turnUpright(image, tags.orientation);
        return image;
    }

private:
    void call(const auto& calls) {
        if (!errors_.succeed(calls))
            fail();
    }

    [[noreturn]] void fail() const {
        if (errors_.ended)
            throw InvalidProblem("This JPEG picture is cut short: its last part is missing. Copy it again.");
        if (errors_.msg_code == JERR_BAD_PRECISION || errors_.msg_code == JERR_SOF_UNSUPPORTED)
            throw InvalidProblem("This JPEG picture is of a lossless or 12-bit kind. Save it as TIFF or PNG.");
        throw InvalidProblem("This JPEG picture is damaged.");
    }

    [[nodiscard]] Exif exif() const {
        constexpr std::string_view mark("Exif\0\0", 6);
        for (jpeg_saved_marker_ptr marker = jpeg_.marker_list; marker; marker = marker->next)
            if (const std::string_view data(reinterpret_cast<const char*>(marker->data), marker->data_length);
                data.starts_with(mark))
                return parseExif(data.substr(mark.size()));
        return {};
    }

    void readRows(Grid<std::uint32_t>& codes, const Phase& phase) {
        const bool grey = jpeg_.num_components == 1;
        const bool inks = jpeg_.out_color_space == JCS_CMYK;
        if (!grey && !inks)
            jpeg_.out_color_space = std::endian::native == std::endian::little ? JCS_EXT_BGRA : JCS_EXT_ARGB;
        call([&] { jpeg_start_decompress(&jpeg_); });
        // A file of one plain scan that lacks only its last marker is whole. The other kinds don't show what they lack.
        const bool plain = jpeg_has_multiple_scans(&jpeg_) == FALSE && jpeg_.arith_code == FALSE;
        codes.width = static_cast<int>(jpeg_.output_width);
        codes.height = static_cast<int>(jpeg_.output_height);
        codes.values.reserve(codes.index(0, codes.height));
        std::vector<JSAMPLE> samples(std::size_t{4} * codes.width);
        for (int y = 0; y < codes.height; ++y) {
            phase.reach(y, codes.height);
            codes.values.resize(codes.index(0, y + 1));
            std::uint32_t* row = &codes(0, y);
            JSAMPLE* target = grey || inks ? samples.data() : reinterpret_cast<JSAMPLE*>(row);
            call([&] { jpeg_read_scanlines(&jpeg_, &target, 1); });
            if (errors_.ended && !plain)
                fail();
            if (grey)
                std::copy_n(samples.begin(), codes.width, row);
            // As Adobe stores inks, 255 is none.
            for (int x = 0; inks && x < codes.width; ++x, target += 4)
                row[x] = rgbOf(target[0] * target[3] / 255, target[1] * target[3] / 255, target[2] * target[3] / 255);
        }
    }

    JpegErrors errors_;
    jpeg_progress_mgr scanLimit_{[](j_common_ptr codec) {
        if (reinterpret_cast<j_decompress_ptr>(codec)->input_scan_number > mostScans)
            JpegErrors::leave(codec);
    }};
    jpeg_decompress_struct jpeg_{.err = &errors_};
};

} // namespace

Image parseJpeg(std::string_view bytes, const Phase& phase) {
    return JpegReader().read(bytes, phase);
}

} // namespace midrib
