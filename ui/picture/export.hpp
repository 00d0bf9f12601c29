// Turns a drawing into PNG, SVG, PDF or an image. Text needs a QGuiApplication; the offscreen platform will do.
#pragma once

#include "picture/style.hpp"

#include <QImage>

#include <filesystem>
#include <functional>

class QMimeData;
class QPainter;

namespace midrib {

/// A finished figure that can be painted at any size. It holds all that it needs.
struct Drawing {
    QSizeF size; ///< in points of 1/72 inch
    Background background = Background::Light;
    std::function<void(QPainter&)> paint; ///< from (0, 0) to `size`, on the background
};

/// With neither side given, a drawing keeps its size on paper. With one, it keeps its proportions. With both, it is
/// centred. SVG and PDF get the size on paper that the PNG would have.
struct ExportSize {
    int width = 0; ///< in pixels
    int height = 0;
    double dpi = 300;
};

enum class PictureFormat { Png, Svg, Pdf };

template <>
inline constexpr auto names<PictureFormat> = std::to_array<std::string_view>({"png", "svg", "pdf"});

/// The format that the extension names, in any letter case.
std::optional<PictureFormat> pictureFormatOf(const std::filesystem::path& path);

QSize pixelSize(const Drawing& drawing, const ExportSize& size);
/// Why the drawing can't be written at this size, as a sentence. Empty if it can.
QString sizeFault(const Drawing& drawing, const ExportSize& size, PictureFormat format);
/// A null image if the size has a fault.
QImage renderImage(const Drawing& drawing, const ExportSize& size = {});
/// A failed write leaves the old file whole. Throws FileError.
void exportDrawing(const Drawing& drawing, const std::filesystem::path& path, const ExportSize& size = {});
/// The drawing as an image and as SVG, for QClipboard::setMimeData().
std::unique_ptr<QMimeData> clipboardData(const Drawing& drawing, const ExportSize& size = {});

} // namespace midrib
