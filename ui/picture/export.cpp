#include "picture/export.hpp"

#include "io/atomic_file.hpp"
#include "io/limits.hpp"
#include "midrib/files.hpp"
#include "picture/text.hpp"

#include <QBuffer>
#include <QMimeData>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <cmath>

namespace midrib {
namespace {

constexpr double pointsPerInch = 72;
constexpr double metresPerInch = 0.0254;

QSizeF paperSize(const Drawing& drawing, const ExportSize& size) {
    return QSizeF(pixelSize(drawing, size)) * pointsPerInch / size.dpi;
}

void paintCentred(const Drawing& drawing, QPaintDevice& device, QSizeF page) {
    QPainter painter(&device);
    painter.setRenderHint(QPainter::Antialiasing);
    if (drawing.background != Background::Transparent)
        painter.fillRect(QRectF({}, page), QColor(coloursOf({.background = drawing.background}).paper));
    const double scale = std::min(page.width() / drawing.size.width(), page.height() / drawing.size.height());
    const QSizeF spare = page - drawing.size * scale;
    painter.translate(spare.width() / 2, spare.height() / 2);
    painter.scale(scale, scale);
    drawing.paint(painter);
}

QByteArray svgOf(const Drawing& drawing, const ExportSize& size) {
    constexpr int resolution = 7200; // the size is given in whole dots
    const QSizeF page = paperSize(drawing, size);
    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setResolution(resolution);
    svg.setSize((page * resolution / pointsPerInch).toSize());
    svg.setViewBox(QRectF({}, page));
    svg.setTitle(QStringLiteral("Midrib"));
    svg.setDescription(PictureText::tr("A figure drawn by Midrib"));
    paintCentred(drawing, svg, page);
    return buffer.buffer().replace("font-family=\"Helvetica\"", "font-family=\"Helvetica, Arial, sans-serif\"");
}

QByteArray pdfOf(const Drawing& drawing, const ExportSize& size) {
    const QSize page = paperSize(drawing, size).toSize().expandedTo({1, 1});
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setCreator(QStringLiteral("Midrib"));
    pdf.setResolution(static_cast<int>(pointsPerInch));
    pdf.setPageSize(QPageSize(page, QString(), QPageSize::ExactMatch));
    pdf.setPageMargins({});
    paintCentred(drawing, pdf, page);
    return buffer.data();
}

QByteArray pngFileOf(const Drawing& drawing, const ExportSize& size) {
    QBuffer buffer;
    QImage image = renderImage(drawing, size);
    image.setText(QStringLiteral("Software"), QStringLiteral("Midrib")); // by which a study tells it from a leaf
    return image.save(&buffer, "PNG") ? buffer.data() : QByteArray();
}

} // namespace

std::optional<PictureFormat> pictureFormatOf(const std::filesystem::path& path) {
    return fromName<PictureFormat>(QByteArray::fromStdString(path.extension().string()).mid(1).toLower().constData());
}

QSize pixelSize(const Drawing& drawing, const ExportSize& size) {
    const double scale = size.width > 0    ? size.width / drawing.size.width()
                         : size.height > 0 ? size.height / drawing.size.height()
                                           : size.dpi / pointsPerInch;
    const auto side = [&](int given, double points) {
        return given > 0 ? given : qRound(qBound(1.0, points * scale, 1e9));
    };
    return {side(size.width, drawing.size.width()), side(size.height, drawing.size.height())};
}

QString sizeFault(const Drawing& drawing, const ExportSize& size, PictureFormat format) {
    constexpr int longestSide = 32'000; // QPainter's limit
    if (!(size.dpi >= 1 && size.dpi <= 100'000) || size.width < 0 || size.height < 0)
        return PictureText::tr("The size must be positive, and the resolution from 1 to 100000 dpi.");
    const QSize pixels = pixelSize(drawing, size);
    if (format == PictureFormat::Png && (std::int64_t{pixels.width()} * pixels.height() > maxPixels ||
                                         std::max(pixels.width(), pixels.height()) > longestSide))
        return PictureText::tr("%1 × %2 pixels is past the limit of %3 megapixels and %4 pixels a side. Choose a "
                               "smaller size, or SVG or PDF.")
            .arg(pixels.width())
            .arg(pixels.height())
            .arg(maxPixels / 1'000'000)
            .arg(longestSide);
    return {};
}

QImage renderImage(const Drawing& drawing, const ExportSize& size) {
    if (!sizeFault(drawing, size, PictureFormat::Png).isEmpty())
        return {};
    const bool transparent = drawing.background == Background::Transparent;
    QImage image(pixelSize(drawing, size), transparent ? QImage::Format_ARGB32_Premultiplied : QImage::Format_RGB32);
    if (image.isNull())
        return {};
    image.fill(Qt::transparent);
    paintCentred(drawing, image, image.size());
    image.setDotsPerMeterX(qRound(size.dpi / metresPerInch));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return image;
}

void exportDrawing(const Drawing& drawing, const std::filesystem::path& path, const ExportSize& size) {
    const auto failure = [&](const QString& cause) { return FileError(path.string() + ": " + cause.toStdString()); };
    const auto format = pictureFormatOf(path);
    if (!format)
        throw failure(PictureText::tr("A picture's name must end in .png, .svg or .pdf."));
    if (const QString fault = sizeFault(drawing, size, *format); !fault.isEmpty())
        throw failure(fault);
    const QByteArray bytes = std::array{pngFileOf, svgOf, pdfOf}.at(static_cast<std::size_t>(*format))(drawing, size);
    if (bytes.isEmpty())
        throw failure(PictureText::tr("There is not enough memory for a picture of this size."));
    writeFileAtomically(path, {bytes.constData(), static_cast<std::size_t>(bytes.size())});
}

std::unique_ptr<QMimeData> clipboardData(const Drawing& drawing, const ExportSize& size) {
    auto data = std::make_unique<QMimeData>();
    data->setImageData(renderImage(drawing, size));
    data->setData(QStringLiteral("image/svg+xml"), svgOf(drawing, size));
    return data;
}

} // namespace midrib
