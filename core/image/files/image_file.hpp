// Picture files. PNG, JPEG, TIFF, NumPy and text are read here, and BMP, GIF and WebP by a Codec.
#pragma once

#include "image/image.hpp"

namespace midrib {

/// The picture on white, as a PNG file.
std::string pngOf(const Grid<Rgb>& picture);

/// What the core asks of a program that has Qt. One without Qt passes `{}`.
struct Codec {
    /// A page, from 1, of a "bmp", "gif" or "webp" file. Throws InvalidProblem.
    Image (*decode)(const std::string& bytes, const char* format, int page) = nullptr;
};

/// Lower case, with the dot.
constexpr auto imageExtensions =
    std::to_array<std::string_view>({".png", ".tif", ".tiff", ".jpg", ".jpeg", ".bmp", ".gif", ".webp", ".npy"});

bool hasImageExtension(const std::filesystem::path& path);
/// Whether the content or else the extension says that the file is a picture.
bool isImageFile(const std::filesystem::path& path);

/// The page, from 1, or else the first that is not blank. Throws InvalidProblem, for a picture past the limit before
/// its memory is taken.
Image readImage(const std::filesystem::path& path, std::optional<int> page, const Codec& codec,
                const Phase& phase = {});

/// Does the work, and turns what is wrong with a picture or a shape into an error that names the file, if there is one.
auto aboutSource(const std::filesystem::path& path, const auto& work) {
    try {
        return work();
    } catch (const InvalidProblem& error) {
        if (path.empty())
            throw;
        throw FileError(path.string() + ": " + error.what());
    } catch (const std::bad_alloc&) {
        throw FileError(path.string() + ": can't be read: there is not enough memory.");
    }
}

/// The picture in the bytes of a PNG or JPEG file, such as Specimen::underlay. Throws InvalidProblem.
Image decodePicture(std::string_view bytes);

// The readers and writers behind the functions above. They throw InvalidProblem.

Image parsePng(std::string_view bytes, const Phase& phase = {});
Image parseJpeg(std::string_view bytes, const Phase& phase = {});
/// Whether the start of a text is a matrix of pixels, or Cellpose's outlines.
bool isTextPicture(std::string_view start);
Image parseTextPicture(std::string bytes, const Phase& phase = {});
Image readTiff(const std::filesystem::path& path, int page, const Phase& phase);
Image parseNpy(std::string_view bytes, int page, const Phase& phase = {});
/// Checks what the start of a NumPy file says, so that a file that can't be read is not loaded.
void checkNpyHeader(std::string_view start);
void requirePage(int page, std::int64_t pages);

/// False of the resolutions that programs write when they know none.
bool isScannersDpi(double dpi);
/// The size of a pixel, from a TIFF's description as OME or ImageJ write it, or else from its resolution.
/// `resolutionUnit` is "inch", "cm" or empty. `directory` counts the TIFF's planes from 0.
std::optional<Calibration> calibrationOf(std::string_view description, Point resolution,
                                         std::string_view resolutionUnit, std::int64_t directory = 0);
/// The number of pages that ImageJ's description of a TIFF states, or else 1.
std::int64_t imageJPages(std::string_view description);

} // namespace midrib
