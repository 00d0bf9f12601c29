#include "codec/qt_codec.hpp"

#include <QBuffer>
#include <QImageReader>

namespace midrib {
namespace {

Image imageOf(QImage decoded) {
    const bool indexed = decoded.format() == QImage::Format_Indexed8;
    if (!indexed)
        decoded.convertTo(QImage::Format_ARGB32);
    Image image{.codes = {decoded.width(), decoded.height()}, .coloured = !indexed};
    if (indexed) {
        for (const QRgb colour : decoded.colorTable())
            image.palette.push_back(colour);
        image.palette.resize(256);
    }
    for (int y = 0; y < decoded.height(); ++y) {
        const uchar* row = decoded.constScanLine(y);
        const auto* colours = reinterpret_cast<const QRgb*>(row);
        for (int x = 0; x < image.codes.width; ++x)
            image.codes(x, y) = indexed ? row[x] : qAlpha(colours[x]) == 0 ? 0 : colours[x];
    }
    return image;
}

Image decode(const std::string& bytes, const char* format, int page) {
    const std::string name = QByteArray(format).toUpper().toStdString();
    if (!QImageReader::supportedImageFormats().contains(format))
        throw InvalidProblem("Qt's plug-in for " + name + " pictures is not installed. Save this one as PNG.");
    QBuffer file;
    file.setData(QByteArray::fromRawData(bytes.data(), static_cast<int>(bytes.size())));
#if QT_VERSION_MAJOR > 5
    QImageReader::setAllocationLimit(0); // it is lower than our own limit on pixels
#endif
    QImageReader reader(&file, format);
    reader.setAutoTransform(true);
    const QSize size = reader.size();
    const int pages = std::max(1, reader.imageCount());
    requirePage(page, pages);
    if (!size.isEmpty())
        requirePixelCount(size.width(), size.height());
    QImage decoded;
    for (int read = 0; read < page; ++read)
        if (size.isEmpty() || !reader.read(&decoded))
            throw InvalidProblem("This " + name + " picture is damaged or cut short.");
    Image image = imageOf(std::move(decoded));
    image.pages = pages;
    return image;
}

} // namespace

const Codec& qtCodec() {
    static constexpr Codec codec{decode};
    return codec;
}

} // namespace midrib
