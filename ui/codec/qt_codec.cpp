#include "codec/qt_codec.hpp"

#include <QBuffer>
#include <QImageReader>
#include <QPainter>

namespace midrib {
namespace {

Image imageOf(QImage decoded) {
    const bool grey = decoded.format() == QImage::Format_Grayscale8 || decoded.format() == QImage::Format_Grayscale16;
    const bool indexed = decoded.format() == QImage::Format_Indexed8;
    if (!grey && !indexed)
        decoded.convertTo(decoded.depth() == 64 ? QImage::Format_RGBA64 : QImage::Format_ARGB32);
    Image image{.codes = {decoded.width(), decoded.height()}, .coloured = !grey && !indexed};
    if (indexed) {
        for (const QRgb colour : decoded.colorTable())
            image.palette.push_back(colour);
        image.palette.resize(256);
    }
    Coder coder(image);
    const int depth = decoded.depth();
    for (int y = 0; y < decoded.height(); ++y) {
        const uchar* row = decoded.constScanLine(y);
        for (int x = 0; x < image.codes.width; ++x)
            if (depth == 64) {
                const QRgba64 colour = reinterpret_cast<const QRgba64*>(row)[x];
                image.codes(x, y) = coder.deepColour({colour.red(), colour.green(), colour.blue(), colour.alpha()});
            } else if (depth == 32) {
                const QRgb colour = reinterpret_cast<const QRgb*>(row)[x];
                image.codes(x, y) = qAlpha(colour) == 0 ? 0 : colour;
            } else {
                image.codes(x, y) = depth == 16 ? reinterpret_cast<const quint16*>(row)[x] : row[x];
            }
    }
    return image;
}

Image decode(const std::string& bytes, const char* format, int page) {
    const std::string name = QByteArray(format).toUpper().toStdString();
    if (!QImageReader::supportedImageFormats().contains(format))
        throw InvalidProblem("Qt's plug-in for " + name + " pictures is not installed (qt5-image-formats-plugins).");
    QBuffer file;
    file.setData(QByteArray::fromRawData(bytes.data(), static_cast<int>(bytes.size())));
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
    image.lossy = name == "JPEG";
    return image;
}

std::string encode(const Grid<Rgb>& picture, bool exact) {
    QImage flat(picture.width, picture.height, QImage::Format_RGB32);
    flat.fill(Qt::white);
    QPainter(&flat).drawImage(0, 0,
                              QImage(reinterpret_cast<const uchar*>(picture.values.data()), picture.width,
                                     picture.height, QImage::Format_ARGB32));
    QBuffer file;
    flat.save(&file, exact ? "png" : "jpeg", exact ? -1 : 80);
    return file.data().toStdString();
}

} // namespace

const Codec& qtCodec() {
    static constexpr Codec codec{decode, encode};
    return codec;
}

} // namespace midrib
