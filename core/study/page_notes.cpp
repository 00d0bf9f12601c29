#include "study/page_notes.hpp"

#include "io/text/text.hpp"

namespace midrib {

void tellOfImage(LeafFile& file, const Image& image, const ImportOptions& import) {
    if (image.pages > 1)
        (import.page ? file.notes : file.warnings)
            .push_back("The file is a stack of " + counted(image.pages, "page") + ", and only page " +
                       std::to_string(image.page) + " was read." +
                       (import.page ? "" : advice(import, Correction::Page)));
    if (import.pixelSize)
        return;
    const auto rounded = [](double size) { return formatNumber(roundedTo(4, size)); };
    if (image.dpi) {
        const std::string size = rounded(25.4 / *image.dpi);
        file.notes.push_back("The file states " + rounded(*image.dpi) + " dpi. If it is a scan, a pixel is " + size +
                             " mm, but that scale was not applied." +
                             advice(import, Correction::PixelSize, size + "mm"));
    }
    if (!image.calibration)
        return;
    const auto& [pixel, unit, fromDpi] = *image.calibration;
    setPixelSize(file.problem.leaf, {pixel.x, unit});
    const std::string size = rounded(pixel.x) + (pixel.x == pixel.y ? "" : " × " + rounded(pixel.y)) + ' ' + unit;
    if (fromDpi)
        file.warnings.push_back("By the file's dpi, a pixel is " + size +
                                ". That holds for a scan, but not for a camera's photo." +
                                advice(import, Correction::PixelSize));
    else
        file.notes.push_back("By the file's calibration, a pixel is " + size + ".");
}

} // namespace midrib
