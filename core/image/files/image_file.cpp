#include "image/files/image_file.hpp"

#include "io/text/decoding.hpp"
#include "io/text/source.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <fstream>

namespace midrib {
namespace {

constexpr std::size_t longestHeader = 1 << 18; ///< also a row of 10,000 pixels, as text

std::string startOf(const std::filesystem::path& path, std::size_t bytes) {
    std::string start(bytes, '\0');
    std::ifstream file(path, std::ios::binary);
    start.resize(file.read(start.data(), std::ssize(start)).gcount());
    return start;
}

std::string imageFormatOf(std::string_view start) {
    using namespace std::string_view_literals;
    const auto has = [&](std::size_t at, std::string_view bytes) {
        return at < start.size() && start.substr(at).starts_with(bytes);
    };
    if (has(0, "\x89PNG"))
        return "png";
    if (has(0, "II*\0"sv) || has(0, "MM\0*"sv) || has(0, "II+\0"sv) || has(0, "MM\0+"sv))
        return "tiff";
    if (has(0, "\xff\xd8\xff"))
        return "jpeg";
    if (has(0, "\x93NUMPY"))
        return "npy";
    if (has(0, "GIF87a") || has(0, "GIF89a"))
        return "gif";
    if (has(0, "RIFF") && has(8, "WEBP"))
        return "webp";
    if (has(0, "BM") && has(6, "\0\0\0\0"sv))
        return "bmp";
    return isTextPicture(start) ? "text" : "";
}

} // namespace

bool hasImageExtension(const std::filesystem::path& path) {
    return std::ranges::count(imageExtensions, lowered(path.extension().string())) > 0;
}

bool isImageFile(const std::filesystem::path& path) {
    // A look at a pipe would take its first bytes away.
    std::error_code ignored;
    return hasImageExtension(path) ||
           (is_regular_file(path, ignored) && !imageFormatOf(startOf(path, longestHeader)).empty());
}

void requirePage(int page, std::int64_t pages) {
    if (page < 1 || page > pages)
        throw InvalidProblem("There is no page " + std::to_string(page) + ": the file has " + counted(pages, "page") +
                             ".");
}

Image decodePicture(std::string_view bytes) {
    return imageFormatOf(bytes) == "jpeg" ? parseJpeg(bytes) : parsePng(bytes);
}

Image readImage(const std::filesystem::path& path, std::optional<int> page, const Codec& codec, const Phase& phase) {
    phase.reach(0, 1);
    const std::string start = startOf(path, longestHeader);
    const std::string format = imageFormatOf(start);
    if (format == "npy")
        checkNpyHeader(start);
    std::string bytes =
        format == "tiff" ? "" : loadBytes(path, phase.options ? phase.options->stop : std::stop_token());
    if (const auto kind = format.empty() ? binaryKind(start) : std::nullopt)
        throw InvalidProblem("This is " + *kind + ".");
    if (format.empty())
        throw InvalidProblem("This is no PNG, TIFF, JPEG, BMP, GIF or WebP picture, and no NumPy array.");
    if (format == "png" || format == "jpeg" || format == "text") {
        requirePage(page.value_or(1), 1);
        if (format == "text")
            return parseTextPicture(std::move(bytes), phase);
        Image image = format == "png" ? parsePng(bytes, phase) : parseJpeg(bytes, phase);
        image.file = std::move(bytes);
        return image;
    }
    if (format != "tiff" && format != "npy" && !codec.decode)
        throw InvalidProblem("BMP, GIF and WebP pictures are read only by Midrib's programs. Save it as PNG or TIFF.");
    for (int next = page.value_or(1);; ++next) {
        const Phase reading = next == page.value_or(1) ? phase : phase.part(1, 1);
        Image image = format == "tiff"  ? readTiff(path, next, reading)
                      : format == "npy" ? parseNpy(bytes, next, reading)
                                        : codec.decode(bytes, format.c_str(), next);
        image.page = next;
        if (page || next >= image.pages || !image.blank())
            return image;
    }
}

} // namespace midrib
